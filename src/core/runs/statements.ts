import { range, without } from "../collections.ts";
import { leavesOfCount } from "../consensus/clusterCounts.ts";
import { placeLeaves } from "../mutation/placements.ts";
import { countsWithoutGermline } from "../mutation/units.ts";
import { clusterKeys, keyOfRest } from "../tree/clusterKeys.ts";
import { type MutationTree, NONE, rootOf, type Tree, type Trees } from "../tree/tree.ts";

/**
 * What some trees say, numbered from 0: their clusters, their splits if they are unrooted, or their orders of
 * mutations.
 */
export interface Statements {
  readonly kind: "cluster" | "split" | "order";
  readonly count: number;
  /** Those of one tree. The list may be written over by the next call. */
  madeBy(tree: number): Int32Array;
  /** For how many it stands: an order of two leaves is one of each pair of their mutations, and a germline has none. */
  worthOf(statement: number): number;
  /** The earlier and the later leaf, or those of the cluster, or those on the smaller side of the split. */
  subjectsOf(statement: number): number[];
}

export function statementsOf({ kind, trees, units }: Trees, isUnrooted: boolean): Statements {
  return kind === "mutations" ? ordersOf(trees, countsWithoutGermline(trees, units)) : clustersOf(trees, isUnrooted);
}

/** Statement i·n + j says that leaf i is before leaf j. */
function ordersOf(trees: readonly MutationTree[], counts: readonly number[]): Statements {
  const { leafCount, order, cloneEnd, end } = placeLeaves(trees);
  const list = new Int32Array((leafCount * leafCount) >> 1);
  const subjectsOf = (statement: number): number[] => [Math.floor(statement / leafCount), statement % leafCount];
  return {
    kind: "order",
    count: leafCount ** 2,
    madeBy(tree) {
      const offset = tree * leafCount;
      let length = 0;
      for (let leaf = 0; leaf < leafCount; leaf++) {
        const last = offset + end[offset + leaf];
        for (let at = offset + cloneEnd[offset + leaf]; at < last; at++) list[length++] = leaf * leafCount + order[at];
      }
      return list.subarray(0, length);
    },
    worthOf: (statement) => counts[Math.floor(statement / leafCount)] * counts[statement % leafCount],
    subjectsOf,
  };
}

function clustersOf(trees: readonly Tree[], isUnrooted: boolean): Statements {
  const [{ leafCount }] = trees;
  const all = new Int32Array(trees.length * leafCount);
  const ends = [0];
  const numbers = new KeyNumbers();
  const firstSeen = { trees: [] as number[], nodes: [] as number[] };
  trees.forEach((tree, place) => {
    const keys = isUnrooted ? splitKeys(tree) : clusterKeys(tree);
    let length = ends[place];
    for (let node = leafCount; node < rootOf(tree); node++) {
      if (keys[node] === NONE) continue;
      all[length] = numbers.of(keys[node]);
      if (all[length++] < firstSeen.trees.length) continue;
      firstSeen.trees.push(place);
      firstSeen.nodes.push(node);
    }
    ends.push(length);
  });
  return {
    kind: isUnrooted ? "split" : "cluster",
    count: firstSeen.trees.length,
    madeBy: (tree) => all.subarray(ends[tree], ends[tree + 1]),
    worthOf: () => 1,
    subjectsOf(statement) {
      const leaves = leavesOfCount({ tree: trees[firstSeen.trees[statement]], node: firstSeen.nodes[statement] });
      return isUnrooted && 2 * leaves.length > leafCount ? without(range(leafCount), leaves) : leaves;
    },
  };
}

/** A split goes by its side without leaf 0. A root with two children makes one split, or none if a child is a leaf. */
function splitKeys(tree: Tree): number[] {
  const { parents, leafCount } = tree;
  const root = rootOf(tree);
  const keys = clusterKeys(tree);
  for (let node = parents[0]; node !== root && node !== NONE; node = parents[node])
    keys[node] = keyOfRest(keys[root], keys[node]);
  const [first, last] = [parents.indexOf(root), parents.lastIndexOf(root)];
  if (last >= leafCount && parents.indexOf(root, first + 1) === last) keys[last] = NONE;
  return keys;
}

/** Numbers keys in the order of their first use. A `Map` is several times slower with keys this large. */
class KeyNumbers {
  private readonly keys: number[] = [];
  private slots = new Int32Array(1024).fill(NONE);

  of(key: number): number {
    const slot = this.slotOf(key);
    if (this.slots[slot] !== NONE) return this.slots[slot];
    this.slots[slot] = this.keys.push(key) - 1;
    if (2 * this.keys.length > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length).fill(NONE);
      for (const [number, known] of this.keys.entries()) this.slots[this.slotOf(known)] = number;
    }
    return this.keys.length - 1;
  }

  private slotOf(key: number): number {
    const { slots, keys } = this;
    let slot = key & (slots.length - 1);
    while (slots[slot] !== NONE && keys[slots[slot]] !== key) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
