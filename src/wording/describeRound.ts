import { sumOf } from "../core/collections.ts";
import type { Round } from "../core/mcat/mcatSequence.ts";
import type { Move } from "../core/moves/movingTree.ts";
import { CELL_TREES, type TreeKind, type Units } from "../core/tree/tree.ts";
import { nameMutations } from "./describeClones.ts";
import { nameLeaves } from "./describeMove.ts";
import { counted, countedNames } from "./words.ts";

export interface RoundNote {
  readonly title: string;
  readonly text: string;
}

interface Rounds {
  readonly rounds?: readonly Round[];
  readonly moves: readonly Move[];
  readonly labels: readonly string[];
  /** The number of moves and reorderings together. */
  readonly length: number;
}

/** What the reader has in front of them. */
interface Sight {
  /** What the trees are drawn as. Mutation trees have no leaves to speak of. */
  readonly drawn?: TreeKind;
  /** Whether a match is tinted, unless it is the whole tree. */
  readonly isGreen?: boolean;
  /** Whether the match is contracted after its moves. */
  readonly shrinks?: boolean;
  /** Whether the first rounds, which have no moves, are on show. */
  readonly isIdle?: boolean;
}

const MOST_NAMED = 4;

/** "Round 3", or "Rounds 3 to 57". */
export const nameRounds = (first: number, last: number): string =>
  first === last ? `Round ${first + 1}` : `Rounds ${first + 1} to ${last + 1}`;

const isWhole = ({ leaves }: Round, labels: readonly string[]): boolean => leaves.length === labels.length;

/** A few words, for a heading. */
export function summariseRound(
  round: Round,
  labels: readonly string[],
  { kind, units }: TreeKind = CELL_TREES,
): string {
  if (round.carriedTo) return "no match yet";
  if (isWhole(round, labels)) return "the whole tree";
  return kind === "mutations" ? nameMutations(round.leaves, units) : counted(round.leaves.length, "leaf", "leaves");
}

/** For some rounds in a row that need no move. */
export function summariseIdleRounds(rounds: readonly Round[], { kind, units }: TreeKind): string {
  const leaves = [...new Set(rounds.flatMap((round) => round.leaves))];
  const count = sumOf(leaves.map((leaf) => units?.[leaf].length ?? 1));
  return `${countedNames(count, kind === "mutations")} match with no move`;
}

export function describeRound(round: Round, labels: readonly string[], sight: Sight = {}): string {
  const { kind, units } = sight.drawn ?? CELL_TREES;
  const tint = sight.isGreen && !isWhole(round, labels) ? " (green)" : "";
  const text =
    kind === "mutations"
      ? describeCloneRound(round, labels, units, tint)
      : describeCellRound(round, labels, tint) +
        (sight.shrinks && !round.carriedTo ? " Then they shrink to a square." : "");
  return round.capped ? `${text} The search reached its limit, so a larger match may exist.` : text;
}

/** It names only mutations of a match: the one that is seen to move need not be the leaf that the round carries. */
function describeCloneRound(round: Round, labels: readonly string[], units: Units, tint: string): string {
  const { moveCount, carriedTo } = round;
  if (carriedTo) {
    return `Nothing new matches yet, so ${counted(moveCount, "move brings", "moves bring")} together two parts that are neighbours in the target.`;
  }
  const match = isWhole(round, labels)
    ? "The whole tree nearly matches the target"
    : `The trees nearly share the part with ${nameMutations(round.leaves, units)}${tint}`;
  return `${match}. ${moveCount === 0 ? "It needs no move" : `${counted(moveCount, "move puts", "moves put")} it right`}.`;
}

function describeCellRound(round: Round, labels: readonly string[], tint: string): string {
  const { leaves, moveCount, bracket, carriedTo } = round;
  if (carriedTo) {
    const [one, other] = [leaves, carriedTo].map(
      (part) => `${part.length === 1 ? "leaf" : "the earlier match with"} ${nameLeaves([part[0]], labels)}`,
    );
    return `Nothing new matches yet, so ${counted(moveCount, "move makes", "moves make")} siblings of ${one} and ${other}, as in the target.`;
  }
  const many = `${isWhole(round, labels) ? "All " : ""}${counted(leaves.length, "leaf", "leaves")}`;
  const part = leaves.length <= MOST_NAMED && !tint ? `Leaves ${nameLeaves(leaves, labels)}` : many;
  const sorting = moveCount - (bracket?.moveCount ?? 0);
  const regrouping = bracket?.change === "made" ? ["move groups", "moves group"] : ["move ungroups", "moves ungroup"];
  const tasks = [
    sorting > 0 && `${counted(sorting, "move puts", "moves put")} them in place`,
    bracket && `${counted(bracket.moveCount, regrouping[0], regrouping[1])} them`,
  ].filter(Boolean);
  return moveCount === 0
    ? `${part}${tint} need no move.`
    : `${part}${tint} nearly match the target. ${tasks.join(", and ")}.`;
}

export function noteOfRound(
  { rounds, moves, labels, length }: Rounds,
  position: number,
  round: number,
  sight: Sight,
): RoundNote | undefined {
  if (!rounds || length === 0) return undefined;
  if (position >= moves.length) {
    const isReordered = position < length;
    return isReordered
      ? { title: "No moves left", text: "Only the order of some mutations still differs, and that costs no move." }
      : { title: "Done", text: "Everything matches the target." };
  }
  if (position === 0) return undefined;
  if (sight.isIdle) {
    const text = `What is green needs no move${sight.shrinks ? ", and each such part shrinks to a square" : ""}.`;
    return { title: `${nameRounds(0, round - 1)} of ${rounds.length}`, text };
  }
  const text = describeRound(rounds[round], labels, { ...sight, isGreen: true });
  return { title: `Round ${round + 1} of ${rounds.length}`, text };
}
