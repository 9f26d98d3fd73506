import { cheapest, range } from "../../collections.ts";
import { seededRandom, shuffled } from "../../simulate/random.ts";
import { NONE } from "../../tree/tree.ts";
import type { Evidence } from "./evidence.ts";
import { Lineage } from "./lineage.ts";

// A small set is done before this code is compiled. Until then, index loops and plain arrays are a fifth faster.

/** In pairs added up, of which weighing one place costs as much as `PLACE_COST`. A few seconds in all. */
const BUDGET = 2_000_000_000;
const RESTART_BUDGET = 100_000_000;
const PLACE_COST = 400;
const MOST_STARTS = 5;
/** Sums of shares carry rounding errors, which must not pass for gains. */
const LEAST_GAIN = 1e-7;

/** Where a node could go. */
interface Hanging {
  readonly parent: number;
  /** Children of `parent` that would go under the node. */
  readonly adopted: readonly number[];
}

/**
 * The parent of each node in a tree that no regraft of a subtree and no move of one node makes worth more. The first
 * start adds the nodes from the earliest on; while that is cheap, others add them in seeded orders, until two
 * arrive at the same worth.
 */
export function climb(evidence: Evidence): number[] {
  const random = seededRandom(1);
  const budget = { spent: 0 };
  let best = climbFrom(evidence.earliestFirst, evidence, budget);
  for (let starts = 1; starts < MOST_STARTS && budget.spent < RESTART_BUDGET; starts++) {
    const other = climbFrom(shuffled(evidence.earliestFirst, random), evidence, budget);
    const gain = worthOf(other, evidence) - worthOf(best, evidence);
    if (Math.abs(gain) < LEAST_GAIN) break;
    if (gain > 0) best = other;
  }
  return range(evidence.size).map((node) => (best.parents[node] === best.top ? NONE : best.parents[node]));
}

function climbFrom(order: readonly number[], evidence: Evidence, budget: { spent: number }): Lineage {
  const { size } = evidence;
  const lineage = new Lineage(evidence.keys);
  for (const node of order) {
    const { parent, adopted } = bestPlace(lineage, node, evidence);
    lineage.attach(node, parent, adopted);
  }
  for (let hasGained = true; hasGained;) {
    hasGained = false;
    for (const node of order) {
      if (budget.spent >= BUDGET) return lineage;
      budget.spent += size * (PLACE_COST + lineage.subtree(node).length);
      if (moveNode(lineage, node, evidence)) hasGained = true;
      if (regraft(lineage, node, evidence)) hasGained = true;
    }
  }
  return lineage;
}

function worthOf({ parents, clades, top }: Lineage, { size, pairs, edgeWorth, cladeWorth }: Evidence): number {
  let worth = 0;
  for (let node = 0; node < size; node++) {
    worth += edgeWorth(parents[node], node) + cladeWorth(clades[node]);
    for (let above = parents[node]; above !== top; above = parents[above]) worth += pairs[above * size + node];
  }
  return worth;
}

/** Takes a node out from between its parent and its children, and puts it where it is worth most. */
function moveNode(lineage: Lineage, node: number, evidence: Evidence): boolean {
  const present = { parent: lineage.parents[node], adopted: lineage.children[node].slice() };
  lineage.splice(node);
  const best = bestPlace(lineage, node, evidence, present);
  lineage.attach(node, best.parent, best.adopted);
  return best !== present;
}

/** For a node that is not in the tree. Of equals, `present` wins. */
function bestPlace(lineage: Lineage, node: number, evidence: Evidence, present?: Hanging): Hanging {
  const { size, pairs, keys, cladeWorth, edgeWorth, allowsForest } = evidence;
  const order = lineage.subtree(lineage.top);
  const under = worthUnder(lineage, order, node, (above) => pairs[above * size + node], evidence);
  const over = new Array<number>(size + 1).fill(0);
  for (let rank = order.length - 1; rank > 0; rank--) {
    over[order[rank]] += pairs[node * size + order[rank]];
    over[lineage.parents[order[rank]]] += over[order[rank]];
  }
  const worthAt = (parent: number, adopted: readonly number[]): number => {
    let worth = under[parent] + edgeWorth(parent, node);
    let clade = keys[node];
    for (let rank = 0; rank < adopted.length; rank++) {
      const child = adopted[rank];
      worth += over[child] + edgeWorth(node, child) - edgeWorth(parent, child);
      clade += lineage.clades[child];
    }
    return worth + cladeWorth(clade);
  };

  const roots = lineage.children[lineage.top].slice();
  let best = present ?? { parent: lineage.top, adopted: roots };
  let most = worthAt(best.parent, best.adopted);
  const consider = (parent: number, adopted: readonly number[]): void => {
    const worth = worthAt(parent, adopted);
    if (worth <= most + LEAST_GAIN) return;
    best = { parent, adopted };
    most = worth;
  };
  consider(lineage.top, roots);
  // The tree must keep a single root, unless the inputs have none.
  if (roots.length > 1 && !allowsForest) return best;
  for (let rank = allowsForest ? 0 : 1; rank < order.length; rank++) {
    const parent = order[rank];
    const children = lineage.children[parent];
    consider(parent, []);
    for (let child = 0; child < children.length; child++) consider(parent, [children[child]]);
    if (children.length > 1)
      consider(
        parent,
        children.filter((child) => over[child] > 0),
      );
  }
  return best;
}

/** Cuts a node off with all below it, and hangs it where it is worth most. */
function regraft(lineage: Lineage, node: number, evidence: Evidence): boolean {
  const { size, pairs, allowsForest } = evidence;
  const present = lineage.parents[node];
  if (present === lineage.top && !allowsForest) return false;
  const moved = lineage.subtree(node);
  lineage.cut(node);
  const order = lineage.subtree(lineage.top);
  const worthAbove = (above: number): number => {
    let worth = 0;
    for (let rank = 0; rank < moved.length; rank++) worth += pairs[above * size + moved[rank]];
    return worth;
  };
  const under = worthUnder(lineage, order, node, worthAbove, evidence);
  const worthAt = (parent: number): number => under[parent] + evidence.edgeWorth(parent, node);
  const rival = cheapest(allowsForest ? order : order.slice(1), (parent) => -worthAt(parent));
  const hasGained = worthAt(rival) > worthAt(present) + LEAST_GAIN;
  lineage.attach(node, hasGained ? rival : present, []);
  return hasGained;
}

/** For each node of `order`, what it and its ancestors gain when the loose subtree of `node` comes under it. */
function worthUnder(
  lineage: Lineage,
  order: readonly number[],
  node: number,
  worthAbove: (above: number) => number,
  { cladeWorth }: Evidence,
): number[] {
  const { parents, clades } = lineage;
  const worths = new Array<number>(parents.length).fill(0);
  for (let rank = 1; rank < order.length; rank++) {
    const above = order[rank];
    const cladeGain = cladeWorth(clades[above] + clades[node]) - cladeWorth(clades[above]);
    worths[above] = worths[parents[above]] + worthAbove(above) + cladeGain;
  }
  return worths;
}
