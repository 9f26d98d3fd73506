// What a graph means, in the ways that tumour pipelines draw their trees.

import { groupBy } from "../../../core/collections.ts";
import { shortened } from "../../../wording/words.ts";
import { lost, MUTATION_TREE_MARK, OPEN_MARK } from "../../text/nameLists.ts";
import type { Collector } from "../common/collector.ts";
import { Graph, labelOfNames, NO_LABEL, type NodeLabel } from "../common/graph.ts";
import type { CloneFacts } from "../common/rawTree.ts";
import type { Drawing } from "./dotDecorations.ts";
import { attachedCells, edgesToLeaves, removeSamples, setAsideDecorations, takeCellCounts } from "./dotDecorations.ts";
import type { DotEdge, DotGraph, DotNode } from "./dotGraph.ts";
import { hasOwnLabel, labelOfLines, labelOfNode, linesOfLabel } from "./dotLabels.ts";

const SASC_LOSS_COLOUR = "indianred1";
const SUPPORT_OR_LENGTH = /^-?(\d*\.\d+|\d+(?=[e%]))(e[+-]?\d+)?%?$/i;

export function addTreeOf(collector: Collector, graph: DotGraph, offset: number): void {
  const labels = new Map([...graph.nodes.values()].map((node) => [node, labelOfNode(node)]));
  const drawing: Drawing = { offset, labels, cells: new Map(), edges: graph.edges };
  checkUnquotedSpaces(collector, graph);
  setAsideDecorations(collector, graph, drawing);
  removeSamples(collector, drawing);
  const hasCounts = takeCellCounts(collector, drawing);
  const hasEdgeMutations = moveMutationsOffEdges(collector, drawing);
  markLosses(drawing);
  const isOurs = graph.comment === MUTATION_TREE_MARK;
  if (isOurs && collector.source.text.includes(`, ${OPEN_MARK}]`)) collector.ledger.note("open-boxes");
  const traits = { namesEveryNode: true, isOurs, holdsMutations: isOurs || hasCounts || hasEdgeMutations };

  const cells = attachedCells(drawing);
  if (cells.length === 0 || cells.length === drawing.edges.length) {
    collector.finish({ ...traits, facts: build(collector, drawing) });
    return;
  }
  const facts = build(collector, withoutLeaves(drawing, cells));
  const twice = [...groupBy(cells, ({ child }) => child)].find(([, edges]) => edges.length > 1)?.[0];
  if (twice) {
    const name = labels.get(twice)?.written;
    if (collector.trees.at(-1)?.withoutCells !== true)
      collector.ledger.note({ kind: "cell-with-two-parents", cell: String(name) });
    collector.finish({ ...traits, facts, withoutCells: true });
    return;
  }
  const withoutCells = collector.snapshot({ ...traits, facts });
  collector.finish({ ...traits, facts: build(collector, drawing), withoutCells });
}

function build(collector: Collector, { offset, labels, cells, edges }: Drawing): CloneFacts | undefined {
  const graph = new Graph(collector, offset);
  const byId = new Map([...labels].map(([{ id }, label]) => [id, label]));
  for (const { parent, child, offset: at } of edges)
    graph.addEdge(parent.id, child.id, at, labels.get(child)?.written || child.id);
  for (const node of labels.keys()) graph.addNode(node.id, node.offset);
  const ids = graph.build({ labelOf: (id) => byId.get(id) as NodeLabel, mayHaveEmptyLeaves: true });
  const cellsById = new Map([...cells].map(([{ id }, count]) => [id, count]));
  const names = ids.map((id) => byId.get(id)?.title);
  if (!names.some(Boolean) && cells.size === 0) return undefined;
  return { names, cells: cells.size > 0 ? ids.map((id) => cellsById.get(id)) : undefined };
}

function withoutLeaves(drawing: Drawing, edges: readonly DotEdge[]): Drawing {
  const labels = new Map(drawing.labels);
  for (const { child } of edges) labels.delete(child);
  return { ...drawing, labels, edges: drawing.edges.filter(({ child }) => labels.has(child)) };
}

/** To `dot`, `a -> TP53 R1H` is an edge and a stray node. */
function checkUnquotedSpaces(collector: Collector, { nodes, edges }: DotGraph): void {
  const children = new Set(edges.map(({ child }) => child));
  const roots = [...nodes.values()].filter((node) => !children.has(node));
  const half = roots.length > 1 && roots.find((node) => node.followsName);
  if (half)
    throw collector.error(
      `${shortened(half.id)} is not joined to the tree; a name with a space in it needs quotes`,
      half.offset,
    );
}

/**
 * Where the inner nodes have no names, the names on the edges are the mutations, and those on the leaves are cells,
 * as SPhyR draws them. Returns whether the tree is now one of mutations.
 */
function moveMutationsOffEdges({ ledger, wantsCells }: Collector, drawing: Drawing): boolean {
  const { labels, edges } = drawing;
  const onEdges = new Map<DotNode, NodeLabel>();
  for (const { child, attributes } of edges) {
    const lines = attributes.label ? linesOfLabel(attributes.label) : [];
    if (lines.length > 0 && !lines.every((line) => SUPPORT_OR_LENGTH.test(line)))
      onEdges.set(child, labelOfLines(lines));
  }
  if (onEdges.size === 0) return false;
  const isNameless = (node: DotNode): boolean =>
    hasOwnLabel(node) ? labels.get(node)?.names.length === 0 : /^[nv]?\d+$/i.test(node.id);
  const leaves = new Set(edgesToLeaves(drawing).map(({ child }) => child));
  const cellLists = [...leaves].filter((leaf) => !isNameless(leaf));
  const areNumbers = [...onEdges.values()].every(({ written }) => /^\d+$/.test(written));
  const areLengths = areNumbers && [...onEdges.keys()].some((node) => !hasOwnLabel(node) || !isNameless(node));
  const areMutations = !areLengths && edges.every(({ child }) => leaves.has(child) || isNameless(child));
  if (!areMutations || (wantsCells && cellLists.length > 0)) {
    for (const { written } of onEdges.values()) ledger.setAside("edge-labels", written);
    if (areMutations) spreadCells(drawing, cellLists);
    return false;
  }
  for (const leaf of cellLists) {
    for (const cell of cellsOn(labels.get(leaf) as NodeLabel)) ledger.setAside("cells-at-leaves", cell);
    if (!onEdges.has(leaf)) labels.delete(leaf);
  }
  drawing.edges = edges.filter(({ child }) => labels.has(child));
  for (const node of labels.keys()) {
    if (isNameless(node) && !hasOwnLabel(node)) ledger.setAside("node-numbers", node.id);
    if (isNameless(node) || onEdges.has(node)) labels.set(node, onEdges.get(node) ?? NO_LABEL);
  }
  return true;
}

const cellsOn = ({ names }: NodeLabel): string[] => names.flatMap((name) => name.split(" "));

/** Gives each cell a leaf of its own, under the node that listed it. */
function spreadCells(drawing: Drawing, cellLists: readonly DotNode[]): void {
  const { labels } = drawing;
  const added = cellLists.flatMap((parent) =>
    cellsOn(labels.get(parent) as NodeLabel).map((cell, rank) => {
      const child = { ...parent, id: `${parent.id}\n${rank}` };
      labels.set(child, labelOfNames([cell]));
      return { parent, child, offset: parent.offset, attributes: {}, isAfterRestyling: false };
    }),
  );
  for (const node of cellLists) labels.set(node, NO_LABEL);
  drawing.edges = [...drawing.edges, ...added];
}

/** A name on a node in SASC's red is the loss of that mutation, if another node gains it. */
function markLosses({ labels }: Drawing): void {
  const isRed = ({ attributes }: DotNode): boolean =>
    (attributes.fillcolor ?? attributes.color)?.text === SASC_LOSS_COLOUR;
  const red = [...labels].filter(([node]) => isRed(node));
  if (red.length === 0) return;
  const gained = new Set([...labels].flatMap(([node, { names }]) => (isRed(node) ? [] : names)));
  for (const [node, { names }] of red) {
    const genes = names.map((name) => name.replace(/-$/, ""));
    if (genes.length > 0 && genes.every((gene) => gained.has(gene))) labels.set(node, labelOfNames(genes.map(lost)));
  }
}
