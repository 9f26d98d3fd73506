import { groupBy, range, sumOf, without } from "../../collections.ts";
import type { Order } from "../../mutation/orders.ts";
import type { Inputs } from "../inputs.ts";

/** What some inputs say of the subjects of a question. */
export type Claim =
  /** They form these clones, each below the one that `parents` gives, or below none of them. Parents come first. */
  | { readonly kind: "lineage"; readonly clones: readonly Leaves[]; readonly parents: readonly number[] }
  /** No other of them comes before this one, or lies on another branch. */
  | { readonly kind: "first"; readonly leaf: number }
  /** Most of them share a clone, and this one is in that order against it. */
  | { readonly kind: "stray"; readonly leaf: number; readonly order: Exclude<Order, "together"> }
  /**
   * Each hangs directly `after` another or one of these leaves, or after none; or they share a clone `with` one of
   * them, or hang `beside` them.
   */
  | { readonly kind: "after" | "with" | "beside"; readonly leaves: Leaves }
  /** None of the other answers. */
  | { readonly kind: "other" }
  /** They form these clusters, and with `isAll` no others. */
  | { readonly kind: "groups"; readonly groups: readonly Leaves[]; readonly isAll: boolean };

type Leaves = readonly number[];

export interface Answer {
  readonly claim: Claim;
  /** The places of the distinct inputs that give it, and their weight. */
  readonly holders: readonly number[];
  readonly weight: number;
  /** For `first`: the share of the inputs in which so many of the subjects come before the leaf. */
  readonly ranks?: readonly number[];
}

/** Something that the settled tree leaves open. */
export interface Question {
  readonly kind: "order" | "place" | "branching";
  readonly subjects: Leaves;
  /** For `branching`, the leaves of each child. */
  readonly parts?: readonly Leaves[];
  /** Commonest first, but the earliest for `first`, and the whole clone before its strays. */
  readonly answers: readonly Answer[];
  /** Whether an input gives at most one of the answers. If not, each answer tells only a part. */
  readonly isExclusive: boolean;
  /** Earlier and later subjects whose order is firm, though the tree cannot show it. */
  readonly firmOrders?: readonly (readonly [number, number])[];
  /** In how many pairs of mutations, or clusters, two inputs are expected to differ over it. */
  readonly disagreement: number;
}

export const MOST_ANSWERS = 8;
const LISTED_PATTERNS = 4;

export function answerOf(claim: Claim, holders: readonly number[], { weights }: Inputs): Answer {
  return { claim, holders, weight: sumOf(holders.map((place) => weights[place])) };
}

/** The commonest answers, where inputs with the same key give the same one, and those without a key none. */
export function answersBy(
  inputs: Inputs,
  keyOf: (place: number) => string | number | undefined,
  claimOf: (place: number) => Claim,
): Answer[] {
  const groups = groupBy(range(inputs.trees.length), keyOf);
  groups.delete(undefined);
  return [...groups.values()]
    .map((holders) => ({ holders, weight: sumOf(holders.map((place) => inputs.weights[place])) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_ANSWERS)
    .map((answer) => ({ ...answer, claim: claimOf(answer.holders[0]) }));
}

/** Whether a few whole answers speak for half of the inputs. If not, parts of answers say more. */
export function areTelling(answers: readonly Answer[], { totalWeight }: Inputs): boolean {
  return 2 * sumOf(answers.slice(0, LISTED_PATTERNS).map(({ weight }) => weight)) >= totalWeight;
}

/**
 * The inputs that give none of the answers get one of their own, so that every input can be chosen. A question needs
 * two.
 */
export function withRival(question: Question, inputs: Inputs): Question | undefined {
  const { answers } = question;
  const rest = without(
    range(inputs.trees.length),
    answers.flatMap(({ holders }) => holders),
  );
  const other = answerOf({ kind: "other" }, rest, inputs);
  if (answers.filter(({ weight }) => weight > 0).length + Number(rest.length > 0) < 2) return undefined;
  if (rest.length === 0) return question;
  // The first answer says what is asked, and answers by earliness keep their order.
  const place = answers.findIndex(({ weight, ranks }, rank) => rank > 0 && !ranks && weight < other.weight);
  return { ...question, answers: answers.toSpliced(place < 0 ? answers.length : place, 0, other) };
}
