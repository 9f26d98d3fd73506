import { linesOf } from "../../text/scanner.ts";
import { MAX_EDGES, MAX_NODES } from "../../text/source.ts";
import type { Reader } from "../common/collector.ts";
import { Graph } from "../common/graph.ts";

const isRemark = (line: string): boolean => line.startsWith("#");

/** A node and its children. After `node:`, commas part them too. */
function nodesOn(line: string): string[] {
  const [, parent, children] = /^([^\s,]+?) ?:(?:\s+(.*)|$)/.exec(line) ?? [];
  const nodes = parent
    ? [parent, ...(children ?? "").split(/[\s,]+/, MAX_NODES)]
    : line.split(line.includes("\t") ? /\s*\t\s*/ : / +/, MAX_NODES);
  return nodes.filter(Boolean);
}

/** No node starts two lines, and the lines are not all `parent child`, with or without a number. */
function couldBeList(lines: readonly string[]): boolean {
  if (lines.length < 2 || lines.some((line) => /[(){}]|->|\s(\d*\.\d+|[-=>→]+)(\s|$)/.test(line))) return false;
  const rows = lines.map(nodesOn);
  const areEdges = rows.every((row) => row.length === rows[0].length && row.length < 4 && !/\D/.test(row[2] ?? ""));
  return (!areEdges || /:\s/.test(lines[0])) && new Set(rows.map(([parent]) => parent)).size === rows.length;
}

/** A line for each node, with its children after it, as networkx and fastBE write. */
export const adjacencyList: Reader = {
  recognises(lines, { text }) {
    if (!couldBeList(lines.filter((line) => !isRemark(line)))) return false;
    const rows: string[][] = [];
    let mentions = 0;
    for (const line of linesOf(text)) {
      if (isRemark(line.text)) continue;
      mentions += rows[rows.push(nodesOn(line.text)) - 1].length;
      if (mentions > MAX_EDGES) return false;
    }
    const children = rows.flatMap((row) => row.slice(1));
    const isChild = new Set(children);
    const isTree = isChild.size === children.length && rows.filter(([node]) => !isChild.has(node)).length === 1;
    // Where leaves have lines of their own, a fault is this format's, and reading finds its place.
    return isTree || rows.filter((row) => row.length === 1 && isChild.has(row[0])).length > 1;
  },
  read(collector) {
    const { source, ledger } = collector;
    const graph = new Graph(collector, 0);
    let listsLeaves = false;
    for (const { text, offset } of linesOf(source.text)) {
      if (isRemark(text)) continue;
      const [parent, ...children] = nodesOn(text);
      graph.addNode(parent, offset);
      for (const child of children) graph.addEdge(parent, child, offset);
      listsLeaves ||= children.length === 0;
    }
    ledger.claim(0, source.text.length);
    if (!listsLeaves) ledger.note("adjacency-list");
    graph.build();
    collector.finish({ namesEveryNode: true });
  },
};
