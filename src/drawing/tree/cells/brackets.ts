import { sumOf } from "../../../core/collections.ts";
import type { Round } from "../../../core/mcat/mcatSequence.ts";
import type { Clade } from "../../../core/moves/movingTree.ts";
import { type OrderedTree, preorder } from "../leafOrder.ts";
import type { Stretch, Timeline } from "../timeline.ts";
import { tonesAgainst } from "./tones.ts";

/** The clade of each node of a drawn tree, as a string. */
function cladeKeys(ordered: OrderedTree): Map<number, string> {
  const clades = new Map<number, Clade>();
  for (const node of preorder(ordered).reverse()) {
    const parts = ordered.children[node].map((child) => clades.get(child) as Clade);
    const firstLeaf = parts.reduce((first, part) => Math.min(first, part.firstLeaf), node);
    clades.set(node, { firstLeaf, size: sumOf(parts.map(({ size }) => size)) || 1 });
  }
  return new Map([...clades].map(([node, clade]) => [node, keyOf(clade)]));
}

const keyOf = ({ firstLeaf, size }: Clade): string => `${firstLeaf} ${size}`;
const inverted = <Key, Value>(map: Map<Key, Value>): Map<Value, Key> =>
  new Map([...map].map(([key, value]) => [value, key]));

/**
 * Which node on the stage, at `step`, is to become which of the target. Those of the round's match are paired as its
 * mapping has them, and any other with the node that has the same leaves.
 */
export function pairedBrackets(
  timeline: Timeline,
  stretch: Stretch,
  round: Round | undefined,
  step: number,
): Map<number, number> {
  const { leafCount } = timeline.start;
  const targetNodes = inverted(cladeKeys(timeline.at(stretch.goalStep)));
  const pairs = new Map<number, number>();
  const startNodes = inverted(cladeKeys(timeline.at(stretch.start)));
  const now = cladeKeys(timeline.at(step));
  for (const { from, to } of round?.brackets ?? []) {
    const [node, partner] = [startNodes.get(keyOf(from)), targetNodes.get(keyOf(to))];
    if (node !== undefined && partner !== undefined && now.has(node)) pairs.set(node, partner);
  }
  const taken = new Set(pairs.values());
  const toneOf = tonesAgainst(timeline.at(step), stretch.goal);
  for (const [node, key] of now) {
    const twin = node < leafCount || toneOf(node) === "quiet" ? targetNodes.get(key) : undefined;
    if (twin !== undefined && !pairs.has(node) && !taken.has(twin)) pairs.set(node, twin);
  }
  return pairs;
}
