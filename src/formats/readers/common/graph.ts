import { NONE } from "../../../core/tree/tree.ts";
import { listed, shortened } from "../../../wording/words.ts";
import { isQuotedName, splitNames } from "../../text/nameLists.ts";
import { MAX_NODES, TOO_MANY_NODES } from "../../text/source.ts";
import type { Collector } from "./collector.ts";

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

interface BuildOptions {
  /** By default a node's id is its label. */
  readonly labelOf?: (id: string) => NodeLabel;
  /** Whether a leaf without a label is left out, with a note, instead of refused. */
  readonly mayHaveEmptyLeaves?: boolean;
}

/** Nodes and edges that should make a tree. Every format that is not nested goes through it, and through its checks. */
export class Graph {
  edgeCount = 0;
  private readonly numbers = new Map<string, number>();
  private readonly ids: string[] = [];
  private readonly offsets: number[] = [];
  private readonly parents: number[] = [];

  constructor(
    private readonly collector: Collector,
    private readonly offset: number,
  ) {}

  has(id: string): boolean {
    return this.numbers.has(id);
  }

  addNode(id: string, offset: number): number {
    const known = this.numbers.get(id);
    if (known !== undefined) return known;
    if (this.ids.length === MAX_NODES) throw this.collector.overLimit(TOO_MANY_NODES, this.offset);
    this.numbers.set(id, this.ids.length);
    this.offsets.push(offset);
    this.parents.push(NONE);
    return this.ids.push(id) - 1;
  }

  /** `childName` is for messages, where ids mean nothing to the user. */
  addEdge(parentId: string, childId: string, offset: number, childName = childId): void {
    const parent = this.addNode(parentId, offset);
    const child = this.addNode(childId, offset);
    const known = this.parents[child];
    this.edgeCount++;
    if (known === parent) this.collector.ledger.setAside("repeated-edges", `${parentId} → ${childId}`);
    else if (known !== NONE)
      throw this.collector.error(`${shortened(childName)} has two parents, so this is not a tree`, offset);
    this.parents[child] = parent;
  }

  /** Makes it the collector's next tree, or says why it is not a tree. Returns the id of each node there. */
  build({ labelOf = parseLabel, mayHaveEmptyLeaves }: BuildOptions = {}): string[] {
    const { collector, ids, offsets, parents } = this;
    const named = (node: number): string => shortened(labelOf(ids[node]).written || ids[node]);
    const childCounts = new Int32Array(ids.length);
    for (const parent of parents) if (parent !== NONE) childCounts[parent]++;
    const isJoined = (node: number): boolean => parents[node] !== NONE || childCounts[node] > 0 || ids.length === 1;
    const roots = [...parents.keys()].filter((node) => parents[node] === NONE && isJoined(node));
    if (roots.length > 1)
      throw collector.error(`there is more than one root: ${listed(roots.map(named))}`, this.offset);
    if (this.edgeCount === 0 && ids.length !== 1) throw collector.error("this tree has no edges", this.offset);
    const looped = nodeOnCycle(parents, childCounts);
    if (looped !== NONE)
      throw collector.error(`${named(looped)} lies on a cycle, so this is not a tree`, offsets[looped]);

    collector.begin(this.offset);
    const nodes = ids.map((_, node) => (isJoined(node) ? collector.addNode(NONE) : NONE));
    for (const [node, built] of nodes.entries()) {
      if (built === NONE) {
        collector.ledger.setAside("unjoined-nodes", named(node));
        continue;
      }
      if (parents[node] !== NONE) collector.parents[built] = nodes[parents[node]];
      const { written, names } = labelOf(ids[node]);
      const isLeaf = childCounts[node] === 0;
      if (names.length > 0) {
        collector.list(written, names);
        collector.label(built, written, isLeaf, offsets[node]);
      } else if (isLeaf && mayHaveEmptyLeaves) collector.ledger.setAside("unlabelled-leaves", named(node));
      else if (isLeaf) throw collector.error(`the leaf ${named(node)} has an empty label`, offsets[node]);
    }
    return ids.filter((_, node) => nodes[node] !== NONE);
  }
}

/** Plucks leaves for as long as there are any. What remains lies on a cycle. */
export function nodeOnCycle(parents: readonly number[], childCounts: Int32Array): number {
  const waiting = childCounts.slice();
  const plucked = [...parents.keys()].filter((node) => waiting[node] === 0);
  for (const node of plucked) if (parents[node] !== NONE && --waiting[parents[node]] === 0) plucked.push(parents[node]);
  return waiting.findIndex((count) => count > 0);
}
