import { range } from "../collections.ts";
import { MovingTree, movesOfNode } from "../moves/movingTree.ts";
import { buildTree } from "../tree/buildTree.ts";
import { NONE, type Tree } from "../tree/tree.ts";

/** A seeded source of whole numbers: `random(n)` is in 0 … n − 1. */
export type Random = (bound: number) => number;

/** MurmurHash3's finaliser: spreads any change of a 32-bit value over all the bits. */
export function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export function seededRandom(seed: number): Random {
  let counter = scramble(seed + 1);
  return (bound) => {
    counter = (counter + 0x9e3779b9) | 0;
    return Math.floor(((scramble(counter) >>> 0) / 2 ** 32) * bound);
  };
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = items.slice();
  for (let last = result.length - 1; last > 0; last--) {
    const other = random(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

export const TREE_SHAPES = ["binary", "mixed", "ladder", "shallow"] as const;
type TreeShape = (typeof TREE_SHAPES)[number];

export function randomTree(leafCount: number, shape: TreeShape, random: Random): Tree {
  if (shape === "shallow") return shallowTree(leafCount, random);
  const parents = range(leafCount).map(() => NONE);
  const roots = shuffled(range(leafCount), random);
  while (roots.length > 1) {
    const degree = Math.min(roots.length, shape === "mixed" ? 2 + Math.max(0, random(5) - 2) : 2);
    for (let joined = 0; joined < degree; joined++) {
      const [child] = roots.splice(shape === "ladder" ? roots.length - 1 : random(roots.length), 1);
      parents[child] = parents.length;
    }
    roots.push(parents.length);
    parents.push(NONE);
  }
  return buildTree(leafCount, parents);
}

/** Like the paper's random inputs: at most log₂ n levels, so nodes have many children. */
function shallowTree(leafCount: number, random: Random): Tree {
  const maxDepth = Math.max(1, Math.floor(Math.log2(leafCount)) - 1);
  const innerCount = 2 + random(Math.ceil(leafCount / 4));
  const innerParents = [NONE];
  const depths = [0];
  while (depths.length < innerCount) {
    const parent = random(depths.length);
    if (depths[parent] === maxDepth) continue;
    innerParents.push(leafCount + parent);
    depths.push(depths[parent] + 1);
  }
  return buildTree(leafCount, [...range(leafCount).map(() => leafCount + random(innerCount)), ...innerParents]);
}

/** The tree after `moveCount` random moves. Some may undo others, so it is at most that far away. */
export function perturbTree(tree: Tree, moveCount: number, random: Random): Tree {
  if (tree.leafCount < 3) return tree;
  const moving = new MovingTree(tree);
  for (let made = 0; made < moveCount;) {
    const moves = movesOfNode(moving, random(moving.parents.length));
    if (moves.length === 0) continue;
    moving.apply(moves[random(moves.length)]);
    made++;
  }
  return moving.toTree();
}
