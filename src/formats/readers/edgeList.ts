import { counted } from "../../wording/words.ts";
import { type Line, linesOf } from "../text/lines.ts";
import { MUTATION_TREE_MARK } from "../text/nameLists.ts";
import { errorAt } from "../text/source.ts";
import type { Collector } from "./common/collector.ts";
import { buildFromEdges, type Edge } from "./common/graph.ts";

const HEADER = /^(\d+)\s*#\s*(edges|trees|patients)\b(?:.*?\bfor\s+(.+))?/i;
const COLUMN_TITLES = /^(parent|from|source)\s+(child|to|target)$/i;

const fieldsOf = (line: string): string[] =>
  line.split(line.includes("\t") ? /\t+/ : / +/).map((field) => field.trim());

export function isEdgeList(lines: readonly string[]): boolean {
  if (lines.some((line) => HEADER.exec(line)?.[2].toLowerCase() === "edges")) return true;
  const body = lines.filter((line) => !line.startsWith("#"));
  return body.length > 1 && body.every((line) => !/[(),]/.test(line) && fieldsOf(line).length === 2);
}

/** MCT's and RECAP's `parent child` lines under `N #edges` headers. Without headers, the lines are one tree. */
export function readEdgeList(collector: Collector): void {
  const { source } = collector;
  const hasHeaders = /#[ \t]*edges/i.test(source.text);
  let tree: { header?: Line; expected?: number; edges: Edge[] } | undefined = hasHeaders ? undefined : { edges: [] };
  let group: string | undefined;
  let groupCount = 0;
  let isCohort = false;
  let announced = 0;
  let found = 0;

  const finishTree = (): void => {
    if (!tree) return;
    const { header, expected = tree.edges.length, edges } = tree;
    const offset = header?.offset ?? 0;
    if (edges.length !== expected) {
      const cause = `the header announces ${counted(expected, "edge")}, but ${edges.length} follow`;
      throw errorAt(source, offset, cause, collector.treeNumber);
    }
    tree = undefined;
    found++;
    if (edges.length === 0) collector.warn("a tree without edges was left out");
    else {
      buildFromEdges(collector, edges, offset);
      collector.finish({ group, namesEveryNode: true, holdsMutations: header?.text.includes(MUTATION_TREE_MARK) });
    }
  };

  for (const line of linesOf(source.text)) {
    const [, count, kind, name] = HEADER.exec(line.text) ?? [];
    const fields = fieldsOf(line.text);
    if (tree?.header?.text.includes("with support") && fields.length === 3 && /^\d+$/.test(fields[2])) fields.pop();
    if (kind) {
      finishTree();
      if (/edges/i.test(kind)) tree = { header: line, expected: Number(count), edges: [] };
      else if (/patients/i.test(kind)) isCohort = true;
      else {
        announced += Number(count);
        groupCount++;
        group = name ?? (isCohort ? `patient ${groupCount}` : undefined);
      }
    } else if (line.text.startsWith("#") || (!hasHeaders && COLUMN_TITLES.test(line.text))) continue;
    else if (tree && fields.length === 2) tree.edges.push({ parent: fields[0], child: fields[1], offset: line.offset });
    else if (!tree || tree.edges.length === tree.expected) collector.skipLine(line.number);
    else throw errorAt(source, line.offset, "an edge must be two labels, parent then child", collector.treeNumber);
  }
  finishTree();
  if (announced > 0 && announced !== found)
    collector.warn(`the headers announce ${counted(announced, "tree")}, but ${found} follow`);
}
