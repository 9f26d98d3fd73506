// From a label as Graphviz draws it to the names that it lists.

import { without } from "../../../core/collections.ts";
import { CLONE_TITLE, lost, SPELLED_LOSS, splitNames } from "../../text/nameLists.ts";
import { MAX_MUTATIONS } from "../../text/source.ts";
import { type NodeLabel, parseLabel } from "../common/graph.ts";
import type { DotNode } from "./dotGraph.ts";
import type { Token } from "./dotTokens.ts";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };
/** "211 cells", "12 cells (8%)" or "8%", on a line of its own. */
const CELL_COUNT = /^(\(?\d[\d,.]* cells?\)?[ ,:]*)?(\(?\d[\d.]* ?%\)?)?$/i;
/** SCICoNE's gain or loss of a region, such as +1R4 or -2R6:9. */
const COPY_NUMBER_EVENTS = /^[+-]\d+R[\d:]+ [-+\dR: ]+$/;

function withoutEntities(text: string): string {
  return text.replace(/&(#\d{1,6}|#x[\da-f]{1,5}|[a-z]{2,4});/gi, (whole, name: string) => {
    if (name[0] !== "#") return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole;
    return String.fromCodePoint(Number(name[1].toLowerCase() === "x" ? `0${name.slice(1)}` : name.slice(1)));
  });
}

/** The lines that are drawn. */
export function linesOfLabel({ kind, text }: Token, id = "", isRecord = false): string[] {
  const plain =
    kind === "html"
      ? text.replace(/\s+/g, " ").replace(/<[^<>]*>/g, (tag) => (/^<(br|\/td|\/tr|hr)\b/i.test(tag) ? "\n" : ""))
      : (isRecord ? text.replace(/<[^<>]*>/g, "").replace(/(?<!\\)[{|}]/g, "\n") : text).replace(
          /\\(.)/g,
          (_, letter: string) => ("nlr".includes(letter) ? "\n" : letter === "N" ? id : letter),
        );
  return withoutEntities(plain)
    .split(/[\r\n]+/, MAX_MUTATIONS + 1)
    .map((line) => line.replace(/\s+/g, " ").trim())
    .filter(Boolean);
}

export interface DrawnLabel extends NodeLabel {
  /** The lines that only count cells, which are no names. */
  readonly counts?: string;
  /** The 3 of "Clone 3:" above the mutations. */
  readonly title?: string;
}

function namesOnLine(line: string): string {
  if (SPELLED_LOSS.test(line)) return splitNames(line.replace(SPELLED_LOSS, "")).map(lost).join("\n");
  return COPY_NUMBER_EVENTS.test(line) ? line.replaceAll(" ", "\n") : line;
}

export function labelOfLines(lines: readonly string[]): DrawnLabel {
  const counts = lines.filter((line) => CELL_COUNT.test(line));
  const [first = "", ...others] = without(lines, counts);
  const [heading = "", title] = CLONE_TITLE.exec(first) ?? [];
  const below = [first.slice(heading.length), ...others].filter(Boolean);
  // A clone with nothing but a title goes by it, and several such lines are a list of clones.
  const isTitled = title !== undefined && below.length > 0 && !CLONE_TITLE.test(below[0]);
  const names = (isTitled ? below : [title ? first.replace(/ ?:$/, "") : first, ...others]).map(namesOnLine);
  return {
    ...parseLabel(names.join("\n")),
    counts: counts.join(" ") || undefined,
    title: isTitled ? title : undefined,
  };
}

export const hasOwnLabel = ({ attributes: { label } }: DotNode): boolean => label !== undefined && label.text !== "\\N";

export function labelOfNode(node: DotNode): DrawnLabel {
  const { names, label, shape } = node.attributes;
  if (names) return parseLabel(names.text);
  if (!label || !hasOwnLabel(node)) return parseLabel(node.id.replace(/\\[nlr]/g, "\n"));
  return labelOfLines(linesOfLabel(label, node.id, /^M?record$/i.test(shape?.text ?? "")));
}
