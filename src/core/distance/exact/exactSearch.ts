import type { Move } from "../../moves/movingTree.ts";
import { NONE, type Tree } from "../../tree/tree.ts";
import { Goal } from "./goal.ts";
import { clusterMasks, MaskTree } from "./maskTree.ts";
import { hashAfter, TreeTable } from "./treeTable.ts";

/** Work left to spend, shared by several searches. */
export interface Budget {
  left: number;
}

interface Proof {
  /** No sequence is shorter than this. */
  readonly lowerBound: number;
  /** A sequence of exactly that length, if one shorter than the known one turned up. */
  readonly moves?: Move[];
}

/** Keeps each end's table to some tens of megabytes. */
const MAX_TABLE_SIZE = 1 << 19;

type Swap = [lost: number, made: number];

/**
 * Searches all trees, shared clusters broken or not, for a sequence of `lowerBound` moves, then one more, and so on
 * below `knownLength` while the budget lasts. For distinct trees of at most `MAX_MASK_LEAVES` leaves.
 */
export function exactSearch(from: Tree, to: Tree, lowerBound: number, knownLength: number, budget: Budget): Proof {
  const { leafCount } = from;
  const start = new Goal(leafCount, clusterMasks(from));
  const end = new Goal(leafCount, clusterMasks(to));
  let length = lowerBound;
  for (let lastCost = 0; length < knownLength && lastCost < budget.left; length++) {
    const before = budget.left;
    const outcome = meet(new Front(leafCount, start, end), new Front(leafCount, end, start), length, budget);
    if (outcome === "gave up") break;
    if (outcome !== "none") return { lowerBound: length, moves: movesFor(leafCount, start.masks, outcome) };
    // The next length costs several times as much; do not begin what cannot be finished.
    lastCost = 3 * (before - budget.left);
  }
  return { lowerBound: length };
}

/** One end of a breadth-first search from both ends. */
class Front {
  readonly table: TreeTable;
  depth = 0;
  private layerStart = 0;
  private readonly tree: MaskTree;
  private readonly next: Int32Array;

  constructor(
    leafCount: number,
    { masks }: Goal,
    private readonly goal: Goal,
  ) {
    this.table = new TreeTable(leafCount);
    this.tree = new MaskTree(leafCount);
    this.next = new Int32Array(leafCount);
    const hash = masks.reduce((sum, mask) => hashAfter(sum, 0, mask), 0);
    this.table.add(masks, masks.length, hash, NONE, 0, 0);
  }

  get width(): number {
    return this.table.size - this.layerStart;
  }

  /** Goes one move deeper, keeping only trees from which a sequence of `length` in all is still possible. */
  deepen(other: Front, length: number, budget: Budget): Swap[] | "none" | "gave up" {
    const { table, tree, goal, next } = this;
    const movesLeft = length - this.depth++;
    const isLast = this.depth + other.depth === length;
    const layerEnd = table.size;
    let entry = this.layerStart;
    let route: Swap[] | undefined;
    const keep = (lost: number, made: number): void => {
      const hash = hashAfter(table.hashOf(entry), lost, made);
      const count = swapInto(next, tree, lost, made);
      budget.left -= 2 + (count >> 1);
      if (table.find(next, count, hash) !== NONE || !goal.mayBeReached(next, count, movesLeft - 1)) return;
      table.add(next, count, hash, entry, lost, made);
    };
    const lookAcross = (lost: number, made: number): void => {
      const hash = hashAfter(table.hashOf(entry), lost, made);
      budget.left--;
      if (route || !other.table.mayHold(hash)) return;
      const met = other.table.find(next, swapInto(next, tree, lost, made), hash);
      if (met !== NONE) route = [...table.swapsTo(entry), [lost, made], ...backwards(other.table.swapsTo(met))];
    };
    for (; entry < layerEnd && !route; entry++) {
      if (budget.left < 0 || table.size > MAX_TABLE_SIZE) return "gave up";
      tree.load(table.data, table.offsetOf(entry), table.countOf(entry));
      budget.left -= tree.leafCount;
      if (goal.mayBeGathered(tree, movesLeft)) tree.forEachNeighbour(isLast ? lookAcross : keep);
    }
    this.layerStart = layerEnd;
    return route ?? "none";
  }
}

/** Shorter sequences are already ruled out, so the two fronts can meet only on the last step. */
function meet(forward: Front, backward: Front, length: number, budget: Budget): Swap[] | "none" | "gave up" {
  while (forward.depth + backward.depth < length && forward.width > 0 && backward.width > 0) {
    const goesForward = forward.width <= backward.width;
    const outcome = goesForward ? forward.deepen(backward, length, budget) : backward.deepen(forward, length, budget);
    if (outcome === "gave up") return outcome;
    if (outcome !== "none") return goesForward ? outcome : backwards(outcome);
  }
  return "none";
}

function backwards(swaps: readonly Swap[]): Swap[] {
  return swaps.map(([lost, made]): Swap => [made, lost]).reverse();
}

/** Writes the clusters of `tree` after a swap, still ascending, and returns their number. */
function swapInto(result: Int32Array, { masks, clusterCount }: MaskTree, lost: number, made: number): number {
  let count = 0;
  let pending = made;
  for (let rank = 0; rank < clusterCount; rank++) {
    if (pending !== 0 && pending < masks[rank]) {
      result[count++] = pending;
      pending = 0;
    }
    if (masks[rank] !== lost) result[count++] = masks[rank];
  }
  if (pending !== 0) result[count++] = pending;
  return count;
}

function movesFor(leafCount: number, masks: readonly number[], swaps: readonly Swap[]): Move[] {
  const tree = new MaskTree(leafCount).load(masks, 0, masks.length);
  const next = new Int32Array(leafCount);
  return swaps.map(([lost, made]) => {
    const move = tree.moveFor(lost, made);
    tree.load(next, 0, swapInto(next, tree, lost, made));
    return move;
  });
}
