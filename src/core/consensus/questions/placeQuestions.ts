import { cheapest, groupBy } from "../../collections.ts";
import type { Clones } from "../../mutation/clones.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { cloneOf } from "../../mutation/mutationTree.ts";
import { matesOf, placementsOf } from "../../mutation/placements.ts";
import { NONE } from "../../tree/tree.ts";
import { leavesOf } from "../../tree/treeIndex.ts";
import type { Unstable } from "../findings/unstableLeaves.ts";
import { gainOf } from "../findings/unstableLeaves.ts";
import type { Inputs } from "../inputs.ts";
import { isFirm } from "../settled/level.ts";
import type { Claim, Question } from "./question.ts";
import { answerOf, answersBy, MOST_ANSWERS } from "./question.ts";

/** Where a box with a loose edge hangs: after or with which other box of the tree. */
export function clonePlaceQuestion(
  tree: MutationTree,
  node: number,
  { members, observedParents }: Clones,
  inputs: Inputs<MutationTree>,
): Omit<Question, "disagreement"> {
  const placements = placementsOf(inputs);
  const { leafCount, start, parent } = placements;
  const subjects = members[node];
  const mainBoxOf = (leaves: readonly number[]): number =>
    leaves.length === 1
      ? cloneOf(tree, leaves[0])
      : cheapest([...groupBy(leaves, (leaf) => cloneOf(tree, leaf))], ([, some]) => -some.length)[0];
  const placeIn = (place: number): { kind: "after" | "with"; box: number } => {
    const offset = place * leafCount;
    const top = cheapest(subjects, (leaf) => start[offset + leaf]);
    const mates = matesOf(placements, place, top);
    const strangers = mates.filter((leaf) => cloneOf(tree, leaf) !== node);
    if (2 * strangers.length >= mates.length) return { kind: "with", box: mainBoxOf(strangers) };
    if (parent[offset + top] === NONE) return { kind: "after", box: NONE };
    const above = matesOf(placements, place, parent[offset + top]);
    const isAsDrawn = above.some((leaf) => cloneOf(tree, leaf) === observedParents[node]);
    return { kind: "after", box: isAsDrawn ? observedParents[node] : mainBoxOf(above) };
  };
  const keyOf = (place: number): number => {
    const { kind, box } = placeIn(place);
    return 2 * box + Number(kind === "with");
  };
  const claimOf = (place: number): Claim => {
    const { kind, box } = placeIn(place);
    return { kind, leaves: members[box] ?? [] };
  };
  return { kind: "place", subjects, answers: answersBy(inputs, keyOf, claimOf), isExclusive: true };
}

/** Where each unstable leaf hangs, unless that is firm. They share what leaving them out gains. */
export function leafPlaceQuestions(unstable: Unstable, inputs: Inputs, level: number): Question[] {
  const { leaves, kept, tree, attachments } = unstable;
  return leaves.flatMap((leaf, rank) => {
    if (isFirm(attachments[rank][0].weight, inputs.totalWeight, level)) return [];
    const answers = attachments[rank].slice(0, MOST_ANSWERS).map(({ node, holders }) => {
      const beside = leavesOf(tree, node).map((other) => kept[other]);
      return answerOf({ kind: "beside", leaves: beside }, holders, inputs);
    });
    return {
      kind: "place",
      subjects: [leaf],
      answers,
      isExclusive: true,
      disagreement: gainOf(unstable) / leaves.length,
    };
  });
}
