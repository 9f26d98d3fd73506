import { NONE } from "../../../core/tree/tree.ts";
import type { Collector } from "../common/collector.ts";
import { Graph } from "../common/graph.ts";
import { labelOfNames, type NodeLabel } from "../common/labels.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import { type JsonRecord, textsOf, textUnder } from "./parseJson.ts";

/** A node by the place of its parent in the same list, or `NONE`. */
interface ListedNode {
  readonly parent: number;
  readonly label: NodeLabel /** What may give the length and the support of the branch above it. */;
  readonly record?: JsonRecord;
}

const MUTATION_KEYS = ["mutations", "muts", "genes", "snvs", "variants"];

/** The label of a node that lists its mutations, if only to say that it has none. */
export function listedMutations(node: JsonRecord): NodeLabel | undefined {
  const list = MUTATION_KEYS.map((key) => node[key]).find(Array.isArray);
  return list && textsOf(list).length === list.length ? labelOfNames(textsOf(list)) : undefined;
}

const LENGTH_KEYS = ["branch_length", "branchLength", "length", "distance", "dist"];
const SUPPORT_KEYS = ["support", "confidence", "bootstrap", "posterior"];

/** `record` is a node, or the link that leads to it. */
export function readBranch(collector: Collector, node: number, record: JsonRecord = {}): void {
  const length = textUnder(record, LENGTH_KEYS);
  if (length) collector.setLength(node, Number(length));
  collector.setSupport(node, textUnder(record, SUPPORT_KEYS));
}

/** Checks that the nodes make one tree, and adds it. They keep their places, so facts can go by them. */
export function addTree(collector: Collector, nodes: readonly ListedNode[], traits: TreeTraits): void {
  const graph = new Graph(collector, 0);
  if (nodes.filter(({ parent }) => parent === NONE).length > 1) throw collector.error("there is more than one root", 0);
  for (const node of nodes.keys()) graph.addNode(String(node), 0);
  for (const [node, { parent }] of nodes.entries()) if (parent !== NONE) graph.addEdge(String(parent), String(node), 0);
  graph.build({ labelOf: (id) => nodes[Number(id)].label, mayHaveEmptyLeaves: traits.holdsMutations });
  for (const [node, { record }] of nodes.entries()) readBranch(collector, node, record);
  collector.finish(traits);
}
