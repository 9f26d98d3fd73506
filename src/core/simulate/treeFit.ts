import { cheapest, range, sumOf } from "../collections.ts";
import { leavesOf, type Tree } from "../tree/tree.ts";

/** One row for each mutation and one entry for each cell: seen, not seen, or no reading. */
export type MutationMatrix = readonly (readonly ("1" | "0" | "?")[])[];

export interface Fit {
  /** For each mutation, the cells whose readings must be wrong if the tree is right. */
  readonly misread: readonly (readonly number[])[];
  readonly errors: number;
}

/**
 * A mutation arises at most once, and is then in just the cells of one subtree. Each takes the one that suits it best.
 */
export function fitOf(matrix: MutationMatrix, tree: Tree): Fit {
  // Ancestors come first and so win ties, since a mutation is more often missed than invented.
  const origins = [...Array.from(tree.parents, (_, node) => leavesOf(tree, node)).reverse(), []];
  const misread = matrix.map((row) =>
    cheapest(
      origins.map((cells) => range(row.length).filter((cell) => row[cell] === (cells.includes(cell) ? "0" : "1"))),
      (wrong) => wrong.length,
    ),
  );
  return { misread, errors: sumOf(misread.map((wrong) => wrong.length)) };
}

/** The trees with the fewest errors. Of those, the ones with the fewest nodes, since the data do not ask for more. */
export function bestFittingTrees(matrix: MutationMatrix, trees: readonly Tree[]): { errors: number; trees: Tree[] } {
  const errorsOf = trees.map((tree) => fitOf(matrix, tree).errors);
  const errors = Math.min(...errorsOf);
  const fitting = trees.filter((_, rank) => errorsOf[rank] === errors);
  const fewestNodes = Math.min(...fitting.map((tree) => tree.parents.length));
  return { errors, trees: fitting.filter((tree) => tree.parents.length === fewestNodes) };
}
