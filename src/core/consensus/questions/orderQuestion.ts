import { groupBy, range, sumOf, without } from "../../collections.ts";
import type { MutationTree } from "../../mutation/mutationTree.ts";
import { ORDERS, orderIn } from "../../mutation/orders.ts";
import { type Placements, placementsOf } from "../../mutation/placements.ts";
import { scramble } from "../../simulate/random.ts";
import { NONE } from "../../tree/tree.ts";
import { type Inputs, isMost } from "../inputs.ts";
import { firmOrderTest } from "../settled/level.ts";
import { type Answer, answerOf, answersBy, areTelling, type Claim, MOST_ANSWERS, type Question } from "./question.ts";

const ALWAYS_SPELLED_OUT = 3;

/** In what order the leaves of an open box arose. */
export function orderQuestion(
  subjects: readonly number[],
  inputs: Inputs<MutationTree>,
  level: number,
): Omit<Question, "disagreement"> {
  const placements = placementsOf(inputs);
  const lineageAt = (place: number): Lineage => lineageOf(subjects, placements, place);
  const patterns = answersBy(inputs, (place) => keyOf(lineageAt(place)), lineageAt);
  if (subjects.length <= ALWAYS_SPELLED_OUT || areTelling(patterns, inputs)) {
    return { kind: "order", subjects, answers: patterns, isExclusive: true };
  }
  const strays = straysOf(subjects, inputs, lineageAt);
  if (strays) return { kind: "order", subjects, answers: strays, isExclusive: false };
  const isFirmOrder = firmOrderTest(inputs, level);
  const firmOrders = subjects.flatMap((leaf) =>
    subjects.filter((other) => isFirmOrder(leaf, other, "before")).map((other) => [leaf, other] as const),
  );
  return { kind: "order", subjects, answers: howEarly(subjects, inputs, lineageAt), isExclusive: false, firmOrders };
}

type Lineage = Extract<Claim, { kind: "lineage" }>;

/** The input at a place, with all but the subjects left out. */
function lineageOf(subjects: readonly number[], { leafCount, start, end }: Placements, place: number): Lineage {
  const offset = place * leafCount;
  const clones: number[][] = [];
  const parents: number[] = [];
  for (const leaf of subjects.toSorted((a, b) => start[offset + a] - start[offset + b])) {
    let above = clones.length - 1;
    if (above >= 0 && start[offset + clones[above][0]] === start[offset + leaf]) {
      clones[above].push(leaf);
      continue;
    }
    while (above !== NONE && end[offset + clones[above][0]] <= start[offset + leaf]) above = parents[above];
    clones.push([leaf]);
    parents.push(above);
  }
  return { kind: "lineage", clones, parents };
}

/** The same in whatever order an input has its branches. */
function keyOf({ clones, parents }: Lineage): number {
  let [high, low] = [0, 0];
  clones.forEach((leaves, clone) => {
    const above = parents[clone] === NONE ? 0 : scramble(clones[parents[clone]][0] + 1);
    for (const leaf of leaves) {
      const part = scramble(scramble(above ^ (leaves[0] + 1)) + leaf);
      high = (high + part) >>> 0;
      low = (low + scramble(part + leaf)) & 0x1fffff;
    }
  });
  return high * 2 ** 21 + low;
}

/** Where most inputs have most of the subjects in one clone: those that have all in it, and who leaves it, which way. */
function straysOf(
  subjects: readonly number[],
  inputs: Inputs<MutationTree>,
  lineageAt: (place: number) => Lineage,
): Answer[] | undefined {
  const cores = inputs.trees.map((_, place) =>
    lineageAt(place).clones.find(({ length }) => 2 * length > subjects.length),
  );
  if (!isMost(sumOf(inputs.weights.filter((_, place) => cores[place])), inputs.totalWeight)) return undefined;
  const strayings = cores.flatMap((core, place) =>
    core
      ? without(subjects, core).map((leaf) => ({ place, leaf, order: orderIn(inputs.trees[place], leaf, core[0]) }))
      : [],
  );
  const strays = [...groupBy(strayings, ({ leaf, order }) => `${leaf} ${order}`).values()].map((alike) => {
    const [{ leaf, order }] = alike;
    return answerOf(
      { kind: "stray", leaf, order } as Claim,
      alike.map(({ place }) => place),
      inputs,
    );
  });
  const whole = range(cores.length).filter((place) => cores[place]?.length === subjects.length);
  return [
    answerOf({ kind: "lineage", clones: [subjects], parents: [NONE] }, whole, inputs),
    ...strays.sort((a, b) => b.weight - a.weight).slice(0, MOST_ANSWERS - 1),
  ];
}

/** For each subject, the inputs that have it first, and how many come before it. The earliest on average lead. */
function howEarly(subjects: readonly number[], inputs: Inputs, lineageAt: (place: number) => Lineage): Answer[] {
  const tallies = new Map(subjects.map((leaf) => [leaf, { holders: [] as number[], ranks: subjects.map(() => 0) }]));
  inputs.weights.forEach((weight, place) => {
    const { clones, parents } = lineageAt(place);
    const hasOneTop = parents.lastIndexOf(NONE) === 0;
    const ranks: number[] = [];
    clones.forEach((leaves, clone) => {
      const parent = parents[clone];
      ranks.push(parent === NONE ? 0 : ranks[parent] + clones[parent].length);
      for (const leaf of leaves) {
        const tally = tallies.get(leaf) as { holders: number[]; ranks: number[] };
        tally.ranks[ranks[clone]] += weight / inputs.totalWeight;
        if (clone === 0 && hasOneTop) tally.holders.push(place);
      }
    });
  });
  const meanOf = (ranks: readonly number[]): number => sumOf(ranks.map((share, rank) => share * rank));
  return [...tallies]
    .map(([leaf, { holders, ranks }]) => ({ ...answerOf({ kind: "first", leaf }, holders, inputs), ranks }))
    .sort((a, b) => meanOf(a.ranks) - meanOf(b.ranks));
}

/** How the inputs order any two mutations. */
export function pairQuestion(first: number, second: number, inputs: Inputs<MutationTree>): Question {
  const orders = inputs.trees.map((tree) => orderIn(tree, first, second));
  const answers = ORDERS.map((order) => {
    const holders = range(orders.length).filter((place) => orders[place] === order);
    const clones = { before: [[first], [second]], after: [[second], [first]], together: [[first, second]] };
    const claim: Claim =
      order === "apart"
        ? { kind: "lineage", clones: clones.before, parents: [NONE, NONE] }
        : { kind: "lineage", clones: clones[order], parents: clones[order].map((_, clone) => clone - 1) };
    return answerOf(claim, holders, inputs);
  });
  return { kind: "order", subjects: [first, second], answers, isExclusive: true, disagreement: 0 };
}
