import { cheapest, groupBy, range, sumOf, without } from "../../collections.ts";
import { seededRandom, shuffled } from "../../simulate/random.ts";
import { restrictTree } from "../../tree/buildTree.ts";
import { nearestCluster } from "../../tree/sharedClusters.ts";
import { rootOf, type Tree } from "../../tree/tree.ts";
import { clusterCountsOf, leavesOfCount } from "../clusterCounts.ts";
import { type Inputs, isMost } from "../inputs.ts";
import { majorityConsensus } from "../methods/baselines.ts";
import { atMost } from "../sample.ts";
import { clusterSupport, type Support } from "../support/support.ts";
import { blameOfLeaves, type WeightedPair } from "./blame.ts";

const MOST_LEFT_OUT = 8;
/** In leaves times trees. The search for the leaves looks at no more; what they gain is counted on all the inputs. */
const SEARCH_SIZE = 12_000;
const LEAST_GAIN = 1.5;

/** Where a leaf hangs in some inputs: above this node of the tree without the unstable leaves. */
interface Attachment {
  readonly node: number;
  /** The places of those inputs. */
  readonly holders: readonly number[];
  readonly weight: number;
}

/** How many inner branches are in most of the inputs, and their mean share of the inputs. */
interface Firmness {
  readonly branches: number;
  readonly support: number;
}

/** A few leaves whose wandering hides what the inputs agree on otherwise. */
export interface Unstable {
  /** Worst first. */
  readonly leaves: readonly number[];
  /** Leaf `i` of `tree` is leaf `kept[i]` of the inputs. */
  readonly kept: readonly number[];
  /** Majority rule without them, with its support. */
  readonly tree: Tree;
  readonly support: Support;
  readonly before: Firmness;
  readonly after: Firmness;
  /** For each of the leaves, commonest first. */
  readonly attachments: readonly (readonly Attachment[])[];
}

/** The search compares every cluster of one tree with every cluster of another. */
export const seeksUnstable = ({ leafCount }: Tree): boolean => leafCount <= 2000;

export function findUnstable(inputs: Inputs): Unstable | undefined {
  const [{ leafCount }] = inputs.trees;
  if (!seeksUnstable(inputs.trees[0])) return undefined;
  const leaves = leavesWorthLeavingOut(atMost(inputs, Math.max(40, Math.floor(SEARCH_SIZE / leafCount))));
  if (leaves.length === 0) return undefined;
  const pruned = withoutLeaves(inputs, leaves);
  const [before, after] = [firmnessOf(inputs), firmnessOf(pruned)];
  if (gainOf({ before, after }) < LEAST_GAIN) return undefined;
  const kept = without(range(leafCount), leaves);
  const tree = majorityConsensus(pruned);
  const attachments = leaves.map((leaf) => attachmentsOf(leaf, inputs, tree, kept));
  return { leaves, kept, tree, support: clusterSupport(tree, pruned), before, after, attachments };
}

function firmnessOf(inputs: Inputs): Firmness {
  const held = [...clusterCountsOf(inputs).values()].filter(
    ({ weight, tree, node }) => node !== rootOf(tree) && isMost(weight, inputs.totalWeight),
  );
  const summed = sumOf(held.map(({ weight }) => weight)) / inputs.totalWeight;
  return { branches: held.length, support: summed / Math.max(1, held.length) };
}

/** On a ladder a wanderer costs support rather than branches. */
const summedSupport = ({ branches, support }: Firmness): number => branches * support;

/** In fully supported branches. */
export const gainOf = ({ before, after }: Pick<Unstable, "before" | "after">): number =>
  summedSupport(after) - summedSupport(before);

function withoutLeaves(inputs: Inputs, leaves: readonly number[]): Inputs {
  const kept = without(range(inputs.trees[0].leafCount), leaves);
  return { ...inputs, trees: inputs.trees.map((tree) => restrictTree(tree, kept)) };
}

/**
 * Several wanderers hide the same branches, so that leaving out any one of them gains nothing. So the suspects go
 * out together, worst first, and then each is let back in unless that loses more than half a branch.
 */
function leavesWorthLeavingOut(inputs: Inputs): number[] {
  const { trees } = inputs;
  const [{ leafCount }] = trees;
  const worthOf = (leaves: readonly number[]): number =>
    summedSupport(firmnessOf(withoutLeaves(inputs, leaves))) - leaves.length / 2;
  const suspects: number[] = [];
  while (suspects.length < Math.min(MOST_LEFT_OUT, Math.floor(leafCount / 5))) {
    suspects.push(without(range(leafCount), suspects)[worstLeaf(withoutLeaves(inputs, suspects))]);
  }
  const prefixes = range(suspects.length + 1).map((count) => suspects.slice(0, count));
  let leaves = cheapest(prefixes, (prefix) => -worthOf(prefix));
  for (const leaf of leaves.toReversed())
    leaves = cheapest([without(leaves, [leaf]), leaves], (some) => -worthOf(some));
  return leaves;
}

const PAIRS_JUDGED = 24;

function worstLeaf({ trees, weights }: Inputs): number {
  const order = shuffled(range(trees.length), seededRandom(1));
  const pairs = order.slice(0, PAIRS_JUDGED).map((place, rank): WeightedPair => {
    const other = order[(rank + 1) % order.length];
    return { trees: [trees[place], trees[other]], weight: weights[place] * weights[other] };
  });
  // A leaf that alone keeps two clusters apart is worth leaving out; one of a crowd that does is not.
  const blame = blameOfLeaves(pairs, (count) => 1 / count ** 2);
  return cheapest(range(blame.length), (leaf) => -blame[leaf]);
}

/** In each input a leaf sits beside some kept leaves. It attaches at the node that is most like those. */
function attachmentsOf(leaf: number, { trees, weights }: Inputs, tree: Tree, kept: readonly number[]): Attachment[] {
  const keptNumbers = new Map(kept.map((original, number) => [original, number]));
  const byNode = groupBy(range(trees.length), (place) => {
    const input = trees[place];
    let beside: number[] = [];
    for (let node = input.parents[leaf]; beside.length === 0; node = input.parents[node]) {
      beside = leavesOfCount({ tree: input, node }).flatMap((other) => keptNumbers.get(other) ?? []);
    }
    return beside.length === 1 ? beside[0] : nearestCluster(tree, beside).node;
  });
  return [...byNode]
    .map(([node, holders]) => ({ node, holders, weight: sumOf(holders.map((place) => weights[place])) }))
    .sort((a, b) => b.weight - a.weight);
}
