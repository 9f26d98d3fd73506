import { expect, test } from "vitest";
import { range, without } from "../../src/core/collections.ts";
import { rivalOf } from "../../src/core/consensus/support/rivalBranch.ts";
import { votesOn } from "../../src/core/consensus/support/votes.ts";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { rootOnBranch } from "../../src/core/tree/branches.ts";
import { restrictTree, withoutNodes } from "../../src/core/tree/buildTree.ts";
import { indexTree, leavesOf, rootOf } from "../../src/core/tree/tree.ts";

const random = seededRandom(34);
const maskOf = (leaves) => leaves.reduce((mask, leaf) => mask | (1 << leaf), 0);
const clustersOf = ({ tree, places }) =>
  range(rootOf(tree)).map((node) => maskOf(leavesOf(tree, node).map((leaf) => places[leaf])));

function trial(isUnrooted, isPatchy) {
  const tree = withoutNodes(randomTree(6 + random(6), "binary", random), () => random(5) === 0);
  const voters = range(12).map(() => {
    const places = range(tree.leafCount).filter((leaf) => !isPatchy || leaf < 2 || random(4) > 0);
    const own = restrictTree(perturbTree(tree, random(5), random), places);
    return {
      tree: isUnrooted ? rootOnBranch({ tree: own }, random(rootOf(own))).tree : own,
      places,
      weight: 1 + random(3),
    };
  });
  return { tree, voters };
}

/** The subtrees at each end of a branch. In a rooted tree, the way to the root has a leaf of its own, which all trees have. */
function endsOf(tree, node, isUnrooted, rootLeaf) {
  const { children } = indexTree(tree);
  const below = (one) => maskOf(leavesOf(tree, one));
  const parent = tree.parents[node];
  const siblings = without(children[parent], [node]);
  const isAcross = isUnrooted && parent === rootOf(tree) && siblings.length === 1;
  const up = (below(rootOf(tree)) & ~below(parent)) | rootLeaf;
  return [children[node].map(below), isAcross ? children[siblings[0]].map(below) : [...siblings.map(below), up]];
}

test.each([
  [false, false],
  [false, true],
  [true, false],
  [true, true],
])("votes are as defined (unrooted: %s, with leaves missing: %s)", (isUnrooted, isPatchy) => {
  for (const _ of range(60)) {
    const { tree, voters } = trial(isUnrooted, isPatchy);
    const rootLeaf = isUnrooted ? 0 : 1 << tree.leafCount;
    for (const { node, agree, conflict, unresolved } of votesOn(tree, voters, isUnrooted)) {
      const expected = { agree: 0, conflict: 0, unresolved: 0 };
      for (const voter of voters) {
        const present = maskOf(voter.places) | rootLeaf;
        if (endsOf(tree, node, isUnrooted, rootLeaf).some((end) => end.filter((part) => part & present).length < 2))
          continue;
        const own = maskOf(leavesOf(tree, node)) & present;
        const crosses = (other) => [own & other, own & ~other, other & ~own, present & ~own & ~other].every(Boolean);
        const theirs = clustersOf(voter);
        const has = theirs.includes(own) || theirs.includes(present & ~own);
        expected[has ? "agree" : theirs.some(crosses) ? "conflict" : "unresolved"] += voter.weight;
      }
      expect({ agree, conflict, unresolved }).toEqual(expected);
    }
  }
});

test("the rival of a branch is the commonest cluster that conflicts with it, and its tree has it", () => {
  for (const _ of range(60)) {
    const { tree, voters } = trial(false, false);
    for (const { node } of votesOn(tree, voters, false)) {
      const own = maskOf(leavesOf(tree, node));
      const weights = new Map();
      for (const voter of voters)
        for (const other of clustersOf(voter))
          if (own & other && own & ~other && other & ~own) weights.set(other, (weights.get(other) ?? 0) + voter.weight);
      const rival = rivalOf(tree, node, voters, false);
      expect(rival?.weight ?? 0).toBe(Math.max(0, ...weights.values()));
      if (rival)
        expect(clustersOf({ tree: rival.tree, places: range(tree.leafCount) })).toContain(maskOf(rival.leaves));
    }
  }
});
