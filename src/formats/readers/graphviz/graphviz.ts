import { endOfLine } from "../../text/scanner.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { DotGraph } from "./dotGraph.ts";
import { afterGaps } from "./dotTokens.ts";
import { addTreeOf } from "./dotTree.ts";

const HEADER =
  /^(strict\s+)?(digraph(\s*$|\s*["{/]|\s+[^\s(=,]+(\s*[\r\n/]|\s*$|[^\r\n({]*\{))|graph\s*("[^"]*"\s*|\w+\s*)?\{)/i;
const LONGEST_HEADER = 200;

const startsGraph = (text: string, at: number): boolean => HEADER.test(text.slice(at, at + LONGEST_HEADER));

export const graphviz: Reader = {
  recognises: (lines, { text }) => lines.some((line) => startsGraph(line, 0)) || startsGraph(text, afterGaps(text, 0)),
  read(collector) {
    const { text } = collector.source;
    for (let from = 0; from < text.length;) {
      const start = afterGaps(text, from);
      if (text.startsWith("/*", start)) throw collector.error("a comment is opened and never closed", start);
      const graphEnd = startsGraph(text, start) ? readGraph(collector, start) : undefined;
      const end = graphEnd ?? (text[start] === ";" ? start + 1 : start);
      collector.ledger.claim(from, end);
      from = end > start ? end : endOfLine(text, start);
    }
  },
};

function readGraph(collector: Collector, start: number): number {
  let graph = new DotGraph(collector, start);
  // Only the whole graph tells `a:port` from a name with a colon: there, `a` is a node too.
  const withColons = [...graph.nodes.keys()].filter((id) => id.includes(":", 1));
  const ownerOf = (id: string): string => id.slice(0, id.indexOf(":"));
  const portOwners = new Set(withColons.map(ownerOf).filter((owner) => graph.nodes.has(owner)));
  if (portOwners.size > 0) graph = new DotGraph(collector, start, portOwners);
  for (const id of withColons) {
    const owner = graph.nodes.get(ownerOf(id));
    if (!graph.nodes.has(id) && !owner?.attributes.label) collector.ledger.setAside("ports", id);
  }
  addTreeOf(collector, graph, start);
  return graph.end;
}
