import { cheapest, range, without } from "../../collections.ts";
import { type Clones, cloneOf, type MutationTree } from "../../mutation/mutationTree.ts";
import { orderTest, tallyOrders } from "../../mutation/orders.ts";
import { matesOf, placementsOf } from "../../mutation/placements.ts";
import { leavesOf, NONE } from "../../tree/tree.ts";
import { gainOf, type Unstable } from "../findings/unstableLeaves.ts";
import type { Inputs } from "../inputs.ts";
import { firmOrderTest, isFirm } from "../settled/level.ts";
import { pairQuestion } from "./orderQuestion.ts";
import { answerOf, MOST_ANSWERS, type Question } from "./question.ts";

/**
 * Where a box with a loose edge hangs: after or with which other box. Each answer is counted in every input that bears
 * it out, so that one input may give several. Where that is not what is in doubt, it asks about the weakest order.
 */
export function clonePlaceQuestion(
  tree: MutationTree,
  node: number,
  { members }: Clones,
  inputs: Inputs<MutationTree>,
  level: number,
): Omit<Question, "disagreement"> {
  const placements = placementsOf(inputs);
  const { leafCount, parent } = placements;
  const subjects = members[node];
  const boxesWith = (place: number, leaf: number): number[] =>
    leaf === NONE ? [NONE] : matesOf(placements, place, leaf).map((mate) => cloneOf(tree, mate));
  const sharedBy = ([first = [], ...others]: readonly number[][]): number[] =>
    [...new Set(first)].filter((box) => box !== node && others.every((boxes) => boxes.includes(box)));
  const holders = { after: new Map<number, number[]>(), with: new Map<number, number[]>() };
  for (const place of inputs.trees.keys()) {
    const above = subjects.map((leaf) => boxesWith(place, parent[place * leafCount + leaf]));
    const boxes = {
      after: sharedBy(above.filter((own) => !own.includes(node))),
      with: sharedBy(subjects.map((leaf) => boxesWith(place, leaf))),
    };
    for (const kind of KINDS)
      for (const box of boxes[kind]) holders[kind].get(box)?.push(place) ?? holders[kind].set(box, [place]);
  }
  const answers = KINDS.flatMap((kind) =>
    [...holders[kind]].map(([box, places]) => answerOf({ kind, leaves: members[box] ?? [] }, places, inputs)),
  )
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_ANSWERS);
  const isTelling =
    answers.length > 1 && (inputs.runs !== undefined || !isFirm(answers[0].weight, inputs.totalWeight, level));
  const weakest =
    (!isTelling || answers[0].weight === inputs.totalWeight) && weakestOrder(tree, subjects, inputs, level);
  if (weakest) return { ...weakest, kind: "place", subjects };
  const all = answers.flatMap((answer) => answer.holders);
  return { kind: "place", subjects, answers, isExclusive: new Set(all).size === all.length };
}

const KINDS = ["after", "with"] as const;

/**
 * Asks about the subject and the leaf of another box that fewest inputs have as they are drawn, unless even that is
 * firm.
 */
function weakestOrder(
  tree: MutationTree,
  subjects: readonly number[],
  inputs: Inputs<MutationTree>,
  level: number,
): Question | undefined {
  const [tally, isFirmOrder, drawn] = [tallyOrders(inputs), firmOrderTest(inputs, level), orderTest(tree)];
  const others = without(range(tree.leafCount), subjects);
  const pairs = subjects.flatMap((leaf) =>
    others.filter((other) => !isFirmOrder(leaf, other, drawn(leaf, other))).map((other) => [leaf, other]),
  );
  if (pairs.length === 0) return undefined;
  // What hangs below the box answers for its own edge, so it comes last.
  const [leaf, other] = cheapest(
    pairs,
    ([a, b]) => tally(a, b)[drawn(a, b)] / inputs.totalWeight + Number(drawn(a, b) === "before"),
  );
  const question = pairQuestion(leaf, other, inputs);
  return {
    ...question,
    answers: question.answers.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight),
  };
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
