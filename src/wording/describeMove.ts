import type { MovingTree } from "../core/moves/movingTree.ts";
import type { Group, MoveReport } from "../core/moves/reportMoves.ts";
import { NONE } from "../core/tree/tree.ts";
import { bare, briefName } from "./shortNames.ts";
import { capitalised, counted, listed } from "./words.ts";

/** A group whose names take more characters than this is not listed. */
const LIST_LENGTH = 70;

/** A part of a sentence, with the group that it names. */
interface Phrase {
  readonly text: string;
  readonly group?: Group;
}

export const sentenceFrom = (phrases: readonly Pick<Phrase, "text">[]): string =>
  phrases.map(({ text }) => text).join("");

const nameLeaf = (labels: readonly string[], leaf: number): string => bare(briefName(labels, leaf));

export function nameLeaves(leaves: readonly number[], labels: readonly string[], most = 3): string {
  return listed(
    leaves.map((leaf) => nameLeaf(labels, leaf)),
    most,
  );
}

/** `a`, `{a, b}`, `the group from a to k (12 leaves)` in a picture, or else `{a and 11 more}`. */
function nameGroup({ size, leaves, ends }: Group, labels: readonly string[]): string {
  const names = leaves.map((leaf) => nameLeaf(labels, leaf));
  if (size === 1) return names[0];
  const list = names.join(", ");
  if (names.length === size && list.length <= LIST_LENGTH) return `{${list}}`;
  if (ends)
    return `the group from ${nameLeaf(labels, ends[0])} to ${nameLeaf(labels, ends[1])} (${counted(size, "leaf", "leaves")})`;
  return `{${names[0]} and ${(size - 1).toLocaleString("en")} more}`;
}

/** As `nameGroup`, but it always begins with a word, so that it can open a sentence. */
export function nameMover(group: Group, labels: readonly string[]): string {
  const name = nameGroup(group, labels);
  return group.size === 1 ? `leaf ${name}` : group.ends ? name : `group ${name}`;
}

/**
 * One move, in enough words to make it by, or several of one subtree, by where they end. "Up" and "down" are said only of
 * a tree with its root on top, where they are true.
 */
export function phrasesOfMoves(
  reports: readonly MoveReport[],
  labels: readonly string[],
  isRootOnTop = true,
): Phrase[] {
  const [{ subtree }] = reports;
  const { kind, goal } = reports[reports.length - 1];
  const deeds =
    reports.length > 1
      ? { up: "goes next to", down: "goes into", pair: "pairs with", lift: "pairs with" }
      : {
          up: `moves ${isRootOnTop ? "up" : "out"}, next to`,
          down: `moves ${isRootOnTop ? "down " : ""}into`,
          pair: "pairs with",
          lift: "lifts out of",
        };
  return [
    { text: capitalised(nameMover(subtree, labels)), group: subtree },
    { text: ` ${deeds[kind]} ` },
    { text: nameGroup(goal, labels), group: goal },
    { text: reports.length > 1 ? `, in ${counted(reports.length, "move")}.` : "." },
  ];
}

export const describeMove = (report: MoveReport, labels: readonly string[], isRootOnTop = true): string =>
  sentenceFrom(phrasesOfMoves([report], labels, isRootOnTop));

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
