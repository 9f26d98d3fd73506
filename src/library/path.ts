import { checked, choice, type Given, whole, yesOrNo } from "../analysis/options/values.ts";
import { comparisonOf, withDifferences } from "../analysis/paths.ts";
import { sumOf } from "../core/collections.ts";
import { type BoundedSequence, claimedMcatSequence, thoroughSequence } from "../core/distance/thoroughPlanner.ts";
import { fitsMcat } from "../core/mcat/limit.ts";
import { type McatSequence, mcatInSteps } from "../core/mcat/mcatSequence.ts";
import { type MoveKind, PATH_METHODS } from "../core/moves/movingTree.ts";
import { reportMoves, reportSequence } from "../core/moves/reportMoves.ts";
import { cloneSteps } from "../core/mutation/cloneSteps.ts";
import { resolvingMoves } from "../core/tree/conflict/branchKinds.ts";
import { conflictingLeaves } from "../core/tree/conflict/conflictingLeaves.ts";
import { robinsonFoulds } from "../core/tree/sharedClusters.ts";
import { explainFacing } from "../drawing/print/facingPlate.ts";
import { svgText } from "../drawing/print/svgText.ts";
import { drawingOf } from "../drawing/tree/drawingOf.ts";
import { printedTree } from "../drawing/tree/stillTree.ts";
import { InputError } from "../formats/text/source.ts";
import { newickOfSteps } from "../formats/writers/writeNewick.ts";
import { describeCloneStep, withReorderings } from "../wording/describeClones.ts";
import {
  describeBranchKinds,
  describeConflicting,
  describeDifference,
  describePair,
  ONLY_RESOLVES,
} from "../wording/describeDifference.ts";
import { describeMove } from "../wording/describeMove.ts";
import { describeRound } from "../wording/describeRound.ts";
import { counted, describeDistance, describeKeepingShared } from "../wording/words.ts";
import { checkOneSet, type HandedDataset } from "./dataset.ts";
import { type Host, inSteps, mapped, type Output, setFor, svgOutput, type WrittenAnswer, writeSvg } from "./verb.ts";

export const PATH_OPTIONS = {
  from: { value: whole(1), fallback: 1, help: "the start, numbered among the chosen trees; by default 1" },
  to: { value: whole(1), fallback: 2, help: "the target; by default 2" },
  method: choice(PATH_METHODS, "the paper's sequence, or the shortest that is found"),
  write: writeSvg("print the two trees face to face"),
  lengths: { value: yesOrNo, help: "draw that figure to scale" },
};

export type PathOptions = Given<typeof PATH_OPTIONS>;

export interface PathAnswer {
  readonly distance: number;
  readonly lowerBound: number;
  readonly exact: boolean;
  readonly exactKeepingShared: boolean;
  readonly reorderings: number;
  /** The Robinson-Foulds distance. */
  readonly rf: number;
  /** Null where the trees differ in a part that is too large to search. */
  readonly misplaced: string[] | null;
  readonly branches: { shared: number } & Record<"from" | "to", { compatible: number; conflicting: number }>;
  /** The lesser support of the two branches in the strongest conflict, in percent. Null where none is known. */
  readonly strongestConflict: number | null;
  /** Leaves without which no branches conflict. */
  readonly conflicting: string[];
  readonly moves: { kind: MoveKind; leaves: string[] }[];
  /** Newick for the start and after each move. Null above 2,000 leaves. */
  readonly trees: string[] | null;
  readonly rounds?: { leaves: string[]; moveCount: number; capped: boolean }[];
}

/** With more leaves than this, writing a tree for each move would fill a disk. */
const MOST_WRITTEN_LEAVES = 2000;

export async function path(
  dataset: HandedDataset,
  options: PathOptions,
  host: Host,
): Promise<Output<Partial<PathAnswer & WrittenAnswer>>> {
  checkOneSet(dataset);
  const { method: asked, write, lengths, ...ends } = checked(PATH_OPTIONS, options);
  const { chosen } = dataset;
  if (chosen.length === 1 && options.to === undefined)
    throw new InputError("A path needs two trees, and there is only one.");
  const numbers = (["from", "to"] as const).map((end) => whole(1, chosen.length).check(ends[end], end));
  const set = setFor(
    dataset,
    host,
    numbers.map((number) => chosen[number - 1]),
  );
  const { labels, records, trees } = set;
  const [from, to] = trees;
  const method = fitsMcat(from) && !write ? asked : "shortest";
  if (method !== asked && !write) host.notes.push({ kind: "too-large-for-mcat" });
  host.onProgress("path", 0);
  const found: BoundedSequence & Partial<McatSequence> =
    method === "mcat"
      ? claimedMcatSequence(from, to, await inSteps(host, "path", mcatInSteps(from, to)))
      : thoroughSequence(from, to, (soFar) => host.onProgress("path", soFar.lowerBound / (soFar.moves.length || 1)));
  const sequence = withDifferences(from, found, to);
  const { moves, rounds, reorderings } = sequence;
  const misplaced = sequence.isMisplacedUnknown ? null : sequence.misplaced;
  host.onProgress("path", 1);
  const names = records.map(({ name }) => name);
  const { isRerooted } = records[0];
  const compared = comparisonOf(records[0], records[1], isRerooted);
  if (write) {
    const branches = records.map((record) => record.branches);
    const isToScale = lengths && branches.some((own) => own?.lengths);
    if (lengths && !isToScale) host.notes.push({ kind: "no-lengths" });
    const picture = printedTree(
      drawingOf(set).facing(trees, names, { misplaced: compared.leaves ?? [], branches, isToScale }),
    );
    return svgOutput(
      svgText({
        ...picture,
        ...explainFacing(trees, names, set, compared, sequence, isRerooted),
        provenance: set.provenance,
      }),
    );
  }
  const kindsIn = (side: number): PathAnswer["branches"]["from"] => ({
    compatible: compared.compatible[side],
    conflicting: compared.conflicting[side],
  });
  if (!misplaced) host.notes.push({ kind: "too-different" });
  const rf = robinsonFoulds(from, to);
  const named = (leaves: readonly number[]): string[] => leaves.map((leaf) => labels[leaf]);

  return {
    json: () => ({
      distance: moves.length,
      lowerBound: sequence.lowerBound,
      exact: moves.length === sequence.lowerBound,
      exactKeepingShared: sequence.exactKeepingShared,
      reorderings,
      rf,
      misplaced: misplaced && named(misplaced),
      branches: { shared: compared.shared, from: kindsIn(0), to: kindsIn(1) },
      strongestConflict: compared.strongest?.strength ?? null,
      conflicting: named(set.kind === "cells" ? (compared.leaves ?? []) : conflictingLeaves(from, to).leaves),
      moves: mapped(reportMoves(from, moves), ({ report, leaves }) => ({ kind: report.kind, leaves: named(leaves) })),
      trees: from.leafCount > MOST_WRITTEN_LEAVES ? null : newickOfSteps(from, moves, labels),
      rounds:
        rounds && mapped(rounds, ({ leaves, moveCount, capped }) => ({ leaves: named(leaves), moveCount, capped })),
    }),
    *text() {
      const verdict = withReorderings(describeDistance(moves.length, sequence.lowerBound), moves.length, reorderings);
      const isOpen = rounds && moves.length > sequence.lowerBound;
      if (host.notes.some(({ kind }) => kind === "roots-differ")) yield "As the trees are rooted in their files:";
      if (set.kind === "cells") yield describePair(compared, names, set, isRerooted);
      yield `${names[0]} to ${names[1]}: ${isOpen ? `${counted(moves.length, "move")} by MCAT; the distance is ` : ""}${verdict}`;
      const claim = describeKeepingShared(sequence);
      if (claim) yield claim;
      if (set.kind === "mutations" && misplaced?.length) yield describeDifference(misplaced, set);
      if (compared.strongest) yield describeConflicting(compared, set);
      if (set.kind === "cells" && rf > 0 && (compared.strongest || sumOf(compared.compatible) > 0))
        yield describeBranchKinds(compared, names);
      const resolving = set.kind === "cells" ? resolvingMoves(from, moves, to) : [];
      const sentences =
        set.kind === "mutations"
          ? mapped(cloneSteps(set.trees[0], moves, set.trees[1]), (step) => describeCloneStep(step, set.units))
          : mapped(reportSequence(from, moves, rounds), (report) => describeMove(report, labels));
      let number = 0;
      for (const [rank, round] of (rounds ?? [undefined]).entries()) {
        if (round) yield `Round ${rank + 1}. ${describeRound(round, labels, { drawn: set })}`;
        for (let left = round?.moveCount ?? moves.length; left > 0; left--) {
          yield `${String(++number).padStart(5)}  ${sentences.next().value}${resolving[number - 1] ? ` ${ONLY_RESOLVES}` : ""}`;
        }
      }
      for (const sentence of sentences) yield `Reordering. ${sentence}`;
    },
  };
}
