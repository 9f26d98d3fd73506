import { NONE } from "../../../core/tree/tree.ts";
import { listed, shortened } from "../../../wording/words.ts";
import { GENERATED_NAME, isQuotedName, splitNames } from "../../text/nameLists.ts";
import { errorAt, type InputError } from "../../text/source.ts";
import type { Collector } from "./collector.ts";

export interface Edge {
  readonly parent: string;
  readonly child: string;
  readonly offset: number;
}

/** A node's label as it is written, and the mutations that it lists. */
export interface NodeLabel {
  readonly written: string;
  readonly names: readonly string[];
}

const onOneLine = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join(" ");

export function parseLabel(text: string): NodeLabel {
  if (/^\w+$/.test(text)) return { written: text, names: GENERATED_NAME.test(text) ? [] : [text] };
  const names = splitNames(text);
  return { written: isQuotedName(text) ? names[0] : onOneLine(text), names };
}

/** Builds the collector's next tree from edges, or says why they are not a tree. */
export function buildFromEdges(
  collector: Collector,
  edges: readonly Edge[],
  offset: number,
  labelOf: (id: string) => NodeLabel = parseLabel,
): void {
  const fail = (cause: string, at: number): InputError => errorAt(collector.source, at, cause, collector.treeNumber);
  const named = (id: string): string => shortened(labelOf(id).written || id);
  collector.begin(offset);
  const nodes = new Map<string, { node: number; offset: number; children: string[] }>();
  for (const edge of edges) {
    for (const id of [edge.parent, edge.child]) {
      if (!nodes.has(id)) nodes.set(id, { node: collector.addNode(NONE), offset: edge.offset, children: [] });
    }
    const [parent, child] = [edge.parent, edge.child].map(
      (id) => nodes.get(id) as { node: number; children: string[] },
    );
    if (collector.parents[child.node] === parent.node) continue;
    if (collector.parents[child.node] !== NONE)
      throw fail(`${named(edge.child)} has two parents, so this is not a tree`, edge.offset);
    collector.parents[child.node] = parent.node;
    parent.children.push(edge.child);
  }

  const reached = [...nodes].filter(([, { node }]) => collector.parents[node] === NONE).map(([id]) => id);
  if (reached.length > 1) throw fail(`there is more than one root: ${listed(reached.map(named))}`, offset);
  for (const id of reached) for (const child of nodes.get(id)?.children ?? []) reached.push(child);
  const isReached = new Set(reached);
  for (const [id, { node, children, offset: at }] of nodes) {
    if (!isReached.has(id)) throw fail(`${named(id)} lies on or below a cycle, so this is not a tree`, at);
    const { written, names } = labelOf(id);
    const isLeaf = children.length === 0;
    if (isLeaf && !written) throw fail(`the leaf ${shortened(id)} has an empty label`, at);
    if (names.length > 0) collector.list(written, names);
    if (names.length > 0 || isLeaf) collector.label(node, written, isLeaf, at);
  }
}
