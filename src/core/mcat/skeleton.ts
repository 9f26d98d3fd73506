import type { Clade, Move } from "../moves/movingTree.ts";
import { indexTree, NONE, type Tree } from "../tree/tree.ts";

/**
 * A tree that keeps its one-child and empty nodes, so that brackets stay where a plan expects them. A hop across one
 * of its edges is either one legal move of the real tree or no change at all; only the former are recorded.
 */
export class Skeleton {
  readonly parents: number[];
  readonly moves: Move[] = [];
  private readonly children: number[][];
  private readonly sizes: number[];
  private readonly firstLeaves: number[];

  /** Leaf `i` of `tree` stands for the subtree `leafClades[i]` of the real tree. */
  constructor(tree: Tree, leafClades: readonly Clade[]) {
    const index = indexTree(tree);
    this.parents = Array.from(tree.parents);
    this.children = index.children.slice() as number[][];
    this.firstLeaves = index.firstLeaves.map((leaf) => leafClades[leaf].firstLeaf);
    this.sizes = this.parents.map((_, node) => (node < tree.leafCount ? leafClades[node].size : 0));
    for (let node = 0; node < this.parents.length - 1; node++) this.sizes[this.parents[node]] += this.sizes[node];
  }

  /** The children with a leaf below them. */
  liveChildren(node: number): number[] {
    return this.children[node].filter((child) => this.sizes[child] > 0);
  }

  /** A new, empty child of `parent`. */
  addBelow(parent: number): number {
    const node = this.parents.push(parent) - 1;
    this.children.push([]);
    this.sizes.push(0);
    this.firstLeaves.push(NONE);
    if (parent !== NONE) this.children[parent] = [...this.children[parent], node];
    return node;
  }

  /** A new node on the edge above `below`. */
  addAbove(below: number): number {
    const parent = this.parents[below];
    const node = this.addBelow(parent);
    if (parent !== NONE) this.children[parent] = this.children[parent].filter((child) => child !== below);
    this.parents[below] = node;
    this.children[node] = [below];
    this.measure(node);
    return node;
  }

  /** Moves `node` to its grandparent or into a sibling. */
  hop(node: number, destination: number): void {
    const parent = this.parents[node];
    const goesUp = destination === this.parents[parent];
    const move = goesUp ? this.upMove(node, parent, destination) : this.downMove(node, parent, destination);
    if (move && this.sizes[node] > 0) this.moves.push(move);
    // Child lists start out shared with the tree's index, so they are replaced, never edited.
    this.children[parent] = this.children[parent].filter((child) => child !== node);
    this.children[destination] = [...this.children[destination], node];
    this.parents[node] = destination;
    this.measure(goesUp ? parent : destination);
  }

  private upMove(node: number, parent: number, grandparent: number): Move | undefined {
    if (this.sizes[parent] === this.sizes[node]) return undefined;
    if (this.sizes[grandparent] > this.sizes[parent]) return { kind: "up", subtree: this.cladeOf(node) };
    return this.liveChildren(parent).length > 2 ? { kind: "lift", subtree: this.cladeOf(node) } : undefined;
  }

  private downMove(node: number, parent: number, sibling: number): Move | undefined {
    if (this.sizes[sibling] === 0) return undefined;
    const named = { subtree: this.cladeOf(node), sibling: this.cladeOf(sibling) };
    if (this.liveChildren(sibling).length > 1) return { kind: "down", ...named };
    return this.sizes[parent] > this.sizes[node] + this.sizes[sibling] ? { kind: "pair", ...named } : undefined;
  }

  private cladeOf(node: number): Clade {
    return { firstLeaf: this.firstLeaves[node], size: this.sizes[node] };
  }

  private measure(node: number): void {
    this.sizes[node] = 0;
    for (const child of this.liveChildren(node)) {
      if (this.sizes[node] === 0 || this.firstLeaves[child] < this.firstLeaves[node]) {
        this.firstLeaves[node] = this.firstLeaves[child];
      }
      this.sizes[node] += this.sizes[child];
    }
  }
}
