import { lastThat, sumOf } from "../../core/collections.ts";
import type { Round } from "../../core/mcat/mcatSequence.ts";
import { type Move, MovingTree, type NodeMove } from "../../core/moves/movingTree.ts";
import { type Group, groupOf, type MoveReport, namesInSight, reportMove } from "../../core/moves/reportMoves.ts";
import { NONE, type Tree } from "../../core/tree/tree.ts";
import { defaultOrder, leavesUnder, type OrderedTree } from "./leafOrder.ts";

/** One move as an edit of the drawn tree. */
export interface Step {
  readonly report: MoveReport;
  readonly mover: number;
  /** The node that grows, or the one that melts; otherwise `NONE`. */
  readonly born: number;
  readonly melted: number;
  /** The subtrees on either side of the mover, where it leaves and where it lands. */
  readonly neighbours: readonly number[];
  /** The nearest few above the mover, before the move. */
  readonly ancestors: readonly number[];
  readonly patches: readonly (readonly [node: number, before: readonly number[], after: readonly number[]])[];
  readonly roots: readonly [before: number, after: number];
}

const NEAR_LEVELS = 4;

/**
 * A sequence with an order for the children at every step. Nodes keep their numbers, and only the moving subtree
 * changes its place among the leaves. It stores the edits, not a tree for each step.
 */
export class Timeline {
  readonly steps: readonly Step[];
  /** The tree after the last move. */
  readonly end: Tree;
  private readonly children: (readonly number[])[];
  private root: number;
  private cursor = 0;

  constructor(
    readonly start: Tree,
    readonly moves: readonly Move[],
    startOrder: OrderedTree = defaultOrder(start),
    rounds?: readonly Round[],
  ) {
    this.children = startOrder.children.slice();
    this.root = startOrder.root;
    const tree = new MovingTree(start);
    const inSight = namesInSight(start.leafCount, moves.length, rounds);
    this.steps = moves.map((move) => this.record(tree, tree.locate(move), inSight.next().value));
    this.end = tree.toTree();
    this.cursor = moves.length;
  }

  get length(): number {
    return this.moves.length;
  }

  /** The tree after `step` moves. Its arrays are reused by the next call. */
  at(step: number): OrderedTree {
    for (; this.cursor < step; this.cursor++) this.patch(this.steps[this.cursor], 1);
    for (; this.cursor > step; this.cursor--) this.patch(this.steps[this.cursor - 1], 0);
    return { leafCount: this.start.leafCount, root: this.root, children: this.children };
  }

  /** As `at`, to keep. */
  snapshotAt(step: number): OrderedTree {
    const ordered = this.at(step);
    return { ...ordered, children: ordered.children.slice() };
  }

  /** For each node of the start tree, whether no move touches it or any of its children. */
  untouchedNodes(): boolean[] {
    const untouched = Array.from(this.start.parents, () => true);
    for (const { patches } of this.steps)
      for (const [node] of patches) if (node < untouched.length) untouched[node] = false;
    return untouched;
  }

  private patch({ patches, roots }: Pick<Step, "patches" | "roots">, side: 0 | 1): void {
    for (const patch of patches) this.children[patch[0]] = side === 0 ? patch[1] : patch[2];
    this.root = roots[side];
  }

  /** A group that is too large to list goes by where it begins and ends in the picture. */
  private withEnds(group: Group, shownAs?: readonly number[]): Group {
    if (group.leaves.length === group.size || group.tops.length > 1) return group;
    const [first, last] = [0, -1].map((side) => {
      let [node] = group.tops;
      while (node >= this.start.leafCount) node = this.children[node].at(side) as number;
      return shownAs?.[node] ?? node;
    });
    return first === last ? group : { ...group, ends: [first, last] };
  }

  private record(tree: MovingTree, move: NodeMove, shownAs?: readonly number[]): Step {
    const { kind, node, sibling } = move;
    const parent = tree.parents[node];
    const grandparent = tree.parents[parent];
    const ancestors = [parent];
    while (ancestors.length < NEAR_LEVELS && ancestors.at(-1) !== tree.root)
      ancestors.push(tree.parents[ancestors.at(-1) as number]);
    const born = kind === "pair" || kind === "lift" ? tree.parents.length : NONE;
    const siblings = this.children[parent];
    const rank = siblings.indexOf(node);
    const staying = siblings.toSpliced(rank, 1);
    // The subtree takes the shorter way: round the nearer end of its parent, or to the near side of its sibling.
    const leavesAbove = sumOf(siblings.slice(0, rank).map((other) => tree.sizes[other]));
    let goesFirst =
      sibling === NONE ? 2 * leavesAbove <= tree.sizes[parent] - tree.sizes[node] : rank < siblings.indexOf(sibling);
    const told = reportMove(tree, move, shownAs);
    let { goal } = told;
    if (kind === "up") {
      // It is said to go next to something, so it lands between that and its old parent.
      const place = this.children[grandparent].indexOf(parent);
      const [earlier, later] = [-1, 1].map((step): number | undefined => this.children[grandparent][place + step]);
      goesFirst = later === undefined || (earlier !== undefined && goesFirst);
      goal = groupOf(tree, [(goesFirst ? earlier : later) as number], shownAs);
    }
    const report = { ...told, subtree: this.withEnds(told.subtree, shownAs), goal: this.withEnds(goal, shownAs) };
    const beside = (others: readonly number[]): number[] => (goesFirst ? [node, ...others] : [...others, node]);

    const edits = new Map<number, readonly number[]>([[parent, staying]]);
    let root = this.root;
    const replace = (old: number, within: number, nodes: readonly number[]): void => {
      const children = edits.get(within) ?? this.children[within];
      if (within === NONE) root = nodes[0];
      else edits.set(within, children.toSpliced(children.indexOf(old), 1, ...nodes));
    };
    if (kind === "up") replace(parent, grandparent, beside([parent]));
    else if (kind === "down") edits.set(sibling, beside(this.children[sibling]));
    else {
      const below = kind === "pair" ? sibling : parent;
      edits.set(born, beside([below]));
      replace(below, tree.parents[below], [born]);
    }
    const melted = staying.length === 1 ? parent : NONE;
    if (melted !== NONE) {
      replace(parent, grandparent, staying);
      edits.set(parent, []);
    }

    tree.apply(move);
    const patches = [...edits].map(([edited, after]) => [edited, this.children[edited] ?? [], after] as const);
    const edit = { patches, roots: [this.root, root] as const };
    this.patch(edit, 1);

    const home = this.children[tree.parents[node]];
    const left = [siblings[rank - 1], siblings[rank + 1]].filter((other) => other !== undefined);
    const met = [home[home.indexOf(node) - 1], home[home.indexOf(node) + 1]].filter((other) => other !== undefined);
    return { ...edit, report, mover: node, born, melted, neighbours: [...left, ...met], ancestors };
  }
}

/** A stretch of a sequence's moves with one purpose: a round of the MCAT, or the way to the next tree of a tour. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** `NONE` without rounds. */
  readonly round: number;
  /** The tree that it heads for, and the step at which that is reached. */
  readonly goal: Tree;
  readonly goalStep: number;
}

/** The way to one tree of a tour. */
export interface Leg {
  readonly tree: Tree;
  readonly moveCount: number;
  readonly name?: string;
}

/** Only those with moves, or one without for a sequence that has none. */
export function stretchesOf(timeline: Timeline, rounds?: readonly Round[], legs?: readonly Leg[]): Stretch[] {
  const whole = { start: 0, end: timeline.length, round: NONE, goal: timeline.end, goalStep: timeline.length };
  let end = 0;
  const stretches = (rounds ?? legs ?? []).map((part, rank): Stretch => {
    const start = end;
    end += part.moveCount;
    return "tree" in part
      ? { start, end, round: NONE, goal: part.tree, goalStep: end }
      : { ...whole, start, end, round: rank };
  });
  return timeline.length > 0 && stretches.length > 0
    ? stretches.filter((stretch) => stretch.end > stretch.start)
    : [whole];
}

/** That of the move which is under way or comes next. */
export const stretchAt = (stretches: readonly Stretch[], position: number): Stretch =>
  stretches[lastThat(0, stretches.length - 1, (rank) => stretches[rank].start <= position)];

/** For each leaf, the last round before `round` that contracted it and has not been opened again, or `NONE`. */
export function piecesBefore(
  rounds: readonly Round[],
  round: number,
  leafCount: number,
  isOpen: (round: number) => boolean = () => false,
): number[] {
  const pieces = new Array<number>(leafCount).fill(NONE);
  for (let earlier = round - 1; earlier >= 0; earlier--) {
    const { leaves, carriedTo } = rounds[earlier];
    if (carriedTo || isOpen(earlier) || pieces[leaves[0]] !== NONE) continue;
    for (const leaf of leaves) pieces[leaf] = earlier;
  }
  return pieces;
}

/** For each leaf that travels in a stretch, the last step that moves it. */
export function lastMoves(timeline: Timeline, { start, end }: Stretch): Map<number, number> {
  const steps = new Map<number, number>();
  for (let step = start; step < end; step++) {
    for (const leaf of leavesUnder(timeline.at(step), timeline.steps[step].mover)) steps.set(leaf, step);
  }
  return steps;
}
