import type { MovingTree } from "../core/moves/movingTree.ts";
import type { Group, MoveReport } from "../core/moves/reportMoves.ts";
import { NONE } from "../core/tree/tree.ts";
import { bare, shortNames } from "./shortNames.ts";
import { capitalised, counted, listed } from "./words.ts";

const LABEL_LENGTH = 18;
/** A group whose names take more characters than this goes by its size and one leaf. */
const LIST_LENGTH = 24;

const nameLeaf = (labels: readonly string[], leaf: number): string => bare(shortNames(labels, LABEL_LENGTH)[leaf]);

export function nameLeaves(leaves: readonly number[], labels: readonly string[], most = 3): string {
  return listed(
    leaves.map((leaf) => nameLeaf(labels, leaf)),
    most,
  );
}

/** `a`, `{a, b}` or "the 12-leaf group with a". */
function nameGroup({ size, leaves }: Group, labels: readonly string[]): string {
  const names = leaves.map((leaf) => nameLeaf(labels, leaf));
  if (size === 1) return names[0];
  const list = names.join(", ");
  if (names.length === size && list.length <= LIST_LENGTH) return `{${list}}`;
  return `the ${size.toLocaleString("en")}-leaf group with ${names[0]}`;
}

/** As `nameGroup`, but it always begins with a word, so that it can open a sentence. */
export function nameMover(group: Group, labels: readonly string[]): string {
  const name = nameGroup(group, labels);
  return group.size === 1 ? `leaf ${name}` : name.startsWith("{") ? `group ${name}` : name;
}

function opening({ subtree, left }: MoveReport, labels: readonly string[]): string {
  return capitalised(nameMover(subtree, labels)) + (left ? ` parts from ${nameGroup(left, labels)} and` : "");
}

/** Enough to make the move by. "Up" and "down" are said only of a tree with its root on top, where they are true. */
export function describeMove(report: MoveReport, labels: readonly string[], isRootOnTop = true): string {
  const goal = nameGroup(report.goal, labels);
  const deed = {
    up: `moves ${isRootOnTop ? "up" : "towards the root"}, to become a sibling of ${goal}`,
    down: `moves ${isRootOnTop ? "down " : ""}into its sibling, ${goal}`,
    pair: `pairs with its sibling, ${goal}`,
    lift: `lifts to a new node just ${isRootOnTop ? "above" : "outside"} that group`,
  }[report.kind];
  return `${opening(report, labels)} ${deed}.`;
}

/** Several moves of one subtree, by where they begin and end. */
export function describeJourney(reports: readonly MoveReport[], labels: readonly string[]): string {
  const { kind, goal } = reports[reports.length - 1];
  const deed = { up: "becomes a sibling of", down: "joins", pair: "pairs with", lift: "pairs with" }[kind];
  return `${opening(reports[0], labels)} ${deed} ${nameGroup(goal, labels)}, in ${counted(reports.length, "move")}.`;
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
