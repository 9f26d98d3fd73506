import { groupBy, range, sumOf } from "../collections.ts";
import { twinNodes } from "../tree/sharedClusters.ts";
import { NONE } from "../tree/tree.ts";
import { type Clones, clonesOf } from "./clones.ts";
import { cloneOf, type MutationTree } from "./mutationTree.ts";

/** What another tree makes of each clone of a tree, by node. */
interface CloneVerdicts {
  /**
   * Whether it has the edge into the clone: each of the clone's mutations directly follows one of its parent's or of
   * its own. For an unobserved ancestor, whether it has a branch with the same mutations.
   */
  readonly hasEdge: readonly boolean[];
  /** Whether it has just this clone. */
  readonly isSame: readonly boolean[];
}

export function judgeClones(tree: MutationTree, other: MutationTree, clones: Clones = clonesOf(tree)): CloneVerdicts {
  const theirs = clonesOf(other);
  const twins = twinNodes(tree, other);
  const hasEdge = twins.map(() => true);
  const isSame = hasEdge.slice();
  for (const node of clones.nodes) {
    const leaves = clones.members[node];
    if (leaves.length === 0) {
      hasEdge[node] = twins[node] !== NONE;
      isSame[node] = hasEdge[node] && theirs.members[twins[node]].length === 0;
      continue;
    }
    const parent = clones.observedParents[node];
    const isOurs = (leaf: number): boolean => cloneOf(tree, leaf) === parent || cloneOf(tree, leaf) === node;
    const homes = [...new Set(leaves.map((leaf) => cloneOf(other, leaf)))];
    hasEdge[node] = homes.every((home) => {
      const above = theirs.observedParents[home];
      return above === NONE ? parent === NONE : theirs.members[above].some(isOurs);
    });
    isSame[node] = homes.length === 1 && theirs.members[homes[0]].length === leaves.length;
  }
  return { hasEdge, isSame };
}

/** A clone that a mutation directly follows in some inputs. Without leaves: it has no parent there. */
export interface Parent {
  readonly leaves: readonly number[];
  readonly weight: number;
}

/** The parents of a leaf in the trees, commonest first. */
export function parentsOf(leaf: number, trees: readonly MutationTree[], weights: readonly number[]): Parent[] {
  const parents = trees.map((tree) => {
    const { members, observedParents } = clonesOf(tree);
    return members[observedParents[cloneOf(tree, leaf)]] ?? [];
  });
  return [...groupBy(range(trees.length), (place) => parents[place].join()).values()]
    .map((places) => ({ leaves: parents[places[0]], weight: sumOf(places.map((place) => weights[place])) }))
    .sort((a, b) => b.weight - a.weight);
}
