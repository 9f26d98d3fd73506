import { isQuotedName, splitNames } from "../../text/nameLists.ts";

/** A node's label as it is written, and the mutations that it lists. */
export interface NodeLabel {
  readonly written: string;
  readonly names: readonly string[];
}

export const NO_LABEL: NodeLabel = { written: "", names: [] };

const onOneLine = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join(" ");

export function parseLabel(text: string): NodeLabel {
  if (/^\w+$/.test(text)) return { written: text, names: [text] };
  const names = splitNames(text);
  return { written: isQuotedName(text) ? names[0] : onOneLine(text), names };
}

/** For names that are already apart, and must not be parted further. */
export function labelOfNames(names: readonly string[]): NodeLabel {
  return { written: names.length > 1 ? `{${names.join(",")}}` : (names[0] ?? ""), names };
}
