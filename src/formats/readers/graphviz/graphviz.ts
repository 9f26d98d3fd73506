import { groupBy } from "../../../core/collections.ts";
import { lost, MUTATION_TREE_MARK } from "../../text/nameLists.ts";
import { errorAt, placeIn } from "../../text/source.ts";
import type { Collector, RawTree } from "../common/collector.ts";
import { buildFromEdges, type Edge, type NodeLabel, parseLabel } from "../common/graph.ts";
import { DotGraph } from "./dotGraph.ts";

const START = /(?:strict\s+)?digraph\b[^{(\r\n]*(?:\{|$)/im;
/** How SCITE names the cells that it attaches. */
const CELL = /^s_?\d+$/;
const LOSS_COLOUR = "indianred1";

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

/** The label of each node. A node in SASC's red that repeats the name of another is the loss of that mutation. */
function labeller({ nodes }: DotGraph): (id: string) => NodeLabel {
  const isRed = (id: string): boolean => nodes.get(id)?.get("color") === LOSS_COLOUR;
  const asWritten = (id: string): NodeLabel => {
    const exact = nodes.get(id)?.get("names");
    const label = nodes.get(id)?.get("label") ?? "\\N";
    if (exact !== undefined || label === "\\N") return parseLabel(exact ?? id);
    return parseLabel(
      label
        .replace(/\\[nlr]|\r/g, "\n")
        .replace(/[^\S\n]+/g, " ")
        .trim(),
    );
  };
  const gained = new Set([...nodes.keys()].filter((id) => !isRed(id)).flatMap((id) => asWritten(id).names));
  return (id) => {
    const label = asWritten(id);
    const name = label.written.replace(/-$/, "");
    return isRed(id) && gained.has(name) ? { written: lost(name), names: [lost(name)] } : label;
  };
}

function addGraph(collector: Collector, graph: DotGraph, offset: number): void {
  const { edges, firstStyledEdge, settings } = graph;
  if (edges.length === 0) throw errorAt(collector.source, offset, "this graph has no edges", collector.treeNumber);
  const labelOf = labeller(graph);
  const parents = new Set(edges.map((edge) => edge.parent));
  const isCell = (edge: Edge, rank: number): boolean =>
    rank >= firstStyledEdge &&
    !parents.has(edge.child) &&
    (CELL.test(edge.child) || CELL.test(labelOf(edge.child).written));
  const mutations = edges.filter((edge, rank) => !isCell(edge, rank));
  const ambiguous = [...groupBy(edges.filter(isCell), ({ child }) => child).values()].find(
    (ofCell) => ofCell.length > 1,
  )?.[0];

  let withoutCells: RawTree | undefined;
  if (mutations.length > 0 && mutations.length < edges.length) {
    buildFromEdges(collector, mutations, offset, labelOf);
    if (ambiguous) {
      if (!collector.trees.at(-1)?.withoutCells) {
        collector.warn(`the attached cells were left out, because ${labelOf(ambiguous.child).written} has two parents`);
      }
      collector.finish({ namesEveryNode: true, withoutCells: true });
      return;
    }
    withoutCells = collector.snapshot({ namesEveryNode: true });
  }
  buildFromEdges(collector, edges, offset, labelOf);
  collector.finish({
    namesEveryNode: true,
    withoutCells,
    holdsMutations: settings.get("comment") === MUTATION_TREE_MARK,
  });
}
