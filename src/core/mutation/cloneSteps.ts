import { type Move, MovingTree, type NodeMove } from "../moves/movingTree.ts";
import type { MutationTree } from "./mutationTree.ts";
import { type Reordering, rideTips } from "./rideTips.ts";

/** Some mutations of one clone. An unobserved ancestor has none, and is known by the first mutation below it. */
export interface Party {
  readonly leaves: readonly number[];
  readonly ancestorOf?: number;
}

/**
 * What a move does to a mutation tree. Mutations change their clone in
 * - `join`: the subject joins the clone `place`;
 * - `precede`: it comes to lie just above `place`;
 * - `split`: it leaves `place` for a clone below that, above `landmark` if there is one.
 *
 * A clone moves with all below it in
 * - `leave`: from under `place` to under `landmark`, or without one to under a new unobserved ancestor;
 * - `enter`: to under its sibling `place`;
 * - `gather`: to under a new unobserved ancestor, with `place`.
 */
export interface CloneMove {
  readonly kind: "join" | "precede" | "split" | "leave" | "enter" | "gather";
  readonly subject: Party;
  readonly place: Party;
  readonly landmark?: Party;
  /** The node of a clone that moves, as `MovingTree` numbers it. */
  readonly branch?: number;
}

/** One step from one mutation tree towards another. `flips` are the leaves that become or stop being tips. */
export type CloneStep = { readonly flips: readonly number[] } & (
  | { readonly move: CloneMove }
  | { readonly reordering: Reordering }
);

/** The moves, and then the reorderings that are left. */
export function cloneSteps(start: MutationTree, moves: readonly Move[], target: MutationTree): CloneStep[] {
  const { flips, reorderings } = rideTips(start, moves, target);
  const tree = new MovingTree(start);
  const tips = start.tips.slice();
  const steps = moves.map((move, step): CloneStep => {
    const located = tree.locate(move);
    const cloneMove = new MoveReader(tree, tips, flips[step]).read(located);
    tree.apply(located);
    for (const leaf of flips[step]) tips[leaf] ^= 1;
    return { move: cloneMove, flips: flips[step] };
  });
  return steps.concat(
    reorderings.map((reordering) => ({ reordering, flips: [...reordering.rising, ...reordering.sinking] })),
  );
}

/** Reads a move that is about to be made. */
class MoveReader {
  constructor(
    private readonly tree: MovingTree,
    private readonly tips: Uint8Array,
    private readonly flips: readonly number[],
  ) {}

  read({ kind, node, sibling }: NodeMove): CloneMove {
    if (kind === "pair") return this.pairing(node, sibling);
    if (kind === "lift") return this.lifting(node);
    const parent = this.tree.parents[node];
    const subject = this.party(node);
    const destination = kind === "up" ? this.party(this.tree.parents[parent], [parent]) : this.party(sibling);
    if (this.isInClone(node)) return { kind: "join", subject, place: destination };
    if (kind === "down") return { kind: "enter", subject, place: destination, branch: node };
    return { kind: "leave", subject, place: this.party(parent, [node]), landmark: destination, branch: node };
  }

  private pairing(node: number, sibling: number): CloneMove {
    const leaves = [node, sibling].filter((one) => this.isInClone(one));
    if (leaves.length > 0) {
      const below = [node, sibling].find((one) => !leaves.includes(one));
      const place = this.party(this.tree.parents[node], [node, sibling]);
      return {
        kind: "split",
        subject: { leaves },
        place,
        landmark: below === undefined ? undefined : this.party(below),
      };
    }
    const [branch, other] = this.flips.includes(node) ? [sibling, node] : [node, sibling];
    const kind = this.flips.includes(other) ? "enter" : "gather";
    return { kind, subject: this.party(branch), place: this.party(other), branch };
  }

  private lifting(node: number): CloneMove {
    const parent = this.tree.parents[node];
    const [subject, place] = [this.party(node), this.party(parent, [node])];
    const staying = this.tree.children[parent].filter((other) => other !== node);
    if (this.flips.includes(node) || (this.isInClone(node) && place.leaves.length > 0))
      return { kind: "precede", subject, place };
    if (staying.length === 2 && (this.flips.length > 0 || this.isInClone(node)))
      return this.pairing(staying[0], staying[1]);
    return this.isInClone(node) ? { kind: "precede", subject, place } : { kind: "leave", subject, place, branch: node };
  }

  private isInClone(node: number): boolean {
    return this.tips[node] === 0;
  }

  private party(node: number, leaving: readonly number[] = []): Party {
    const { children, leafCount } = this.tree;
    const membersOf = (clone: number): number[] =>
      clone < leafCount
        ? [clone]
        : children[clone].filter((child) => this.isInClone(child) && !leaving.includes(child));
    let below = node;
    while (membersOf(below).length === 0) {
      below = children[below].find((child) => !leaving.includes(child)) ?? children[below][0];
    }
    const leaves = membersOf(below).sort((a, b) => a - b);
    return below === node ? { leaves } : { leaves: [], ancestorOf: leaves[0] };
  }
}
