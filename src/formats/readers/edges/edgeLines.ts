import { MAX_NODES } from "../../text/source.ts";

// The ways to write edges on a line.

const ARROW = /(?:--?>|=>|→)/;
const SPACED_ARROW = /\s(?:--?>|=>|→)\s/;
export const NUMBER = /^[-+]?\d[\d.,]*(e[-+]?\d+)?%?$/i;
/** What networkx writes after an edge. */
export const ATTRIBUTES = /\s\{(['"][^{}'"]*['"]:[^{}]*)?\}$/;

/**
 * The nodes of `a -> b -> c`. An arrow without spaces may be part of a name, such as `12A->T`, if there are two names.
 */
export function chainOn(line: string): string[] | undefined {
  const arrow = SPACED_ARROW.test(line) ? SPACED_ARROW : /\s/.test(line) ? undefined : ARROW;
  const nodes = arrow && line.replace(/[;,]$/, "").split(arrow, MAX_NODES);
  const names = nodes?.map((node) => node.trim());
  return names && names.length > 1 && names.every((name) => name && !name.includes("\t")) ? names : undefined;
}

/** Up to a remark, and only as many as it takes to tell that they are too many. */
export function edgeFields(line: string): string[] {
  const bare = line.endsWith("}") ? line.replace(ATTRIBUTES, "") : line;
  const [parent, rest] = chainOn(bare) ?? [];
  if (rest) {
    const [, child, number] = /^(.*[^\s:]):? (\d*\.\d+|\d+%)$/.exec(rest) ?? [];
    return child ? [parent, child, number] : [parent, rest];
  }
  const fields = bare.split(bare.includes("\t") ? /\t+/ : / +/, 5).map((field) => field.trim());
  const remark = fields.findIndex((field, rank) => rank > 1 && field.startsWith("#"));
  return remark < 0 ? fields : fields.slice(0, remark);
}

export function isEdge(line: string): boolean {
  if (chainOn(line)) return !line.startsWith("(");
  const bare = line.replace(ATTRIBUTES, "");
  const fields = edgeFields(bare);
  const isBracketed = /^\(|\);?$/.test(bare) && !/^[^(),\t ]+\([^\t]*\t|^[^(),]+[\t ][^(),\t ]+\([^(),]*\)$/.test(bare);
  const mayHaveCommas = bare.includes("\t") || !/(, |,$)/.test(bare);
  return !isBracketed && mayHaveCommas && (fields.length === 2 || (fields.length === 3 && NUMBER.test(fields[2])));
}
