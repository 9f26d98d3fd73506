import { cheapest, groupBy, range, sumOf } from "../../collections.ts";
import { DisjointSets } from "../../mcat/disjointSets.ts";
import { clusterKeys } from "../../tree/clusterKeys.ts";
import { countClusters } from "../clusterCounts.ts";
import type { BareInputs, Inputs } from "../inputs.ts";
import type { Question } from "../questions/question.ts";
import type { Sample } from "../sample.ts";

/** The most families that are looked for. More can be asked for. */
export const MOST_FAMILIES = 6;
/** A group with less of the weight, or of a single given tree, is an outlier rather than a family. */
const LEAST_SHARE = 0.04;
const MOST_OUTLIER_GROUPS = 4;
/** Two families are this many moves apart, and this share of the spread within them, beyond that spread. */
const LEAST_GAP = 2;
const GAP_OVER_SPREAD = 0.27;
/** How much more a group of few trees must show, since chance can give them something in common. */
const CHANCE_GAP = 1.5;
/** At most this share of the trees may have a neighbour in another family that is about as near as in their own. */
const MOST_AT_BORDER = 0.15;

type Group = readonly number[];

/** Parts a set into families of similar trees, by the distances within its sample. */
export class FamilyFinder {
  private readonly joins: [number, number][];
  private readonly weights: readonly number[];
  /** How often each tree of the sample was given, or drawn. */
  private readonly copies: number[];

  constructor(
    private readonly inputs: Inputs,
    private readonly sample: Sample,
    private readonly matrix: readonly Int32Array[],
  ) {
    this.weights = sample.inputs.weights;
    this.joins = wardJoins(matrix, this.weights);
    this.copies = matrix.map(() => 0);
    for (const place of sample.inputs.placeOf) this.copies[place]++;
  }

  /** The most families that lie clearly apart. It is 1 when the trees do not fall into any. */
  naturalCount(): number {
    for (let count = Math.min(MOST_FAMILIES, this.matrix.length); count > 1; count--) {
      const groups = this.sizeableGroups(count);
      if (groups && this.areApart(groups)) return count;
    }
    return 1;
  }

  /** For each distinct input, its family, numbered from the heaviest. `count` is at most the size of the sample. */
  partition(count: number): number[] {
    const groups = this.settle(this.sizeableGroups(count) ?? groupsBefore(this.joins, count));
    const familyOf =
      this.sample.isPartial && count > 1 ? this.likeliestFamilies(groups) : this.inputs.trees.map(() => 0);
    groups.forEach((group, family) => {
      for (const rank of group) familyOf[this.sample.places[rank]] = family;
    });
    const weights = groups.map(() => 0);
    for (const [place, family] of familyOf.entries()) weights[family] += this.inputs.weights[place];
    const order = range(count).sort((a, b) => weights[b] - weights[a]);
    return familyOf.map((family) => order.indexOf(family));
  }

  /** The first cut of the hierarchy with so many groups that are no outliers. The outliers are left out. */
  private sizeableGroups(count: number): Group[] | undefined {
    const isSizeable = (group: Group): boolean =>
      this.copiesIn(group) > 1 && this.weightOf(group) >= LEAST_SHARE * this.sample.inputs.totalWeight;
    for (let cut = count; cut <= Math.min(count + MOST_OUTLIER_GROUPS, this.matrix.length); cut++) {
      const groups = groupsBefore(this.joins, cut).filter(isSizeable);
      if (groups.length === count) return groups;
    }
    return undefined;
  }

  private areApart(groups: readonly Group[]): boolean {
    return groups.every((a, rank) => groups.slice(0, rank).every((b) => this.hasGap(a, b) && this.hasBorder(a, b)));
  }

  /** Noisy copies of one tree are as far apart across any two groups as within them. What is more is the gap. */
  private hasGap(a: Group, b: Group): boolean {
    const spread = (this.spreadOf(a) + this.spreadOf(b)) / 2;
    const fewest = Math.min(this.copiesIn(a), this.copiesIn(b));
    const needed = Math.max(LEAST_GAP, GAP_OVER_SPREAD * spread) * (1 + CHANCE_GAP / fewest);
    return this.meanDistance(a, b) - spread >= needed;
  }

  /** The two halves of an even drift have a gap too, but no empty land between them. */
  private hasBorder(a: Group, b: Group): boolean {
    const nearest = (tree: number, group: Group): number =>
      Math.min(
        ...group.map((other) => (other === tree && this.copies[tree] === 1 ? Infinity : this.matrix[tree][other])),
      );
    const atBorder = (own: Group, other: Group): Group =>
      own.filter((tree) => nearest(tree, other) < nearest(tree, own) + 2);
    return this.weightOf([...atBorder(a, b), ...atBorder(b, a)]) <= MOST_AT_BORDER * this.weightOf([...a, ...b]);
  }

  /** Moves every tree, outliers too, to the family with the nearest centre, as k-means does. */
  private settle(start: readonly Group[]): readonly Group[] {
    let groups = start;
    for (let round = 0; round < 3; round++) {
      const radii = groups.map((group) => this.meanDistance(group, group) / 2);
      const nearest = (tree: number): number =>
        cheapest(range(groups.length), (family) => this.meanDistance([tree], groups[family]) - radii[family]);
      const next = [...groupBy(range(this.matrix.length), nearest).values()];
      if (next.length < groups.length) break;
      groups = next;
    }
    return groups;
  }

  /** The same for all the inputs, by the clusters that they share with a family, which needs no search. */
  private likeliestFamilies(groups: readonly Group[]): number[] {
    const profiles = groups.map((group) => {
      const shares = group.map((rank) => this.weights[rank] / this.weightOf(group));
      const counts = countClusters(
        group.map((rank) => this.sample.inputs.trees[rank]),
        shares,
      );
      return { counts, norm: sumOf([...counts.values()].map(({ weight }) => weight ** 2)) };
    });
    return this.inputs.trees.map((tree) => {
      const keys = clusterKeys(tree).slice(tree.leafCount);
      const misfit = ({ counts, norm }: (typeof profiles)[number]): number =>
        norm - 2 * sumOf(keys.map((key) => counts.get(key)?.weight ?? 0));
      return profiles.indexOf(cheapest(profiles, misfit));
    });
  }

  /** The mean distance between two different given trees of a group. */
  private spreadOf(group: Group): number {
    return (this.meanDistance(group, group) * this.copiesIn(group)) / (this.copiesIn(group) - 1);
  }

  private meanDistance(a: Group, b: Group): number {
    const { matrix, weights } = this;
    let sum = 0;
    for (const row of a) for (const column of b) sum += weights[row] * weights[column] * matrix[row][column];
    return sum / (this.weightOf(a) * this.weightOf(b));
  }

  private weightOf(group: Group): number {
    return sumOf(group.map((rank) => this.weights[rank]));
  }

  private copiesIn(group: Group): number {
    return sumOf(group.map((rank) => this.copies[rank]));
  }
}

/**
 * Ward's hierarchical clustering, with the distances taken for squared ones. Gives the pairs of items
 * whose groups are joined, cheapest first.
 */
function wardJoins(matrix: readonly Int32Array[], itemWeights: readonly number[]): [number, number][] {
  const weights = itemWeights.slice();
  const costs = matrix.map((row, a) =>
    Float64Array.from(row, (distance, b) => (distance * weights[a] * weights[b]) / (weights[a] + weights[b])),
  );
  const joins: { pair: [number, number]; cost: number }[] = [];
  let live = range(matrix.length);
  // Nearest neighbours are followed until two are each other's, which makes the whole quadratic.
  const chain: number[] = [];
  while (live.length > 1) {
    if (chain.length === 0) chain.push(live[0]);
    const [last, before] = [chain[chain.length - 1], chain.at(-2)];
    const nearest = cheapest(live, (other) => (other === last ? Number.POSITIVE_INFINITY : costs[last][other]));
    if (before === undefined || costs[last][nearest] < costs[last][before]) {
      chain.push(nearest);
      continue;
    }
    const cost = costs[last][before];
    chain.length -= 2;
    joins.push({ pair: [before, last], cost });
    live = live.filter((item) => item !== last);
    for (const other of live) {
      const [a, b, c] = [weights[before], weights[last], weights[other]];
      const joined = ((a + c) * costs[before][other] + (b + c) * costs[last][other] - c * cost) / (a + b + c);
      costs[before][other] = costs[other][before] = joined;
    }
    weights[before] += weights[last];
  }
  return joins.sort((a, b) => a.cost - b.cost).map(({ pair }) => pair);
}

/** The `count` groups that there are before the last joins. */
function groupsBefore(joins: readonly [number, number][], count: number): number[][] {
  const sets = new DisjointSets();
  for (const [a, b] of joins.slice(0, joins.length + 1 - count)) sets.join(a, b);
  return [...groupBy(range(joins.length + 1), (item) => sets.leaderOf(item)).values()];
}

/** How far a family's share of an answer must be from that of the other inputs to be its own. */
const OWN_ANSWER = 0.8;

/**
 * Whether families say more than the questions do: one of them has several answers of its own.
 * `familyOf` numbers the family of each distinct input.
 */
export function familiesSayMore(
  questions: readonly Question[],
  familyOf: readonly number[],
  { weights, totalWeight }: BareInputs,
): boolean {
  const families = [...new Set(familyOf)];
  return (
    families.length > 1 &&
    families.some((family) => {
      const weightIn = (places: readonly number[]): number =>
        sumOf(places.map((place) => (familyOf[place] === family ? weights[place] : 0)));
      const own = weightIn(range(weights.length));
      const contrastsOf = ({ answers }: Question): number[] =>
        answers.map(
          ({ holders, weight }) => weightIn(holders) / own - (weight - weightIn(holders)) / (totalWeight - own),
        );
      const ownAnswers = questions.map((question) => {
        const contrasts = contrastsOf(question);
        if (!question.isExclusive) return contrasts.filter((contrast) => contrast >= OWN_ANSWER).length;
        return Number(sumOf(contrasts.map((contrast) => Math.max(0, contrast))) >= OWN_ANSWER);
      });
      return sumOf(ownAnswers) > 1;
    })
  );
}
