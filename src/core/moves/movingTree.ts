import { buildMappedTree } from "../tree/buildTree.ts";
import { indexTree, NONE, rootOf, type Tree } from "../tree/tree.ts";

export type MoveKind = "up" | "down" | "pair" | "lift";

/** Names a subtree by its first leaf and its leaf count, so the name holds however the nodes are numbered. */
export interface Clade {
  readonly firstLeaf: number;
  readonly size: number;
}

/**
 * One subtree movement, as plain data.
 *
 * - `up`: the subtree joins its grandparent.
 * - `down`: it joins `sibling`, an inner node.
 * - `pair`: it forms a new node with `sibling`.
 * - `lift`: it goes to a new node just above its parent.
 */
export interface Move {
  readonly kind: MoveKind;
  readonly subtree: Clade;
  readonly sibling?: Clade;
}

/** The two sequences between a pair of trees: the paper's, and the shortest that is found. */
export const PATH_METHODS = ["mcat", "shortest"] as const;
export type PathMethod = (typeof PATH_METHODS)[number];

export class IllegalMoveError extends Error {
  override name = "IllegalMoveError";
}

/** A move by the node numbers of one `MovingTree`. `sibling` is `NONE` for up and lift. */
export interface NodeMove {
  readonly kind: MoveKind;
  readonly node: number;
  readonly sibling: number;
}

/** A tree that is edited in place, for playing long sequences. A node keeps its number for as long as it lives. */
export class MovingTree {
  readonly leafCount: number;
  readonly parents: number[];
  /** Empty for leaves and for nodes that have vanished. */
  readonly children: number[][];
  readonly sizes: number[];
  readonly firstLeaves: number[];
  root: number;

  /** With `leafClades`, each leaf stands for a subtree of a larger tree, and moves are named in that tree's terms. */
  constructor(tree: Tree, leafClades?: readonly Clade[]) {
    const index = indexTree(tree);
    this.leafCount = tree.leafCount;
    this.parents = Array.from(tree.parents);
    this.children = index.children.map((children) => children.slice());
    this.sizes = index.sizes.slice();
    this.firstLeaves = index.firstLeaves.slice();
    this.root = rootOf(tree);
    if (!leafClades) return;
    for (let node = 0; node <= this.root; node++) {
      if (node >= this.leafCount) this.measure(node);
      else ({ size: this.sizes[node], firstLeaf: this.firstLeaves[node] } = leafClades[node]);
    }
  }

  toTree(): Tree {
    return buildMappedTree(this.leafCount, this.parents).tree;
  }

  cladeOf(node: number): Clade {
    return { firstLeaf: this.firstLeaves[node], size: this.sizes[node] };
  }

  leavesOf(node: number): number[] {
    const leaves: number[] = [];
    const pending = [node];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next < this.leafCount) leaves.push(next);
      else for (const child of this.children[next]) pending.push(child);
    }
    return leaves.sort((a, b) => a - b);
  }

  name({ kind, node, sibling }: NodeMove): Move {
    const subtree = this.cladeOf(node);
    return sibling === NONE ? { kind, subtree } : { kind, subtree, sibling: this.cladeOf(sibling) };
  }

  locate({ kind, subtree, sibling }: Move): NodeMove {
    return { kind, node: this.find(subtree), sibling: sibling ? this.find(sibling) : NONE };
  }

  /** Makes the move and returns the one that undoes it. */
  apply(move: NodeMove): NodeMove {
    this.check(move);
    const { kind, node, sibling } = move;
    const parent = this.parents[node];
    const destination = kind === "up" ? this.parents[parent] : kind === "down" ? sibling : this.grow(move);
    this.children[parent].splice(this.children[parent].indexOf(node), 1);
    this.children[destination].push(node);
    this.parents[node] = destination;
    // Sizes are updated, not summed anew, since a node may have thousands of children.
    if (kind === "up" || kind === "lift") {
      this.sizes[parent] -= this.sizes[node];
      if (this.firstLeaves[parent] === this.firstLeaves[node]) this.measure(parent);
    }
    if (kind === "down") {
      this.sizes[destination] += this.sizes[node];
      this.firstLeaves[destination] = Math.min(this.firstLeaves[destination], this.firstLeaves[node]);
    } else if (kind !== "up") this.measure(destination);

    if (this.children[parent].length === 1) {
      const [survivor] = this.children[parent];
      this.melt(parent);
      return kind === "up" ? { kind: "pair", node, sibling: survivor } : { kind: "lift", node, sibling: NONE };
    }
    if (kind === "up" || kind === "lift") return { kind: "down", node, sibling: parent };
    return { kind: "up", node, sibling: NONE };
  }

  find({ firstLeaf, size }: Clade): number {
    let node = firstLeaf >= 0 && firstLeaf < this.leafCount ? firstLeaf : NONE;
    while (node !== NONE && this.sizes[node] < size) node = this.parents[node];
    if (node === NONE || this.sizes[node] !== size || this.firstLeaves[node] !== firstLeaf) {
      throw new IllegalMoveError("The move names a subtree that this tree does not have.");
    }
    return node;
  }

  private check({ kind, node, sibling }: NodeMove): void {
    const parent = this.parents[node];
    if (parent === NONE) throw new IllegalMoveError("The whole tree cannot move.");
    if (kind === "up" && parent === this.root) throw new IllegalMoveError("A child of the root cannot move up.");
    if ((kind === "down" || kind === "pair") && (sibling === node || this.parents[sibling] !== parent)) {
      throw new IllegalMoveError(`A ${kind} move needs a sibling.`);
    }
    if (kind === "down" && sibling < this.leafCount) throw new IllegalMoveError("Nothing can move down into a leaf.");
    if ((kind === "pair" || kind === "lift") && this.children[parent].length < 3) {
      throw new IllegalMoveError(`A ${kind} move needs a parent with three or more children.`);
    }
  }

  /** Puts a new node on the edge above the sibling (pair) or the parent (lift). */
  private grow({ kind, node, sibling }: NodeMove): number {
    const below = kind === "pair" ? sibling : this.parents[node];
    const grown = this.parents.length;
    this.parents.push(NONE);
    this.children.push([below]);
    this.sizes.push(0);
    this.firstLeaves.push(NONE);
    this.replace(below, grown);
    this.parents[below] = grown;
    return grown;
  }

  private melt(node: number): void {
    this.replace(node, this.children[node][0]);
    this.children[node] = [];
    this.parents[node] = NONE;
  }

  private replace(old: number, replacement: number): void {
    const parent = this.parents[old];
    this.parents[replacement] = parent;
    if (parent === NONE) this.root = replacement;
    else this.children[parent][this.children[parent].indexOf(old)] = replacement;
  }

  private measure(node: number): void {
    let size = 0;
    let firstLeaf = this.firstLeaves[this.children[node][0]];
    for (const child of this.children[node]) {
      size += this.sizes[child];
      firstLeaf = Math.min(firstLeaf, this.firstLeaves[child]);
    }
    this.sizes[node] = size;
    this.firstLeaves[node] = firstLeaf;
  }
}

/** The tree after the moves. Throws `IllegalMoveError` at the first that is not legal. */
export function applyMoves(tree: Tree, moves: readonly Move[]): Tree {
  const moving = new MovingTree(tree);
  for (const move of moves) moving.apply(moving.locate(move));
  return moving.toTree();
}

/** The sequence that leads from the end of `moves` back to `tree`. */
export function invertMoves(tree: Tree, moves: readonly Move[]): Move[] {
  const moving = new MovingTree(tree);
  return moves.map((move) => moving.name(moving.apply(moving.locate(move)))).reverse();
}

/** Restates moves on `tree` for a larger tree, in which leaf `i` is the subtree `leafClades[i]`. */
export function expandMoves(tree: Tree, moves: readonly Move[], leafClades: readonly Clade[]): Move[] {
  const small = new MovingTree(tree);
  const large = new MovingTree(tree, leafClades);
  return moves.map((move) => {
    const located = small.locate(move);
    const expanded = large.name(located);
    small.apply(located);
    large.apply(located);
    return expanded;
  });
}

/** Every legal move of one subtree. */
export function movesOfNode(tree: MovingTree, node: number): NodeMove[] {
  const parent = tree.parents[node];
  if (parent === NONE) return [];
  const hasRoom = tree.children[parent].length >= 3;
  const moves: NodeMove[] = [];
  if (parent !== tree.root) moves.push({ kind: "up", node, sibling: NONE });
  if (hasRoom) moves.push({ kind: "lift", node, sibling: NONE });
  for (const sibling of tree.children[parent]) {
    if (sibling === node) continue;
    if (sibling >= tree.leafCount) moves.push({ kind: "down", node, sibling });
    if (hasRoom) moves.push({ kind: "pair", node, sibling });
  }
  return moves;
}

/** Every legal move. Several may give the same tree: pairing a with b is pairing b with a. */
export function listMoves(tree: Tree): Move[] {
  const moving = new MovingTree(tree);
  return moving.parents.flatMap((_, node) => movesOfNode(moving, node).map((move) => moving.name(move)));
}
