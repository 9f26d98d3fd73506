import { sumOf } from "../../collections.ts";
import { clusterKeys } from "../../tree/clusterKeys.ts";
import { indexTree, leavesOf, type Tree } from "../../tree/tree.ts";
import { type ClusterCount, clusterCountsOf, leavesOfCount } from "../clusterCounts.ts";
import type { Inputs } from "../inputs.ts";
import { groupingsAgainst } from "../support/groupings.ts";
import { answerOf, answersBy, areTelling, MOST_ANSWERS, type Question } from "./question.ts";

/** The ways to group more children than this are too long to read whole. */
const MOST_SPELLED_OUT = 5;

/** How the inputs group the children of each of the `open` nodes. */
export function branchingQuestions(tree: Tree, open: readonly number[], inputs: Inputs): Question[] {
  const counts = clusterCountsOf(inputs);
  const groupingsOf = groupingsAgainst(tree);
  const { children } = indexTree(tree);
  const found = new Map(
    open.map((node) => [node, { groups: new Set<number>(), patterns: new Map<number, number[]>() }]),
  );
  for (const [place, input] of open.length > 0 ? inputs.trees.entries() : []) {
    const { groups, unresolved } = groupingsOf(input);
    for (const node of unresolved) found.get(node)?.patterns.set(place, []);
    for (const { host, key } of groups) {
      const own = found.get(host);
      own?.groups.add(key);
      if (children[host].length <= MOST_SPELLED_OUT)
        own?.patterns.set(place, [...(own.patterns.get(place) ?? []), key]);
    }
  }
  const countOf = (key: number): ClusterCount => counts.get(key) as ClusterCount;
  const leavesOfKey = (key: number): number[] => leavesOfCount(countOf(key));

  const drafts = [...found].map(([node, { groups, patterns }]) => {
    const whole = answersBy(
      inputs,
      (place) => patterns.get(place)?.toSorted().join(),
      (place) => ({ kind: "groups", groups: (patterns.get(place) ?? []).map(leavesOfKey), isAll: true }),
    );
    const isExclusive =
      children[node].length <= MOST_SPELLED_OUT && (children[node].length === 3 || areTelling(whole, inputs));
    const keys = [...groups].sort((a, b) => countOf(b).weight - countOf(a).weight);
    return { node, whole, isExclusive, keys, listed: isExclusive ? [] : keys.slice(0, MOST_ANSWERS) };
  });
  const holders = holdersOfClusters(
    drafts.flatMap(({ listed }) => listed),
    inputs,
  );
  return drafts.map(({ node, whole, isExclusive, keys, listed }) => {
    const single = listed.map((key) =>
      answerOf({ kind: "groups", groups: [leavesOfKey(key)], isAll: false }, holders.get(key) ?? [], inputs),
    );
    const shares = keys.map((key) => countOf(key).weight / inputs.totalWeight);
    return {
      kind: "branching",
      subjects: leavesOf(tree, node),
      parts: children[node].map((child) => leavesOf(tree, child)),
      answers: isExclusive ? whole : single,
      isExclusive,
      disagreement: sumOf(shares.map((share) => 2 * share * (1 - share))),
    };
  });
}

function holdersOfClusters(keys: readonly number[], { trees }: Inputs): Map<number, number[]> {
  const holders = new Map(keys.map((key): [number, number[]] => [key, []]));
  for (const [place, tree] of keys.length > 0 ? trees.entries() : []) {
    for (const key of clusterKeys(tree)) holders.get(key)?.push(place);
  }
  return holders;
}
