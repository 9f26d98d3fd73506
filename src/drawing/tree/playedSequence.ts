import type { Dashes } from "../../analysis/pair.ts";
import type { Round } from "../../core/mcat/mcatSequence.ts";
import type { Move } from "../../core/moves/movingTree.ts";
import { type CloneStep, cloneSteps } from "../../core/mutation/cloneSteps.ts";
import { mutationTreeOf } from "../../core/mutation/mutationTree.ts";
import type { Naming, Tree } from "../../core/tree/tree.ts";
import { describeCloneSteps } from "../../wording/describeClones.ts";
import type { RoundNote } from "../../wording/describeRound.ts";
import { shown } from "../../wording/shortNames.ts";
import type { Key } from "../key.ts";
import type { Size } from "../marks.ts";
import { orderLike } from "./leafOrder.ts";
import type { NamedTree, StillTree } from "./stillTree.ts";
import { type Leg, type Stretch, stretchesOf, Timeline } from "./timeline.ts";

/** Moves from one tree to another. */
export type Sequence = Naming & {
  readonly start: Tree;
  readonly moves: readonly Move[];
  /** For mutation trees: where the reorderings lead. */
  readonly target?: Tree;
  readonly rounds?: readonly Round[];
  /** For a tour: the trees that it passes. */
  readonly legs?: readonly Leg[];
  readonly dashed?: readonly [start?: Dashes, target?: Dashes];
  /** The start and the target with the leaves that only one of them has. */
  readonly wholes?: readonly NamedTree[];
  /** A leaf order to start from. */
  readonly rows?: readonly number[];
};

/** A sequence with what both drawings need of it. Its steps are the moves, and then any reorderings. */
export type Steps = Sequence & {
  readonly target: Tree;
  readonly timeline: Timeline;
  readonly stretches: readonly Stretch[];
  /** Empty for cell trees. */
  readonly cloneSteps: readonly CloneStep[];
  readonly length: number;
};

export function stepsOf(sequence: Sequence): Steps {
  const { start, moves, rounds, legs, rows, kind } = sequence;
  const timeline = new Timeline(start, moves, rows && orderLike(start, rows), rounds);
  const { target = timeline.end } = sequence;
  const steps = kind === "mutations" ? cloneSteps(mutationTreeOf(start), moves, mutationTreeOf(target)) : [];
  const stretches = stretchesOf(timeline, rounds, legs);
  return { ...sequence, target, timeline, stretches, cloneSteps: steps, length: Math.max(moves.length, steps.length) };
}

/** The frame that a sequence is played in, and how much of the tree the user wants to see. */
export interface Staging {
  readonly size: Size;
  readonly fontSize: number;
  /** All of a crowded tree, rather than the surroundings of the move. */
  readonly isWhole?: boolean;
  readonly isFolded?: boolean;
  readonly isCard?: boolean;
  /** Nothing cuts the picture off at its size, so it must stay within it. */
  readonly isUnframed?: boolean;
  /** Every name of a clone, in full. */
  readonly showsAllNames?: boolean;
  /** The leaves without which the two ends are the same. They are highlighted. */
  readonly misplaced?: readonly number[];
  /** For each move, whether it only resolves a node or leaves one unresolved. */
  readonly resolving?: readonly boolean[];
  /** Whether the match of a round stays open instead of contracting. */
  isOpen?(round: number): boolean;
}

/** The type size of the start and the target, as a share of the stage's. */
export const END_TYPE = 13 / 16;

export interface PointablePhrase {
  readonly text: string;
  leaves?(): readonly number[];
}

export type Side = "now" | "target";

/**
 * A sequence in one drawing and one frame. A position counts steps: 2.5 is halfway through the third. Every picture
 * depends on the position alone, so playing, scrubbing, export and video agree.
 */
export interface PlayedSequence {
  /** Whether the whole tree is too small to read in this frame. */
  readonly isCrowded: boolean;
  readonly canFold: boolean;
  readonly canContract: boolean;
  now(position: number): StillTree;
  /** It is the same object for as long as it looks the same. */
  target(position: number): StillTree;
  start(): StillTree;
  /** How long a step takes, in moves. */
  paceOf(step: number): number;
  stretchAt(position: number): Stretch;
  /** The position at which a stretch is about to make its first move. */
  openingOf(stretch: Stretch): number;
  /** The position at which a step has landed, and is still lit. */
  landingOf(step: number): number;
  /** The part that is moving, or has just moved. */
  moverAt(position: number): number | undefined;
  /** A part of one side, with the part of the other that it is to become, or comes from. */
  partnersOf(part: number, side: Side, position: number): Partial<Record<Side, number>> | undefined;
  /** The round whose contracted match a part stands for. */
  roundOf(part: number, side: Side, position: number): number | undefined;
  /** What the steps from `step` up to `end` do, counting from 0. By default, one. */
  sentenceOf(step: number, end?: number): string;
  /** The same in parts, where its names can be pointed at one by one. */
  phrasesOf?(step: number, end?: number): PointablePhrase[];
  /** The note that explains the round on show. */
  noteAt(position: number): RoundNote | undefined;
  /** The same sequence with nothing folded, contracted or left out, as for print. */
  whole(): PlayedSequence;
}

export function sentenceOfClones(steps: Steps, step: number, end: number): string {
  // A box on the way may then be no clone.
  const box = steps.dashed?.some((one) => one?.open?.length) ? "box" : "clone";
  return describeCloneSteps(steps.cloneSteps.slice(step, end), shown(steps).units ?? [], box);
}

/** What the last step begun does, in a sentence. */
export function captionAt({ moves, length }: Steps, played: PlayedSequence, position: number): string {
  if (length === 0) return "These are the same tree, so there is nothing to move.";
  if (position === 0) return "The start.";
  return (position > moves.length ? "Reordering: " : "") + played.sentenceOf(Math.ceil(position) - 1);
}

/** "2 / 8" among the moves, and "+1 / 2" among the reorderings after them. */
export function counterAt({ moves, length }: Steps, position: number): string {
  const step = Math.ceil(position);
  const isReordering = step > moves.length || (moves.length === 0 && length > 0);
  return isReordering ? `+${step - moves.length} / ${length - moves.length}` : `${step} / ${moves.length}`;
}

/** The entries of the key that matter by this position. Each drawing has its own marks for the last two. */
export function keyAt(
  { length }: Steps,
  { misplaced }: Staging,
  position: number,
  [conflict, destination]: readonly (keyof Key)[],
): Key {
  return {
    misplaced: Boolean(misplaced?.length) && "Misplaced",
    [conflict]: length > 0 && "Not in the target",
    moving: position > 0 && "Moving",
    [destination]: position > 0 && "Destination",
  };
}
