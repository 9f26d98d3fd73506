import { MAX_LEAVES, TOO_MANY_LEAVES } from "../text/limits.ts";
import { linesOf } from "../text/lines.ts";
import { errorAt } from "../text/source.ts";
import type { Collector } from "./common/collector.ts";
import { buildFromEdges } from "./common/graph.ts";

const NUMBERS = /^[-+\d][-+\d.eE \t]*$/;
const WHOLE = /^\d+$/;

export function isParentVectors(lines: readonly string[]): boolean {
  const vectors = lines.filter((line) => NUMBERS.test(line) && line.split(/\s+/, 3).length === 3);
  return (
    vectors.length > 0 && 2 * vectors.length >= lines.length - 2 && !lines.some((line) => /^\(|\( | \)|\);/.test(line))
  );
}

/**
 * SCITE's .samples: a score, a branch count, with -e an error rate and a second score, then each node's parent.
 * Nodes count from 0 and the root comes last, unlisted; they are labelled from 1, as in SCITE's Newick.
 */
export function readParentVectors(collector: Collector): void {
  const { source } = collector;
  const lines = [...linesOf(source.text)];
  let width: number | undefined;
  for (const line of lines) {
    if (!NUMBERS.test(line.text) || (width === undefined && WHOLE.test(line.text))) {
      if (width !== undefined && /^-\d/.test(line.text)) {
        throw errorAt(source, line.offset, "a sample must hold nothing but numbers", collector.treeNumber);
      }
      collector.skipLine(line.number);
      continue;
    }
    const vector = vectorOf(line.text);
    width ??= vector.length;
    if (vector.length < width && line === lines.at(-1)) {
      collector.warn("the last tree is cut off and was left out");
      return;
    }
    const fail = (cause: string): Error => errorAt(source, line.offset, cause, collector.treeNumber);
    if (width > 2 * MAX_LEAVES) throw fail(TOO_MANY_LEAVES);
    if (width === 0 || vector.length !== width)
      throw fail(`this sample lists ${vector.length} parents, and the first lists ${width}`);
    const root = Math.max(...vector);
    // Vectors that went through R count from 1.
    const shift = root === width + 1 && !vector.includes(0) ? 0 : 1;
    if (root + shift !== width + 1)
      throw fail(`with ${width} parents listed, the root should be ${width}, not ${root}`);
    const edges = vector.map((parent, node) => ({
      parent: String(parent + shift),
      child: String(node + 1),
      offset: line.offset,
    }));
    buildFromEdges(collector, edges, line.offset);
    collector.finish({ namesEveryNode: true });
  }
}

function vectorOf(line: string): number[] {
  const lastColumn = line.slice(line.lastIndexOf("\t") + 1);
  const isOwnColumn = line.includes("\t") && lastColumn.includes(" ");
  const fields = (isOwnColumn ? lastColumn : line).trim().split(/\s+/);
  const lastScore = fields.findLastIndex((field) => !WHOLE.test(field));
  // When tabs were lost in pasting, the branch count follows the first score.
  return fields.slice(lastScore === 0 ? 2 : lastScore + 1).map(Number);
}
