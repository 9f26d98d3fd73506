import { groupBy, range, sumOf, without } from "../../collections.ts";
import { cloneOf, clonesOf, type MutationTree } from "../../mutation/mutationTree.ts";
import { ORDERS, orderTest, tallyOrders } from "../../mutation/orders.ts";
import { placeLeaves } from "../../mutation/placements.ts";
import { rootOf, type Tree } from "../../tree/tree.ts";
import { branchResolution } from "../findings/resolution.ts";
import type { Unstable } from "../findings/unstableLeaves.ts";
import type { Inputs } from "../inputs.ts";
import { firmOrderTest, isFirm } from "../settled/level.ts";
import { markingOf, type Support } from "../support/support.ts";
import { branchingQuestions } from "./branchingQuestions.ts";
import { orderQuestion } from "./orderQuestion.ts";
import { clonePlaceQuestion, leafPlaceQuestions } from "./placeQuestions.ts";
import { type Question, withRival } from "./question.ts";

/** What the inputs leave open at one level. */
export interface OpenQuestions {
  /** Those that account for most of the disagreement come first. */
  readonly questions: readonly Question[];
  /** From 0 to 1: the share of a typical input's branches, or of its orders and clones, that the settled tree has. */
  readonly settledShare: number;
  /** Earlier and later leaves whose order is firm, though the tree does not draw it. */
  readonly undrawnOrders?: readonly (readonly [number, number])[];
  /** Whether the questions are about the dashed parts of another tree than the settled one. */
  readonly isOfOtherTree?: boolean;
}

const ranked = (questions: readonly Question[], inputs: Inputs): Question[] =>
  questions.flatMap((question) => withRival(question, inputs) ?? []).sort((a, b) => b.disagreement - a.disagreement);

/** `tree` has only branches that are firm at the level. */
export function questionsOfCells(
  tree: Tree,
  support: Support,
  inputs: Inputs,
  level: number,
  unstable?: Unstable,
): OpenQuestions {
  const { isOpen } = markingOf(support, level);
  const open = range(isOpen.length).filter((node) => isOpen[node]);
  const questions = [
    ...branchingQuestions(tree, open, inputs),
    ...(unstable ? leafPlaceQuestions(unstable, inputs, level) : []),
  ];
  const branchCount = rootOf(tree) - tree.leafCount;
  return {
    questions: ranked(questions, inputs),
    settledShare: Math.min(1, branchCount / (branchResolution(inputs).outOf || 1)),
  };
}

/** The same for mutation trees. `counts` says how many mutations each leaf stands for, and is 0 for a germline. */
export function questionsOfMutations(
  tree: MutationTree,
  support: Support,
  inputs: Inputs<MutationTree>,
  level: number,
  counts: readonly number[],
): OpenQuestions {
  const { isOpen, isLoose } = markingOf(support, level);
  const clones = clonesOf(tree);
  const tally = tallyOrders(inputs);
  // Each pair is met from both its sides.
  const disagreementOf = (subjects: readonly number[], others: readonly number[]): number => {
    let sum = 0;
    for (const leaf of subjects) {
      for (const other of others) {
        const orders = tally(leaf, other);
        sum += counts[leaf] * counts[other] * (1 - sumOf(ORDERS.map((order) => (orders[order] / support.total) ** 2)));
      }
    }
    return sum / 2;
  };
  const [isFirmOrder, drawn] = [firmOrderTest(inputs, level), orderTest(tree)];
  const leaves = range(tree.leafCount).filter((leaf) => counts[leaf] > 0);
  const undrawnOrders = leaves.flatMap((leaf) =>
    leaves
      .filter((other) => drawn(leaf, other) !== "before" && isFirmOrder(leaf, other, "before"))
      .map((other) => [leaf, other] as const),
  );
  const hasUndrawn = new Set(undrawnOrders.map(([leaf]) => cloneOf(tree, leaf)));
  const siblings = groupBy(clones.nodes, (node) => clones.observedParents[node]);
  // A clone that keeps its place is dashed too if a sibling wanders through it. That is one question, about the sibling.
  const onlyHasVisitors = (node: number): boolean => {
    const others = without(siblings.get(clones.observedParents[node]) ?? [], [node]);
    const [weaker, steady] = [true, false].map((isWeaker) =>
      others.filter((other) => support.shares[other] < support.shares[node] === isWeaker),
    );
    const isApartFrom = (other: number): boolean =>
      clones.members[node].every((leaf) => clones.members[other].every((theirs) => isFirmOrder(leaf, theirs, "apart")));
    return (
      isFirm(Math.min(support.shares[node], support.below?.[node] ?? 0), support.total, level) &&
      !hasUndrawn.has(node) &&
      steady.every(isApartFrom) &&
      weaker.some((other) => isLoose[other] && clones.members[other].length > 0)
    );
  };
  const questions: Question[] = [];
  for (const node of clones.nodes) {
    const subjects = clones.members[node];
    if (isOpen[node])
      questions.push({ ...orderQuestion(subjects, inputs, level), disagreement: disagreementOf(subjects, subjects) });
    if (!isLoose[node] || subjects.length === 0 || onlyHasVisitors(node)) continue;
    const disagreement = disagreementOf(subjects, without(range(tree.leafCount), subjects));
    questions.push({ ...clonePlaceQuestion(tree, node, clones, inputs, level), disagreement });
  }
  // Orders between distant boxes can be firm in a tree whose every edge is dashed.
  const edges = clones.nodes.slice(1);
  const solidShare = 1 - edges.filter((node) => isLoose[node] && !onlyHasVisitors(node)).length / (edges.length || 1);
  const orderShare = shareOfLineage(tree, inputs, level, counts);
  return {
    questions: ranked(questions, inputs),
    undrawnOrders,
    settledShare: Math.min(orderShare, (orderShare + solidShare) / 2),
  };
}

/** Pairs on separate branches do not count, or a tree that says nothing would seem settled. */
function shareOfLineage(
  tree: MutationTree,
  inputs: Inputs<MutationTree>,
  level: number,
  counts: readonly number[],
): number {
  const { totalWeight } = inputs;
  const tally = tallyOrders(inputs);
  const { start, cloneEnd, end } = placeLeaves([tree]);
  let [shown, typical] = [0, 0];
  for (let leaf = 0; leaf < tree.leafCount; leaf++) {
    for (let other = 0; other < tree.leafCount; other++) {
      const { before, together } = tally(leaf, other);
      const pairs = counts[leaf] * (counts[other] - Number(leaf === other && counts[leaf] > 0));
      typical += (pairs * (before + together / 2)) / totalWeight;
      if (start[other] >= cloneEnd[leaf] && start[other] < end[leaf]) shown += pairs;
      else if (start[other] === start[leaf] && isFirm(together, totalWeight, level)) shown += pairs / 2;
    }
  }
  return typical > 0 ? Math.min(1, shown / typical) : 1;
}
