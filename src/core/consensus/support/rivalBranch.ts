import { cheapest, range, valueFor, without } from "../../collections.ts";
import { buildTree, parentsRootedOn, withoutNodes } from "../../tree/buildTree.ts";
import { clusterKeys, keyOfLeaves } from "../../tree/clusterKeys.ts";
import { computeIndex, indexTree, leavesOf, rootOf, type Tree } from "../../tree/tree.ts";
import { type Voter, votesOn } from "./votes.ts";

/** What most of the trees that conflict with a branch have instead. */
export interface RivalBranch {
  readonly leaves: readonly number[];
  readonly weight: number;
  /** The given tree with this branch, and without those that conflict with it. */
  readonly tree: Tree;
}

/** Around a wide node, only so many subtrees are tried. */
const MOST_SUBTREES = 3;

function overlapsWith(tree: Tree, leaves: readonly number[]): Int32Array {
  const counts = new Int32Array(tree.parents.length);
  for (const leaf of leaves) counts[leaf] = 1;
  for (let node = 0; node < rootOf(tree); node++) counts[tree.parents[node]] += counts[node];
  return counts;
}

function conflictingWith(tree: Tree, leaves: readonly number[]): number[] {
  const [{ sizes }, counts] = [computeIndex(tree), overlapsWith(tree, leaves)];
  return range(rootOf(tree)).filter((node) => counts[node] > 0 && counts[node] < Math.min(sizes[node], leaves.length));
}

function withCluster(tree: Tree, leaves: readonly number[]): Tree {
  const gone = new Set(conflictingWith(tree, leaves));
  const opened = withoutNodes(tree, (node) => gone.has(node));
  const [{ sizes }, counts] = [computeIndex(opened), overlapsWith(opened, leaves)];
  const parents = [...opened.parents];
  const tops = range(rootOf(opened)).filter(
    (node) => counts[node] === sizes[node] && counts[parents[node]] < sizes[parents[node]],
  );
  const added = parents.push(parents[tops[0]]) - 1;
  for (const top of tops) parents[top] = added;
  return buildTree(tree.leafCount, parents);
}

/**
 * The commonest cluster that conflicts with `leaves`, among trees that have all the leaves. Of several, the least
 * changed.
 */
function commonestConflicting(leaves: readonly number[], trees: readonly { tree: Tree; weight: number }[]): number[][] {
  const found = new Map<number, { tree: Tree; node: number; weight: number }>();
  for (const { tree, weight } of trees) {
    const keys = clusterKeys(tree);
    for (const node of conflictingWith(tree, leaves))
      valueFor(found, keys[node], () => ({ tree, node, weight: 0 })).weight += weight;
  }
  const most = cheapest([...found.values()], ({ weight }) => -weight)?.weight;
  const clusters = [...found.values()]
    .filter(({ weight }) => weight === most)
    .map(({ tree, node }) => leavesOf(tree, node));
  return clusters.sort((a, b) => Math.abs(a.length - leaves.length) - Math.abs(b.length - leaves.length)).slice(0, 1);
}

/**
 * Trees that lack leaves have no clusters in common, so for them only the swaps of two subtrees across the branch are
 * tried.
 */
export function rivalOf(
  tree: Tree,
  node: number,
  voters: readonly Voter[],
  isUnrooted: boolean,
): RivalBranch | undefined {
  const all = range(tree.leafCount);
  const own = leavesOf(tree, node);
  const isWhole = voters.every(
    ({ places }) => places.length === all.length && places.every((leaf, place) => leaf === place),
  );
  const { children } = indexTree(tree);
  const siblings = without(children[tree.parents[node]], [node]);
  const isAcrossRoot = isUnrooted && tree.parents[node] === rootOf(tree) && siblings.length === 1;
  const swaps = (): number[][] =>
    children[node]
      .slice(0, MOST_SUBTREES)
      .flatMap((child) =>
        (isAcrossRoot ? children[siblings[0]] : siblings)
          .slice(0, MOST_SUBTREES)
          .map((other) => [...leavesOf(tree, child), ...leavesOf(tree, other)]),
      );
  const rerooted = (voter: Voter): Voter => ({ ...voter, tree: buildTree(all.length, parentsRootedOn(voter.tree, 0)) });
  const candidates = !isWhole
    ? swaps()
    : isUnrooted
      ? commonestConflicting(own.includes(0) ? without(all, own) : own, voters.map(rerooted))
      : commonestConflicting(own, voters);
  const rivals = candidates.map((side): RivalBranch => {
    // Either side of a split will do, and the one that changes the drawn tree less is easier to follow.
    const leaves = cheapest(
      isUnrooted ? [side, without(all, side)] : [side],
      (one) => conflictingWith(tree, one).length + one.length / all.length,
    );
    const changed = withCluster(tree, leaves);
    const made = clusterKeys(changed).indexOf(keyOfLeaves(leaves));
    const votes = votesOn(changed, voters, isUnrooted).find((branch) => branch.node === made || branch.twin === made);
    return { leaves: leaves.toSorted((a, b) => a - b), tree: changed, weight: votes?.agree ?? 0 };
  });
  const best = cheapest(rivals, ({ weight }) => -weight);
  return best?.weight > 0 ? best : undefined;
}
