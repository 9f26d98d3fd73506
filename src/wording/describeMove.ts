import type { Round } from "../core/mcat/mcatSequence.ts";
import type { Clade } from "../core/moves/move.ts";
import type { MovingTree } from "../core/moves/movingTree.ts";
import type { MoveReport } from "../core/moves/reportMoves.ts";
import { NONE } from "../core/tree/tree.ts";
import { capitalised, counted, listed, shortened } from "./words.ts";

const LABEL_LENGTH = 18;

export function nameClade({ firstLeaf, size }: Clade, labels: readonly string[]): string {
  const label = shortened(labels[firstLeaf], LABEL_LENGTH);
  return size === 1 ? `leaf ${label}` : `the subtree with leaf ${label} (${size} leaves)`;
}

export function nameLeaves(leaves: readonly number[], labels: readonly string[], most = 3): string {
  return listed(
    leaves.map((leaf) => shortened(labels[leaf], LABEL_LENGTH)),
    most,
  );
}

/** "Up" and "down" are said only of a tree with its root on top, where they are true. */
export function describeMove(
  { kind, subtree, landmark }: MoveReport,
  labels: readonly string[],
  isRootOnTop = true,
): string {
  const mover = capitalised(nameClade(subtree, labels));
  const place = nameClade(landmark, labels);
  switch (kind) {
    case "up":
      return `${mover} moves ${isRootOnTop ? "up" : "towards the root"}, beside ${place}.`;
    case "down":
      return `${mover} moves ${isRootOnTop ? "down" : "away from the root"}${landmark.size > 1 ? " into" : ", beside"} ${place}.`;
    case "pair":
      return `${mover} pairs with ${place}.`;
    case "lift":
      return isRootOnTop && landmark.size > 1
        ? `${mover} lifts to a new node above ${place}.`
        : `${mover} lifts to a new node${isRootOnTop ? "" : " nearer the root"}, beside ${place}.`;
  }
}

const SMALL_NUMBERS = "no one two three four five six seven eight nine".split(" ");

/** Several moves of one subtree, as one. */
export function describeJourney(
  reports: readonly MoveReport[],
  labels: readonly string[],
  isRootOnTop: boolean,
): string {
  const { subtree, landmark } = reports[reports.length - 1];
  const climbs = reports.filter(({ kind }) => kind === "up" || kind === "lift").length;
  const levels = (count: number): string => `${SMALL_NUMBERS[count] ?? count} ${count === 1 ? "level" : "levels"}`;
  const descents = reports.length - climbs;
  const legs = [
    climbs > 0 && (isRootOnTop ? `climbs ${levels(climbs)}` : `goes ${levels(climbs)} towards the root`),
    descents > 0 &&
      (isRootOnTop
        ? `descends ${levels(descents)}`
        : climbs > 0
          ? `${levels(descents)} away`
          : `goes ${levels(descents)} away from the root`),
  ];
  const way = legs.filter(Boolean).join(" and ");
  return `${capitalised(nameClade(subtree, labels))} ${way}, to beside ${nameLeaves([landmark.firstLeaf], labels)}.`;
}

export function describeRound(
  { leaves, pieceCount, moveCount, bracket, carriedTo, capped }: Round,
  labels: readonly string[],
): string {
  const limit = capped ? " The search for a match reached its limit, so a larger one may exist." : "";
  const named = (group: readonly number[]): string =>
    group.length === 1
      ? `leaf ${nameLeaves(group, labels)}`
      : group.length <= 4
        ? `leaves ${nameLeaves(group, labels)}`
        : `${group.length} leaves`;
  if (carriedTo) {
    return `No two pieces match, so one (${named(leaves)}) is carried to its sibling in the target (${named(carriedTo)}).${limit}`;
  }
  const sorting = moveCount - (bracket?.moveCount ?? 0);
  const tasks = [
    sorting > 0 && `${counted(sorting, "move puts", "moves put")} them in place`,
    bracket && `its bracket is ${bracket.change} in ${counted(bracket.moveCount, "move")}`,
  ].filter(Boolean);
  const pieces = pieceCount < leaves.length ? `, in ${pieceCount} pieces` : "";
  return `The MCAT holds ${named(leaves)}${pieces}: ${tasks.join(", ") || "it agrees already"}, then it is contracted.${limit}`;
}

/** Why no single move takes `node` to `place`. */
export function whyNotThere(tree: MovingTree, node: number, place: number): string {
  let above = place;
  while (above !== NONE && above !== node) above = tree.parents[above];
  if (above === node) return "A subtree cannot move into itself.";
  if (place === tree.parents[node]) return "It already hangs there.";
  if (tree.parents[place] === tree.parents[node])
    return "These two are already a pair. Pairing needs a parent with three or more children.";
  return "That is too far for one move. A subtree can reach only its grandparent, its siblings, or a new node just above its parent.";
}
