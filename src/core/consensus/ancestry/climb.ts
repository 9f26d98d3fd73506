import { range } from "../../collections.ts";
import { NONE } from "../../tree/tree.ts";
import type { Evidence } from "./evidence.ts";
import { Lineage } from "./lineage.ts";

/** In nodes visited; about two seconds. */
const BUDGET = 1_000_000_000;
/** Sums of shares carry rounding errors, which must not pass for gains. */
const LEAST_GAIN = 1e-7;

/** Where a node could go, and what it would be worth there. */
interface Place {
  readonly parent: number;
  /** Children of `parent` that would go under the node. */
  readonly adopted: readonly number[];
  readonly worth: number;
}

/** The parent of each node in a tree that no regraft of a subtree and no move of one node makes worth more. */
export function climb(evidence: Evidence): number[] {
  const { size, earliestFirst } = evidence;
  const lineage = new Lineage(evidence.keys);
  for (const node of earliestFirst) {
    const { parent, adopted } = bestPlace(placesForNode(lineage, node, evidence));
    lineage.attach(node, parent, adopted);
  }
  for (let work = 0, hasGained = true; hasGained && work < BUDGET; ) {
    hasGained = false;
    for (const node of earliestFirst) {
      if (moveNode(lineage, node, evidence)) hasGained = true;
      work += 100 * size;
    }
    for (const node of earliestFirst.toReversed()) {
      if (work >= BUDGET) break;
      work += size * (100 + lineage.subtree(node).length);
      if (regraft(lineage, node, evidence)) hasGained = true;
    }
  }
  return range(size).map((node) => (lineage.parents[node] === lineage.top ? NONE : lineage.parents[node]));
}

function bestPlace(places: Iterable<Place>): Place {
  let best: Place = { parent: NONE, adopted: [], worth: Number.NEGATIVE_INFINITY };
  for (const place of places) if (place.worth > best.worth + LEAST_GAIN) best = place;
  return best;
}

/** Takes a node out from between its parent and its children, and puts it where it is worth most. */
function moveNode(lineage: Lineage, node: number, evidence: Evidence): boolean {
  const present = { parent: lineage.parents[node], adopted: lineage.children[node].slice() };
  lineage.splice(node);
  const places = [...placesForNode(lineage, node, evidence, present)];
  const best = bestPlace(places);
  lineage.attach(node, best.parent, best.adopted);
  return best !== places[0];
}

/** The places for a node that is not in the tree, starting with `first` if that is given. */
function* placesForNode(
  lineage: Lineage,
  node: number,
  evidence: Evidence,
  first?: Omit<Place, "worth">,
): Generator<Place> {
  const { size, pairs, keys, cladeWorth, edgeWorth } = evidence;
  const order = lineage.subtree(lineage.top);
  const under = worthUnder(lineage, order, node, (above) => pairs[above * size + node], evidence);
  const over = new Float64Array(size + 1);
  for (let rank = order.length - 1; rank > 0; rank--) {
    over[order[rank]] += pairs[node * size + order[rank]];
    over[lineage.parents[order[rank]]] += over[order[rank]];
  }
  const placeAt = (parent: number, adopted: readonly number[]): Place => {
    let worth = under[parent] + edgeWorth(parent, node);
    let clade = keys[node];
    for (const child of adopted) {
      worth += over[child] + edgeWorth(node, child) - edgeWorth(parent, child);
      clade += lineage.clades[child];
    }
    return { parent, adopted, worth: worth + cladeWorth(clade) };
  };

  if (first) yield placeAt(first.parent, first.adopted);
  const roots = lineage.children[lineage.top];
  yield placeAt(lineage.top, roots.slice());
  // The tree must keep a single root, unless the inputs have none.
  if (roots.length > 1 && !evidence.allowsForest) return;
  for (const parent of evidence.allowsForest ? order : order.slice(1)) {
    const children = lineage.children[parent];
    yield placeAt(parent, []);
    for (const child of children) yield placeAt(parent, [child]);
    if (children.length > 1)
      yield placeAt(
        parent,
        children.filter((child) => over[child] > 0),
      );
  }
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
    for (const below of moved) worth += pairs[above * size + below];
    return worth;
  };
  const under = worthUnder(lineage, order, node, worthAbove, evidence);
  const parents = [present, ...(allowsForest ? order : order.slice(1))];
  const best = bestPlace(
    parents.map((parent) => ({ parent, adopted: [], worth: under[parent] + evidence.edgeWorth(parent, node) })),
  );
  lineage.attach(node, best.parent, []);
  return best.parent !== present;
}

/** For each node of `order`, what it and its ancestors gain when the loose subtree of `node` comes under it. */
function worthUnder(
  lineage: Lineage,
  order: readonly number[],
  node: number,
  worthAbove: (above: number) => number,
  { cladeWorth }: Evidence,
): Float64Array {
  const { parents, clades } = lineage;
  const worths = new Float64Array(parents.length);
  for (let rank = 1; rank < order.length; rank++) {
    const above = order[rank];
    const cladeGain = cladeWorth(clades[above] + clades[node]) - cladeWorth(clades[above]);
    worths[above] = worths[parents[above]] + worthAbove(above) + cladeGain;
  }
  return worths;
}
