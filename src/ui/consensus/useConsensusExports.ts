import { useEffect, useState } from "react";
import { type Findings, isAnswered, scoreboardChoices } from "../../analysis/consensus/findings.ts";
import { having, type Outcome, ofMutations, type With } from "../../analysis/consensus/outcome.ts";
import { candidateKey, METHODS, MUTATION_METHODS } from "../../core/consensus/choices.ts";
import { asGiven, type Inputs } from "../../core/consensus/inputs.ts";
import { normalizedScore, OBJECTIVES, type Objective } from "../../core/consensus/scores.ts";
import { markingOf } from "../../core/consensus/support/support.ts";
import { CELL_TREES, kindOf, type MutationTree, type TreeKind, type Units } from "../../core/tree/tree.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import { markingOfLoneTree, type TreeFormat, writeSupported } from "../../formats/writers/writeSupported.ts";
import type { Job } from "../../state/jobs/job.ts";
import { beginExport, exportSlowly } from "../../state/jobs/slowExport.ts";
import { askForScores } from "../../state/shown.ts";
import { useWork } from "../../state/workStore.ts";
import { describeMaking, METHOD_NAMES } from "../../wording/describeScore.ts";
import { familyName } from "../../wording/words.ts";
import { WorkerSlot } from "../../worker/workerSlot.ts";
import { download, downloadCsv } from "../export/download.ts";
import { useExport } from "../export/exportList.ts";
import { useConsensusLengths } from "./hooks.ts";
import { matrixCsv, sbmMatrix } from "./spread/useMatrix.ts";

const EXTENSIONS: Readonly<Record<TreeFormat, string>> = {
  newick: "nwk",
  "plain-newick": "nwk",
  dot: "gv",
  edges: "tsv",
};

/** The matrix is that of the `mapped` trees, as the heat map is, also where some of them are picked. */
export function useConsensusExports(outcome: Outcome | undefined, mapped = outcome): void {
  const isAsCells = useWork((work) => work.settings.drawing) === "cells";
  const lengths = useConsensusLengths(outcome)?.lengths;
  const isToScale = useWork((work) => work.settings.isToScale);
  const save = (format: TreeFormat) => (): void =>
    outcome &&
    saveWithSupport(outcome, isAsCells ? CELL_TREES : kindOf(outcome.set), format, isToScale ? lengths : undefined);
  useExport(outcome && "Consensus with support", {
    Newick: save("plain-newick"),
    DOT: save("dot"),
    Edges: save("edges"),
  });
  const mutations = ofMutations(outcome);
  useExport(mutations && "Which came first, all pairs", {
    async CSV() {
      if (!mutations) return;
      const { inputs, set } = mutations;
      const csv = await exportSlowly("the table of pairs", ({ signal }) => ordersCsv(inputs, set.units, signal));
      if (csv) downloadCsv("which-came-first", csv);
    },
  });
  useExport(outcome?.distances && "Distance to each input", {
    CSV: () => outcome && downloadCsv("distances", distancesCsv(outcome)),
  });
  const withPairwise = having(mapped, "pairwise");
  useExport(withPairwise && (withPairwise.pairwise.isSampled ? "Distance matrix of the sample" : "Distance matrix"), {
    CSV: () => withPairwise && downloadCsv("matrix", matrixCsv(sbmMatrix(withPairwise))),
  });
  useExport(outcome?.familyOf && "Family of each input", {
    CSV: () => outcome && downloadCsv("families", familiesCsv(outcome)),
  });
}

/** The table has every method, so asking for it first sets the others to work. */
export function useScoresExport(outcome: Outcome | undefined, job: Job<Findings> | undefined): void {
  const [isAsked, ask] = useState(false);
  useExport(outcome && "Scores", { CSV: () => ask(true) });
  useEffect(() => {
    if (!isAsked || !job) return;
    askForScores(true);
    const isStalled = (): boolean => job.state.status === "stopped" || job.state.status === "failed";
    if (isStalled()) job.retry();
    const { signal, end } = beginExport("the scores");
    const withdraw = (): void => ask(false);
    signal.addEventListener("abort", withdraw);
    const unsubscribe = job.store.subscribe(() => isStalled() && end());
    return () => {
      unsubscribe();
      askForScores(false);
      signal.removeEventListener("abort", withdraw);
      end();
    };
  }, [isAsked, job]);
  const scaled = having(outcome, "scales");
  useEffect(() => {
    if (!isAsked || !scaled || !isAnswered({ choices: scoreboardChoices(scaled.choice, scaled.set) }, scaled)) return;
    ask(false);
    downloadCsv("scores", scoresCsv(scaled));
  }, [isAsked, scaled]);
}

/** The tree is written as the kind that it is drawn as. */
function saveWithSupport(
  { candidate, choice, set }: Outcome,
  drawn: TreeKind,
  format: TreeFormat,
  lengths?: Float64Array,
): void {
  const marking =
    set.records.length === 1
      ? markingOfLoneTree(set.records[0])
      : markingOf(
          drawn.kind === "mutations" ? candidate.support : candidate.branches,
          choice.level,
          candidate.method === "settled",
        );
  const making = set.records.length > 1 ? describeMaking(candidate.method, choice.level, set.trees.length) : undefined;
  const lines = writeSupported(
    { tree: candidate.tree, labels: set.labels, ...drawn, making, marking, lengths, provenance: set.provenance },
    format,
  );
  download(`consensus.${EXTENSIONS[format]}`, `${lines.join("\n")}\n`, "text/plain");
}

function scoresCsv(outcome: With<"scales">): string {
  const { scales, candidates, choice, set } = outcome;
  const rowOf = (name: string, objective: Objective, value: number): (string | number)[] => {
    const scale = scales[objective];
    const bound = [scale.lowerBound, scales.isProven ? "proven" : "estimate"];
    return [name, objective, asGiven(value), normalizedScore(value, scale) ?? "", ...bound, asGiven(scale.bestInput)];
  };
  const rows = (set.kind === "mutations" ? MUTATION_METHODS : METHODS).flatMap((method) =>
    OBJECTIVES.flatMap((objective) => {
      const value = candidates[candidateKey({ ...choice, method, objective })]?.[objective];
      return value === undefined ? [] : [rowOf(METHOD_NAMES[method], objective, value)];
    }),
  );
  rows.push(...OBJECTIVES.map((objective) => rowOf("Best input", objective, scales[objective].bestInput)));
  return writeCsv([
    ["method", "objective", "value", "normalized", "lower_bound", "lower_bound_is", "best_input"],
    ...rows,
  ]);
}

/** A row for each tree, with what is known of its cell tree. */
function treesCsv({ set, cells }: Outcome, title: string, cellOf: (place: number) => string | number): string {
  return writeCsv([["tree", title], ...set.records.map(({ name }, tree) => [name, cellOf(cells.placeOf[tree])])]);
}

const distancesCsv = (outcome: Outcome): string =>
  treesCsv(outcome, "distance", (place) => outcome.candidate.distances?.[place] ?? "");

const familiesCsv = (outcome: Outcome): string =>
  treesCsv(outcome, "family", (place) => familyName(outcome.familyOf?.[place] ?? 0));

function ordersCsv(inputs: Inputs<MutationTree>, units: Units, signal: AbortSignal): Promise<Blob> {
  const slot = new WorkerSlot();
  signal.addEventListener("abort", () => slot.close());
  return slot.run((engine) => engine.ordersCsv(inputs, units));
}
