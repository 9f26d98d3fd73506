import { errorAt, placeIn } from "../text/source.ts";
import { DotGraph } from "./dotGraph.ts";
import { buildFromEdges, type Edge } from "./edges.ts";
import type { Collector, RawTree } from "./rawTree.ts";

const START = /(?:strict\s+)?digraph\b[^{(\r\n]*(?:\{|$)/im;
/** How SCITE names the cells that it attaches. */
const CELL = /^s_?\d+$/;

export function isGraphviz(lines: readonly string[]): boolean {
  return lines.some((line) => START.exec(line)?.index === 0);
}

export function readGraphviz(collector: Collector): void {
  const { source } = collector;
  const nextGraph = new RegExp(START, "gim");
  let end = 0;
  for (let found = nextGraph.exec(source.text); found; found = nextGraph.exec(source.text)) {
    const before = source.text.slice(end, found.index).search(/^[ \t]*[\p{L}\p{N}]/mu);
    if (before >= 0 && end === 0) collector.skipLine(placeIn(source, before).line);
    const graph = new DotGraph(collector, found.index);
    addGraph(collector, graph, found.index);
    end = nextGraph.lastIndex = graph.token.offset + 1;
  }
}

function addGraph(collector: Collector, { edges, labels, firstStyledEdge }: DotGraph, offset: number): void {
  if (edges.length === 0) throw errorAt(collector.source, offset, "this graph has no edges", collector.treeNumber);
  const labelOf = (id: string): string => labels.get(id) ?? id;
  const parents = new Set(edges.map((edge) => edge.parent));
  const isCell = (edge: Edge, rank: number): boolean =>
    rank >= firstStyledEdge && !parents.has(edge.child) && (CELL.test(edge.child) || CELL.test(labelOf(edge.child)));
  const mutations = edges.filter((edge, rank) => !isCell(edge, rank));
  const attached = new Set<string>();
  const ambiguous = edges.filter(isCell).find(({ child }) => attached.size === attached.add(child).size);

  let withoutCells: RawTree | undefined;
  if (mutations.length > 0 && mutations.length < edges.length) {
    buildFromEdges(collector, mutations, offset, labelOf);
    if (ambiguous) {
      if (!collector.trees.at(-1)?.withoutCells) {
        collector.warn(`the attached cells were left out, because ${labelOf(ambiguous.child)} has two parents`);
      }
      collector.finish({ namesEveryNode: true, withoutCells: true });
      return;
    }
    withoutCells = collector.snapshot({ namesEveryNode: true });
  }
  buildFromEdges(collector, edges, offset, labelOf);
  collector.finish({ namesEveryNode: true, withoutCells });
}
