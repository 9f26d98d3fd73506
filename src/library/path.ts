import type { Arguments } from "../cli/arguments.ts";
import type { Input } from "../cli/input.ts";
import { setOf } from "../cli/input.ts";
import { mapped, type Output } from "../cli/output.ts";
import { type BoundedSequence, claimedMcatSequence, thoroughSequence } from "../core/distance/thoroughPlanner.ts";
import type { Round } from "../core/mcat/mcatSequence.ts";
import { reportMoves, reportSequence } from "../core/moves/reportMoves.ts";
import { cloneSteps } from "../core/mutation/cloneSteps.ts";
import { fitToTips } from "../core/mutation/fitMoves.ts";
import { countReorderings } from "../core/mutation/rideTips.ts";
import { misplacedLeaves } from "../core/tree/misplacedLeaves.ts";
import { InputError } from "../formats/text/source.ts";
import { newickOfSteps } from "../formats/writers/writeNewick.ts";
import { describeCloneStep, withReorderings } from "../wording/describeClones.ts";
import { describeDifference } from "../wording/describeDifference.ts";
import { describeMove } from "../wording/describeMove.ts";
import { describeRound } from "../wording/describeRound.ts";
import { counted, describeDistance, describeKeepingShared } from "../wording/words.ts";

export function path(input: Input, args: Arguments): Output {
  const method = args.choice("method", ["mcat", "shortest"]);
  const count = input.trees.length;
  if (count === 1 && !args.has("to")) throw new InputError("A path needs two trees, and there is only one.");
  const ends = [args.whole("from", 1, 1, count), args.whole("to", 2, 1, count)].map(
    (number) => input.trees[number - 1],
  );
  const set = setOf(ends, input);
  const { labels, names, trees } = set;
  const [from, to] = trees;
  const sequence: BoundedSequence & { rounds?: readonly Round[] } =
    method === "mcat" ? claimedMcatSequence(from, to) : thoroughSequence(from, to);
  const { moves, rounds } = fitToTips(from, sequence, to);
  const reorderings = countReorderings(from, moves, to);
  const misplaced = misplacedLeaves(from, to);
  const named = (leaves: readonly number[]): string[] => leaves.map((leaf) => labels[leaf]);

  return {
    json: () => ({
      distance: moves.length,
      lowerBound: sequence.lowerBound,
      exact: moves.length === sequence.lowerBound,
      exactKeepingShared: sequence.exactKeepingShared,
      reorderings,
      misplaced: named(misplaced),
      moves: mapped(reportMoves(from, moves), ({ report, leaves }) => ({ kind: report.kind, leaves: named(leaves) })),
      trees: newickOfSteps(from, moves, labels),
      rounds:
        rounds && mapped(rounds, ({ leaves, moveCount, capped }) => ({ leaves: named(leaves), moveCount, capped })),
    }),
    *text() {
      const verdict = withReorderings(describeDistance(moves.length, sequence.lowerBound), moves.length, reorderings);
      const isOpen = rounds && moves.length > sequence.lowerBound;
      yield `${names[0]} to ${names[1]}: ${isOpen ? `${counted(moves.length, "move")} by MCAT; the distance is ` : ""}${verdict}`;
      const claim = describeKeepingShared(sequence);
      if (claim) yield claim;
      if (misplaced.length > 0) yield describeDifference(misplaced, set);
      const sentences = set.units
        ? mapped(cloneSteps(set.trees[0], moves, set.trees[1]), (step) => describeCloneStep(step, set.units))
        : mapped(reportSequence(from, moves, rounds), (report) => describeMove(report, labels));
      let number = 0;
      for (const [rank, round] of (rounds ?? [undefined]).entries()) {
        if (round) yield `Round ${rank + 1}. ${describeRound(round, labels, { units: set.units })}`;
        for (let left = round?.moveCount ?? moves.length; left > 0; left--) {
          yield `${String(++number).padStart(5)}  ${sentences.next().value}`;
        }
      }
      for (const sentence of sentences) yield `Reordering. ${sentence}`;
    },
  };
}
