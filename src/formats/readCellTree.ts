import { buildTree } from "../core/tree/buildTree.ts";
import { NONE, type Tree } from "../core/tree/tree.ts";

const TOKEN = /[()]|'(?:[^']|'')*'|[^(),;']+/g;

/**
 * Undoes `writeNewick`, as old links hold it. There is no tree unless its leaves are exactly `labels`. Unlike
 * `readTrees`, it brings no reader into the page's script.
 */
export function readCellTree(newick: string, labels: readonly string[]): Tree | undefined {
  const unplaced = new Map(labels.map((label, leaf) => [label, leaf]));
  const parents = labels.map(() => NONE);
  let open = NONE;
  let isClosed = false;
  for (const [token] of newick.matchAll(TOKEN)) {
    if (isClosed) return undefined;
    if (token === "(") open = parents.push(open) - 1;
    else if (open === NONE) return undefined;
    else if (token === ")") open = parents[open];
    else {
      const label = token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") : token;
      const leaf = unplaced.get(label);
      if (leaf === undefined) return undefined;
      unplaced.delete(label);
      parents[leaf] = open;
    }
    isClosed = open === NONE;
  }
  return isClosed && unplaced.size === 0 ? buildTree(labels.length, parents) : undefined;
}
