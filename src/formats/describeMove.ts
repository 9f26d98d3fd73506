import type { Round } from "../core/mcat/mcatSequence.ts";
import type { Clade } from "../core/moves/move.ts";
import type { MoveReport } from "../core/moves/reportMoves.ts";
import { counted, listed, shortened } from "./words.ts";

const LABEL_LENGTH = 28;

export function nameClade({ firstLeaf, size }: Clade, labels: readonly string[]): string {
  const label = shortened(labels[firstLeaf], LABEL_LENGTH);
  return size === 1 ? `leaf ${label}` : `the ${size}-leaf subtree with ${label}`;
}

export function nameLeaves(leaves: readonly number[], labels: readonly string[], most = 3): string {
  return listed(
    leaves.map((leaf) => shortened(labels[leaf], LABEL_LENGTH)),
    most,
  );
}

export function describeMove({ kind, subtree, landmark }: MoveReport, labels: readonly string[]): string {
  const mover = nameClade(subtree, labels).replace(/^./, (first) => first.toUpperCase());
  const place = nameClade(landmark, labels);
  switch (kind) {
    case "up":
      return `${mover} moves up, beside ${place}.`;
    case "down":
      return `${mover} moves down into ${place}.`;
    case "pair":
      return `${mover} pairs with ${place}.`;
    case "lift":
      return `${mover} lifts to a new node above ${place}.`;
  }
}

export function describeRound(
  { leaves, pieceCount, moveCount, bracket, carriedTo, capped }: Round,
  labels: readonly string[],
): string {
  const limit = capped ? " The search for a match reached its limit, so a larger one may exist." : "";
  const named = nameLeaves(leaves, labels);
  if (carriedTo) {
    return `No two pieces match. The piece with ${named} is carried to its sibling in the target, ${nameLeaves(carriedTo, labels)}.${limit}`;
  }
  const sorting = moveCount - (bracket?.moveCount ?? 0);
  const tasks = [
    sorting > 0 && `${counted(sorting, "move puts", "moves put")} its leaves in place`,
    bracket && `its bracket is ${bracket.change} in ${counted(bracket.moveCount, "move")}`,
  ].filter(Boolean);
  const pieces = pieceCount < leaves.length ? `, in ${pieceCount} pieces` : "";
  return `The MCAT holds ${named}${pieces}: ${tasks.join(", ") || "it agrees already"}, and it is contracted.${limit}`;
}
