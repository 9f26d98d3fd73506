// The labels of plain Newick, in which a node has one label that Biopython, DendroPy and ape all take as it stands.

export const PLAIN_MARK = "[plain-newick]";

/** Biopython knows no way to quote an apostrophe, and takes a backslash for an escape. */
const UNSAFE = /['\\\p{Cc}]|%(?=[\dA-F]{2})/gu;
const SEPARATORS = /[|?]/g;
/** What Python can parse as a number, and a little more. */
const NUMBER = /^\s*[+-]?([\p{Nd}_.]+(e[+-]?[\p{Nd}_]+)?|nan|inf|infinity)\s*$/iu;

const asCode = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

export const escapeName = (name: string): string => name.replace(UNSAFE, asCode);

export const unescapeName = (written: string): string =>
  written.replace(/%([\dA-F]{2})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));

/** An open box has a separator of its own, since some programs drop the comment that says so. */
export function joinClone(names: readonly string[], isInner: boolean, isOpen: boolean): string {
  const label = names.map((name) => escapeName(name).replace(SEPARATORS, asCode)).join(isOpen ? "?" : "|");
  // Biopython would take a number after a bracket for support, and lose the name.
  return isInner && NUMBER.test(label) ? `${label}|` : label;
}

export const splitClone = (label: string): string[] => label.split(SEPARATORS).filter(Boolean).map(unescapeName);

/** DendroPy reads a bare underscore as a space, and ape has room for only a short bare label. */
export const quotePlain = (label: string): string =>
  /^[\p{L}\p{N}.|?%/+*&-]{0,100}$/u.test(label) ? label : `'${label}'`;
