import type { TreeSet } from "../analysis/dataset/treeSet.ts";
import { range } from "../core/collections.ts";
import type { Move } from "../core/moves/movingTree.ts";
import { isMutationTree } from "../core/mutation/mutationTree.ts";
import type { TreeRecord } from "../formats/records.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";

/** A tree that is moved by hand. It is a copy, so that the moves outlast a change of the loaded trees. */
export interface Sandbox {
  /** The cell tree at the start. Of a loaded tree, also its id and the leaves that are tips. */
  readonly newick: string;
  readonly id?: number;
  readonly tips?: readonly number[];
  readonly moves: readonly Move[];
}

export function sandboxOf({ id, tree, labels }: TreeRecord): Sandbox {
  const tips = isMutationTree(tree) ? range(tree.leafCount).filter((leaf) => tree.tips[leaf]) : undefined;
  return { newick: writeNewick(tree, labels), id, tips, moves: [] };
}

const FIRST_TREE = "((a,b,c),(d,(e,f)),g);";

/** What the sandbox has until it is touched. */
export const firstSandbox = (set?: TreeSet): Sandbox =>
  set ? sandboxOf(set.records[0]) : { newick: FIRST_TREE, moves: [] };

/** Whether it holds anything of the user's own making. */
export const isBuilt = ({ newick, id, moves }: Sandbox): boolean =>
  moves.length > 0 || (id === undefined && newick !== FIRST_TREE);
