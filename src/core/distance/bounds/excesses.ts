import type { Tree } from "../../tree/tree.ts";
import { excessOfVotes } from "../steering/clusterExcess.ts";

let votes = new Int32Array(256);

/** The parsimony excess in `host` of the clusters of some nodes of `tree`. */
export function excessesIn(host: Tree, tree: Tree, nodes: readonly number[]): number[] {
  const { leafCount, parents } = tree;
  if (votes.length < 4 * leafCount) votes = new Int32Array(4 * leafCount);
  const isInside = votes.subarray(2 * leafCount);
  return nodes.map((top) => {
    votes.fill(0, 0, 4 * leafCount);
    isInside[top] = 1;
    for (let node = top - 1; node >= 0; node--) isInside[node] = isInside[parents[node]];
    for (let leaf = 0; leaf < leafCount; leaf++) votes[host.parents[leaf]] += 2 * isInside[leaf] - 1;
    return excessOfVotes(host, votes);
  });
}
