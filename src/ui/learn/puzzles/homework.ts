// Homework and what is handed in are addresses, so a link, a web page and a saved file can all carry them.

import { type TreeSet, toTreeSet } from "../../../analysis/dataset/treeSet.ts";
import { range } from "../../../core/collections.ts";
import { applyMoves, listMoves, type Move } from "../../../core/moves/movingTree.ts";
import { sameTree } from "../../../core/tree/tree.ts";
import { readTrees } from "../../../formats/readTrees.ts";
import { attempt, InputError } from "../../../formats/text/source.ts";
import { counted } from "../../../wording/words.ts";
import { checkedPuzzle, escaped, puzzleText } from "./puzzles.ts";

const MOST_PUZZLES = 12;

export interface HandIn {
  readonly puzzles: readonly TreeSet[];
  /** For each puzzle. */
  readonly moves: readonly (readonly Move[])[];
  readonly student: string;
}

/** Every two trees are a start and its target. Throws `InputError`. */
export function parsePuzzles(text: string): TreeSet[] {
  const { records } = readTrees(text, "leaf-labelled");
  if (records.length % 2 === 1 || records.length > 2 * MOST_PUZZLES)
    throw new InputError(
      `Give a start and a target for each puzzle, and at most ${MOST_PUZZLES} puzzles; this is ${counted(records.length, "tree")}.`,
    );
  return range(records.length / 2).map((rank) => {
    const { value, problem } = attempt(() => checkedPuzzle(toTreeSet(records.slice(2 * rank, 2 * rank + 2))));
    if (value) return value;
    throw new InputError(records.length > 2 ? `Puzzle ${rank + 1}: ${problem}` : problem);
  });
}

export const isSolved = ({ trees: [start, target] }: TreeSet, moves: readonly Move[]): boolean =>
  sameTree(applyMoves(start, moves), target);

/** The draft that holds the address of the latest homework, for the way back to it. */
export const LAST_HOMEWORK = "homework";

const puzzlesPart = (puzzles: readonly TreeSet[]): string => escaped(puzzles.map(puzzleText).join(""));

export const homeworkPage = (puzzles: readonly TreeSet[]): string => `puzzles/homework/${puzzlesPart(puzzles)}`;

export const handInPage = ({ puzzles, moves, student }: HandIn): string =>
  `puzzles/answers/${puzzlesPart(puzzles)}/${writeMoves(moves)}/${escaped(student.toWellFormed())}`;

/** The kind's initial, then the first leaf and the size of the subtree and of any sibling, in base 36. */
function codeOf({ kind, subtree, sibling }: Move): string {
  const numbers = [subtree, ...(sibling ? [sibling] : [])].flatMap(({ firstLeaf, size }) => [firstLeaf, size]);
  return kind[0] + numbers.map((number) => number.toString(36)).join("");
}

export const writeMoves = (moves: HandIn["moves"]): string => moves.map((own) => own.map(codeOf).join("-")).join("_");

/** Every move is checked against the tree that it is made on. Throws `InputError`. */
export function readMoves(text: string, puzzles: readonly TreeSet[]): Move[][] {
  const lists = text.split("_");
  if (lists.length !== puzzles.length) throw new InputError("Some puzzles have no list of moves.");
  return puzzles.map(({ trees: [start] }, rank) => {
    const codes = lists[rank].split("-").filter(Boolean);

    let tree = start;
    return codes.map((code, step) => {
      const move = listMoves(tree).find((legal) => codeOf(legal) === code);
      if (!move) throw new InputError(`Move ${step + 1} of puzzle ${rank + 1} is no legal move.`);
      tree = applyMoves(tree, [move]);
      return move;
    });
  });
}

/** From the parts of an address after its kind. Homework has only the first. Throws `InputError`. */
export function readAddress([trees = "", moves, student]: readonly string[], isHandedIn: boolean): HandIn {
  try {
    const puzzles = parsePuzzles(decodeURIComponent(trees));
    if (!isHandedIn) return { puzzles, moves: puzzles.map(() => []), student: "" };
    if (student === undefined) throw new InputError("It is cut off.");
    return { puzzles, moves: readMoves(moves, puzzles), student: decodeURIComponent(student) };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof URIError)) throw error;
    throw new InputError(`This link is damaged. ${error instanceof InputError ? error.message : "It is cut off."}`);
  }
}
