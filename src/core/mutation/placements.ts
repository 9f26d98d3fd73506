import { groupBy, range, sumOf } from "../collections.ts";
import { twinNodes } from "../tree/sharedClusters.ts";
import { NONE } from "../tree/tree.ts";
import { type Clones, cloneOf, clonesOf, type MutationTree, type WeightedTrees } from "./mutationTree.ts";

/**
 * Where each leaf lies in each tree of a set, in flat arrays that are quick to pass over. The entries of the tree at
 * `place` start at `place * leafCount`.
 */
export interface Placements {
  readonly leafCount: number;
  /** The leaves, depth first, with those of a clone side by side. */
  readonly order: Int16Array;
  /** By leaf. In `order`, its clone runs from `start` to `cloneEnd`, and what is below that on to `end`. */
  readonly start: Int16Array;
  readonly cloneEnd: Int16Array;
  readonly end: Int16Array;
  /** By leaf: a leaf of the nearest clone above it, or `NONE`. */
  readonly parent: Int16Array;
}

const known = new WeakMap<WeightedTrees, Placements>();

/** Worked out once for each set. */
export function placementsOf(inputs: WeightedTrees): Placements {
  const placements = known.get(inputs) ?? placeLeaves(inputs.trees);
  known.set(inputs, placements);
  return placements;
}

export function placeLeaves(trees: readonly MutationTree[]): Placements {
  const [{ leafCount }] = trees;
  const column = (): Int16Array => new Int16Array(trees.length * leafCount);
  const all = { leafCount, order: column(), start: column(), cloneEnd: column(), end: column(), parent: column() };
  const [owns, sizes, starts, nexts, firsts, aboves] = Array.from({ length: 6 }, () => new Int16Array(2 * leafCount));
  trees.forEach((tree, place) => {
    const { parents, tips } = tree;
    const root = parents.length - 1;
    const offset = place * leafCount;
    owns.fill(0);
    sizes.fill(0).fill(1, 0, leafCount);
    for (let leaf = leafCount - 1; leaf >= 0; leaf--) {
      owns[cloneOf(tree, leaf)]++;
      firsts[cloneOf(tree, leaf)] = leaf;
    }
    for (let node = 0; node < root; node++) sizes[parents[node]] += sizes[node];
    starts[root] = 0;
    nexts[root] = owns[root];
    aboves[root] = NONE;
    for (let node = root - 1; node >= 0; node--) {
      if (node < leafCount && !tips[node]) continue;
      const parent = parents[node];
      starts[node] = nexts[parent];
      nexts[parent] += sizes[node];
      nexts[node] = starts[node] + owns[node];
      aboves[node] = owns[parent] > 0 ? firsts[parent] : aboves[parent];
    }
    nexts.set(starts);
    for (let leaf = 0; leaf < leafCount; leaf++) {
      const clone = cloneOf(tree, leaf);
      all.order[offset + nexts[clone]++] = leaf;
      all.start[offset + leaf] = starts[clone];
      all.cloneEnd[offset + leaf] = starts[clone] + owns[clone];
      all.end[offset + leaf] = starts[clone] + sizes[clone];
      all.parent[offset + leaf] = aboves[clone];
    }
  });
  return all;
}

/** The leaves that share a clone with `leaf` in one tree, itself among them. */
export function matesOf({ leafCount, order, start, cloneEnd }: Placements, place: number, leaf: number): number[] {
  const offset = place * leafCount;
  const mates: number[] = [];
  for (let at = start[offset + leaf]; at < cloneEnd[offset + leaf]; at++) mates.push(order[offset + at]);
  return mates;
}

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
