import { NONE } from "../../tree/tree.ts";

/** A tree with one clone to a node, edited in place. It starts with every node loose. */
export class Lineage {
  /** An extra node above the root, or above the roots of a forest. */
  readonly top: number;
  readonly parents: number[];
  readonly children: number[][];
  /** For each node, the sum of its key and those of all below it. */
  readonly clades: number[];

  constructor(keys: readonly number[]) {
    this.top = keys.length;
    this.clades = [...keys, 0];
    this.parents = this.clades.map(() => NONE);
    this.children = this.clades.map(() => []);
  }

  /** The node and all below it, parents first. */
  subtree(node: number): number[] {
    const nodes = [node];
    for (let next = 0; next < nodes.length; next++) {
      const children = this.children[nodes[next]];
      for (let child = 0; child < children.length; child++) nodes.push(children[child]);
    }
    return nodes;
  }

  /** Makes a node loose, with all below it. */
  cut(node: number): void {
    const siblings = this.children[this.parents[node]];
    siblings.splice(siblings.indexOf(node), 1);
    this.addToClades(this.parents[node], -this.clades[node]);
    this.parents[node] = NONE;
  }

  /** Makes a node loose, and leaves its children to its parent. */
  splice(node: number): void {
    const parent = this.parents[node];
    for (const child of this.children[node].slice()) {
      this.cut(child);
      this.attach(child, parent, []);
    }
    this.cut(node);
  }

  /** Hangs a loose node from `parent`, and moves the `adopted` children of that under it. */
  attach(node: number, parent: number, adopted: readonly number[]): void {
    this.parents[node] = parent;
    this.children[parent].push(node);
    this.addToClades(parent, this.clades[node]);
    for (const child of adopted) {
      this.cut(child);
      this.attach(child, node, []);
    }
  }

  private addToClades(lowest: number, amount: number): void {
    for (let node = lowest; node !== NONE; node = this.parents[node]) this.clades[node] += amount;
  }
}
