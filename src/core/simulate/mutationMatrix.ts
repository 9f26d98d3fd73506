import { sumOf } from "../collections.ts";
import type { Tree } from "../tree/tree.ts";
import { leavesOf } from "../tree/treeIndex.ts";

/** One row for each mutation and one entry for each cell: seen, not seen, or no reading. */
export type MutationMatrix = readonly (readonly ("1" | "0" | "?")[])[];

/**
 * The trees that blame the fewest readings on errors, given that a mutation arises once and is in exactly the cells
 * below that point. Of those, the ones with the fewest branches, since the data do not ask for more.
 */
export function bestFittingTrees(matrix: MutationMatrix, trees: readonly Tree[]): { errors: number; trees: Tree[] } {
  const errorsOf = trees.map((tree) => {
    const origins = [[], ...Array.from(tree.parents, (_, node) => leavesOf(tree, node))];
    const misfit = (row: MutationMatrix[number], cells: readonly number[]): number =>
      row.filter((reading, cell) => reading === (cells.includes(cell) ? "0" : "1")).length;
    return sumOf(matrix.map((row) => Math.min(...origins.map((cells) => misfit(row, cells)))));
  });
  const errors = Math.min(...errorsOf);
  const fitting = trees.filter((_, rank) => errorsOf[rank] === errors);
  const fewestNodes = Math.min(...fitting.map((tree) => tree.parents.length));
  return { errors, trees: fitting.filter((tree) => tree.parents.length === fewestNodes) };
}
