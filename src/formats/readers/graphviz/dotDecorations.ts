// What is drawn beside the clones, and is no part of their tree.

import { groupBy } from "../../../core/collections.ts";
import type { Collector } from "../common/collector.ts";
import type { DotEdge, DotGraph, DotNode } from "./dotGraph.ts";
import { type DrawnLabel, linesOfLabel } from "./dotLabels.ts";

/** How SCITE names the cells that it attaches, and infSCITE its counts of them. */
const CELL = /^s_?\d+$/;

/** What is left of a graph as its decorations are taken off. */
export interface Drawing {
  readonly offset: number;
  readonly labels: Map<DotNode, DrawnLabel>;
  readonly cells: Map<DotNode, number | undefined>;
  edges: readonly DotEdge[];
}

export function edgesToLeaves({ edges }: Drawing): DotEdge[] {
  const parents = new Set(edges.map(({ parent }) => parent));
  return edges.filter(({ child }) => !parents.has(child));
}

export function setAsideDecorations({ ledger }: Collector, graph: DotGraph, drawing: Drawing): void {
  for (const caption of graph.captions) ledger.setAside("captions", caption);
  for (const { attributes } of [...graph.nodes.values(), ...graph.edges]) {
    for (const label of [attributes.xlabel, attributes.headlabel, attributes.taillabel])
      if (label?.text) ledger.setAside("side-labels", linesOfLabel(label).join(" "));
  }
  if (!graph.isDirected) ledger.note("undirected-edges");
  if (graph.edges.some(({ attributes }) => attributes.dir?.text === "back")) ledger.note("backward-arrows");
  drawing.edges = graph.edges.filter(({ parent, child, attributes }) => {
    const isInvisible = attributes.style?.text.includes("invis");
    if (isInvisible) ledger.setAside("invisible-edges", `${parent.id} → ${child.id}`);
    return !isInvisible;
  });
}

/** COMPASS and infSCITE hang a bubble with the number of cells on each node. Others write it under the mutations. */
export function takeCellCounts({ ledger }: Collector, drawing: Drawing): boolean {
  const countOn = (node: DotNode): string | undefined => {
    const { names, written, counts } = drawing.labels.get(node) as DrawnLabel;
    if (names.length === 0) return counts;
    return CELL.test(node.id) && node.attributes.width && /^\d+$/.test(written) ? written : undefined;
  };
  const bubbles = edgesToLeaves(drawing).filter(({ child, attributes }) => countOn(child) && !attributes.label?.text);
  const take = (node: DotNode, counts: string): void => {
    ledger.setAside("cell-counts", counts);
    drawing.cells.set(node, cellsIn(counts));
  };
  for (const { parent, child } of bubbles) take(parent, countOn(child) as string);
  for (const [node, { counts }] of drawing.labels) if (counts) take(node, counts);
  for (const { child } of bubbles) drawing.labels.delete(child);
  drawing.edges = drawing.edges.filter(({ child }) => drawing.labels.has(child));
  return bubbles.length > 0;
}

export function attachedCells(drawing: Drawing): DotEdge[] {
  if (!drawing.edges.at(-1)?.isAfterRestyling) return [];
  return edgesToLeaves(drawing).filter(
    ({ child, isAfterRestyling }) =>
      isAfterRestyling && (CELL.test(child.id) || CELL.test(drawing.labels.get(child)?.written ?? "")),
  );
}

/** The number of cells, or else their share, from 0 to 1. */
function cellsIn(counts: string): number | undefined {
  const count = /(\d[\d,]*(?:\.\d+)?)(?: cell|$)/i.exec(counts)?.[1];
  const cells = count ? Number(count.replaceAll(",", "")) : Number(/([\d.]+) ?%/.exec(counts)?.[1]) / 100;
  return Number.isFinite(cells) ? cells : undefined;
}

/** A bulk sample hangs under every clone that it holds. Samples are the leaves of a shape that no clone has. */
export function removeSamples({ ledger }: Collector, drawing: Drawing): void {
  if (attachedCells(drawing).length > 0) return;
  const shapeOf = ({ attributes }: DotNode): string | undefined => attributes.shape?.text;
  const cloneShapes = new Set(drawing.edges.map(({ parent }) => shapeOf(parent)));
  const leaves = [...groupBy(edgesToLeaves(drawing), ({ child }) => child)];
  const shared = leaves.filter(([, edges]) => edges.some(({ parent }) => parent !== edges[0].parent));
  const sampleShapes = new Set(shared.map(([leaf]) => shapeOf(leaf)).filter((shape) => !cloneShapes.has(shape)));
  for (const [leaf] of leaves) {
    if (!sampleShapes.has(shapeOf(leaf))) continue;
    const name = drawing.labels.get(leaf)?.written || leaf.id;
    ledger.setAside("shared-samples", name);
    drawing.labels.delete(leaf);
  }
  drawing.edges = drawing.edges.filter(({ child }) => drawing.labels.has(child));
}
