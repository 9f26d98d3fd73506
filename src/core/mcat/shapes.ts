import { indexTree, type Tree } from "../tree/tree.ts";

/** Numbers shapes so that two subtrees get the same number exactly when they are the same but for their labels. */
export class Shapes {
  private readonly numbers = new Map<number | string, number>();
  private readonly byTree = new Map<Tree, number[]>();

  /** The shape of each node (Aho, Hopcroft and Ullman's numbering). */
  of(tree: Tree): readonly number[] {
    const known = this.byTree.get(tree);
    if (known) return known;
    const shapes: number[] = [];
    for (const children of indexTree(tree).children)
      shapes.push(children.length === 0 ? 0 : this.join(children, shapes));
    this.byTree.set(tree, shapes);
    return shapes;
  }

  private join(children: readonly number[], shapes: readonly number[]): number {
    const low = Math.min(shapes[children[0]], shapes[children[1]]);
    const high = Math.max(shapes[children[0]], shapes[children[1]]);
    // Most nodes have two children, and a number is a much quicker key than a string.
    const key =
      children.length === 2
        ? (high * (high + 1)) / 2 + low
        : children
            .map((child) => shapes[child])
            .sort((a, b) => a - b)
            .join();
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.numbers.size + 1;
      this.numbers.set(key, number);
    }
    return number;
  }
}
