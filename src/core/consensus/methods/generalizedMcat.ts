import { cheapest, groupBy, range, sumOf } from "../../collections.ts";
import { findMcat, type Mcat } from "../../mcat/findMcat.ts";
import { buildTree, restrictTree } from "../../tree/buildTree.ts";
import { clusterKeys } from "../../tree/clusterKeys.ts";
import { robinsonFoulds } from "../../tree/sharedClusters.ts";
import { indexTree, NONE, type Tree, treeKey } from "../../tree/tree.ts";
import { countClusters } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";

export interface ConsensusRound {
  /** `match`: the MCAT of all inputs. `hang`: the MCAT was a single piece, so two frequent siblings were joined. */
  readonly kind: "match" | "hang";
  readonly leaves: readonly number[];
  /** How many inputs had the chosen order (match), or had the two pieces under one node (hang). */
  readonly agreeing: number;
  readonly capped: boolean;
}

interface GeneralizedMcat {
  readonly tree: Tree;
  readonly rounds: readonly ConsensusRound[];
}

/** A leaf or flagged node of what remains: its leaves, and its finished subtrees that still wait for an ancestor. */
interface Piece {
  readonly leaves: readonly number[];
  readonly heldBack: readonly number[];
}

/** The paper's Generalized MCAT Consensus Construction. `onProgress` gets the share of the leaves contracted. */
export function generalizedMcat(inputs: Inputs, onProgress?: (share: number) => void): GeneralizedMcat {
  const { leafCount } = inputs.trees[0];
  const parents = range(leafCount).map(() => NONE);
  const rounds: ConsensusRound[] = [];
  let pieces: Piece[] = range(leafCount).map((leaf) => ({ leaves: [leaf], heldBack: [leaf] }));
  let { trees, weights } = oddestFirst(inputs);

  while (pieces.length > 1) {
    const found = findMcat(trees);
    const hung = found.leaves.length === 1 ? hangFrequentSiblings(trees, weights) : undefined;
    const { leaves: matched, forests } = hung?.mcat ?? found;
    trees = hung?.trees ?? trees;

    const order = commonestOrder(trees, weights, matched, forests);
    const bracketed = weights.filter(
      (_, tree) => forests[tree].children.length === degreeOf(trees[tree], forests[tree].node),
    );
    const heldBack = graft(
      parents,
      order.forest,
      matched.map((piece) => pieces[piece]),
      2 * sumOf(bracketed) > inputs.totalWeight,
    );
    const leaves = matched.flatMap((piece) => pieces[piece].leaves).sort((a, b) => a - b);
    rounds.push({
      kind: hung ? "hang" : "match",
      leaves,
      agreeing: hung?.weight ?? order.weight,
      capped: found.capped,
    });

    const absorbed = new Set(matched.slice(1));
    const kept = range(pieces.length).filter((piece) => !absorbed.has(piece));
    pieces = kept.map((piece) => (piece === matched[0] ? { leaves, heldBack } : pieces[piece]));
    ({ trees, weights } = contractAll(trees, weights, forests, kept, matched[0]));
    onProgress?.(1 - (pieces.length - 1) / leafCount);
  }
  return { tree: buildTree(leafCount, parents), rounds };
}

/** After the first tree come those least like it, since they rule out a match soonest. */
function oddestFirst({ trees, weights }: Inputs): { trees: Tree[]; weights: number[] } {
  const gaps = trees.map((tree, place) => (place === 0 ? 2 * tree.leafCount : robinsonFoulds(trees[0], tree)));
  const order = range(trees.length).sort((a, b) => gaps[b] - gaps[a]);
  return { trees: order.map((place) => trees[place]), weights: order.map((place) => weights[place]) };
}

const degreeOf = (tree: Tree, node: number): number => indexTree(tree).children[node].length;

/** Trees that have become equal are folded, since every later round would treat them alike. */
function contractAll(
  trees: readonly Tree[],
  weights: readonly number[],
  forests: Mcat["forests"],
  kept: readonly number[],
  flagged: number,
): { trees: Tree[]; weights: number[] } {
  const contracted = trees.map((tree, place) => {
    const parents = tree.parents.with(flagged, forests[place].node);
    return restrictTree({ leafCount: tree.leafCount, parents }, kept);
  });
  return foldEqual(contracted, weights);
}

function foldEqual(trees: readonly Tree[], weights: readonly number[]): { trees: Tree[]; weights: number[] } {
  const groups = [...groupBy(range(trees.length), (place) => treeKey(trees[place])).values()];
  return {
    trees: groups.map(([first]) => trees[first]),
    weights: groups.map((group) => sumOf(group.map((place) => weights[place]))),
  };
}

/** The most frequent labelling of the match. Of equally frequent ones, that whose clusters the most inputs share. */
function commonestOrder(
  trees: readonly Tree[],
  weights: readonly number[],
  matched: readonly number[],
  forests: Mcat["forests"],
): { forest: Tree; weight: number } {
  // An extra leaf keeps a root above the forest, also when that is a single subtree.
  const rooted = trees.map((tree, place) => {
    const { node } = forests[place];
    const shift = matched.length + 1 - tree.leafCount;
    const inner = Array.from(tree.parents.subarray(tree.leafCount), (parent) =>
      parent === NONE ? NONE : parent + shift,
    );
    return buildTree(matched.length + 1, [
      ...matched.map((piece) => tree.parents[piece] + shift),
      node + shift,
      ...inner,
    ]);
  });
  const orders = foldEqual(rooted, weights);
  const weight = Math.max(...orders.weights);
  const tied = orders.trees.filter((_, place) => orders.weights[place] === weight);
  if (tied.length === 1) return { forest: tied[0], weight };
  const counts = countClusters(orders.trees, orders.weights);
  return {
    forest: cheapest(tied, (tree) => -sumOf(clusterKeys(tree).map((key) => counts.get(key)?.weight ?? 0))),
    weight,
  };
}

/** Adds the forest's brackets to the consensus, over the pieces. Returns the subtrees that still have no ancestor. */
function graft(parents: number[], forest: Tree, pieces: readonly Piece[], withBracket: boolean): number[] {
  const shift = parents.length - forest.leafCount;
  const top = forest.parents.length - 1 + shift;
  const tops: number[] = [];
  const hang = (node: number, parent: number): void => {
    if (parent === top) tops.push(node);
    parents[node] = parent === top && !withBracket ? NONE : parent;
  };
  for (let node = forest.leafCount; node < forest.parents.length - 1; node++)
    hang(node + shift, forest.parents[node] + shift);
  parents[top] = NONE;
  pieces.forEach((piece, leaf) => {
    for (const node of piece.heldBack) hang(node, forest.parents[leaf] + shift);
  });
  return withBracket ? [top] : tops;
}

/**
 * A lone piece has only its most frequent ancestor to go by, and an ancestor is known by what else hangs from it.
 * So take the two pieces that share a parent in the most inputs, and make them share one in all: the higher of the
 * two joins the lower.
 */
function hangFrequentSiblings(
  trees: readonly Tree[],
  weights: readonly number[],
): { trees: Tree[]; mcat: Pick<Mcat, "leaves" | "forests">; weight: number } {
  const { leafCount } = trees[0];
  const together = new Map<number, number>();
  trees.forEach((tree, place) => {
    for (const family of groupBy(range(leafCount), (leaf) => tree.parents[leaf]).values()) {
      for (let later = 1; later < family.length; later++) {
        for (let earlier = 0; earlier < later; earlier++) {
          const pair = family[earlier] * leafCount + family[later];
          together.set(pair, (together.get(pair) ?? 0) + weights[place]);
        }
      }
    }
  });
  const [pair, weight] = cheapest([...together], ([, weight]) => -weight);
  const leaves = [Math.floor(pair / leafCount), pair % leafCount];
  const joined = trees.map((tree) => {
    const host = cheapest(leaves, (leaf) => indexTree(tree).sizes[tree.parents[leaf]]);
    return buildTree(leafCount, tree.parents.with(leaves[0] + leaves[1] - host, tree.parents[host]));
  });
  const forests = joined.map((tree) => ({ node: tree.parents[leaves[0]], children: leaves }));
  return { trees: joined, mcat: { leaves, forests }, weight };
}
