import { groupBy } from "../collections.ts";
import { coveringNodes } from "../tree/sharedClusters.ts";
import { indexTree, isWithin, NONE, rootOf, type Tree, type TreeIndex } from "../tree/tree.ts";
import { DisjointSets } from "./disjointSets.ts";
import type { Shapes } from "./shapes.ts";

/** A node of each tree, with those of their children that could be in a match. */
export interface NodePair {
  readonly other: number;
  readonly children: readonly number[];
  readonly otherChildren: readonly number[];
  /** No match under this pair has more leaves. */
  readonly bound: number;
}

/** Children of the two nodes that are connected by shared leaves, and hold the same leaves on both sides. */
interface UsableGroup {
  readonly children: readonly number[];
  readonly otherChildren: readonly number[];
}

/**
 * Finds the pairs of nodes that can hold a match. In a usable group either some child spreads over several children
 * of the other node, which is then its cover, or one child equals another. So there are O(n) pairs, not O(n²).
 */
export class NodePairs {
  private readonly index: TreeIndex;
  private readonly otherIndex: TreeIndex;
  private readonly covers: readonly number[];
  private readonly otherCovers: readonly number[];
  private readonly shapes: readonly number[];
  readonly otherShapes: readonly number[];
  private readonly partners: readonly (number[] | undefined)[];

  constructor(tree: Tree, other: Tree, shapes: Shapes) {
    this.index = indexTree(tree);
    this.otherIndex = indexTree(other);
    this.covers = coveringNodes(tree, other);
    this.otherCovers = coveringNodes(other, tree);
    this.shapes = shapes.of(tree);
    this.otherShapes = shapes.of(other);
    const partners = new Array<number[] | undefined>(tree.parents.length).fill(undefined);
    const propose = (node: number, partner: number): void => {
      const known = partners[node];
      if (!known) partners[node] = [partner];
      else if (!known.includes(partner)) known.push(partner);
    };
    for (let node = 0; node < rootOf(tree); node++) {
      const cover = this.covers[node];
      if (node >= tree.leafCount) propose(tree.parents[node], cover);
      if (this.otherIndex.sizes[cover] === this.index.sizes[node]) propose(tree.parents[node], other.parents[cover]);
    }
    for (let node = other.leafCount; node < rootOf(other); node++) propose(this.otherCovers[node], other.parents[node]);
    this.partners = partners;
  }

  /** The pairs with `node` under which a match could have more than `toBeat` leaves. */
  at(node: number, toBeat: number): NodePair[] {
    const { index, otherIndex, shapes, otherShapes } = this;
    const pairs: NodePair[] = [];
    for (const other of this.partners[node] ?? []) {
      if (Math.min(index.sizes[node], otherIndex.sizes[other]) <= toBeat) continue;
      const inside = index.children[node].filter((child) => isWithin(otherIndex, this.covers[child], other));
      if (sizeOf(inside, index) <= toBeat) continue;
      const otherInside = otherIndex.children[other].filter((child) => isWithin(index, this.otherCovers[child], node));
      if (sizeOf(otherInside, otherIndex) <= toBeat) continue;
      const children = withShapeAmong(inside, shapes, otherInside, otherShapes);
      const otherChildren = withShapeAmong(otherInside, otherShapes, inside, shapes);
      const bound = Math.min(sizeOf(children, index), sizeOf(otherChildren, otherIndex));
      if (bound > toBeat) pairs.push({ other, children, otherChildren, bound });
    }
    return pairs;
  }

  usableGroups({ children, otherChildren }: NodePair): UsableGroup[] {
    const { index, otherIndex } = this;
    const owners = new Array<number>(index.leafOrder.length).fill(NONE);
    for (const child of children) {
      const start = index.starts[child];
      for (let rank = start; rank < start + index.sizes[child]; rank++) owners[index.leafOrder[rank]] = child;
    }
    const connected = new DisjointSets();
    const ownerOf = (otherChild: number): number => owners[otherIndex.firstLeaves[otherChild]];
    const covered = otherChildren.filter((otherChild) => {
      const start = otherIndex.starts[otherChild];
      const first = ownerOf(otherChild);
      for (let rank = start; rank < start + otherIndex.sizes[otherChild]; rank++) {
        const owner = owners[otherIndex.leafOrder[rank]];
        if (owner === NONE) return false;
        if (owner !== first) connected.join(first, owner);
      }
      return true;
    });
    const otherSides = groupBy(covered, (otherChild) => connected.leaderOf(ownerOf(otherChild)));
    return [...groupBy(children, (child) => connected.leaderOf(child))]
      .map(([leader, members]) => ({ children: members, otherChildren: otherSides.get(leader) ?? [] }))
      .filter((group) => sizeOf(group.children, index) === sizeOf(group.otherChildren, otherIndex));
  }
}

export function sizeOf(nodes: readonly number[], { sizes }: TreeIndex): number {
  let size = 0;
  for (const node of nodes) size += sizes[node];
  return size;
}

function withShapeAmong(
  nodes: readonly number[],
  shapes: readonly number[],
  others: readonly number[],
  otherShapes: readonly number[],
): number[] {
  const offered = others.map((other) => otherShapes[other]);
  return nodes.filter((node) => offered.includes(shapes[node]));
}
