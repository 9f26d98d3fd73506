// What only the command and the library have to say.

import { MCAT_LIMIT } from "../../core/mcat/limit.ts";
import type { Agreement, Diagnostics } from "../../core/runs/comparison.ts";
import { MISPLACED_LIMIT } from "../describeDifference.ts";
import { describeAgreement, describeMissingEss, type NamedRun } from "../describeRuns.ts";
import { describeStep, type ProvenanceStep } from "../provenance.ts";
import { capitalised, counted, countedNames, listed, shortened } from "../words.ts";
import { someOf, warning } from "./rows.ts";

export const METHOD_LIMIT =
  "takes trees of up to 2,000 leaves; settled, typical, greedy, majority and strict take larger ones";

export const VERB_NOTES = {
  "stray-option": warning<{ option: string; taker: string; meant?: string; belongsTo?: string }>(
    ({ option, taker, meant, belongsTo }) => {
      const hint = meant ? `; did you mean ${meant}?` : belongsTo ? `; give it to ${belongsTo}` : "";
      return `${shortened(option)} is no option of ${taker}, and was ignored${hint}`;
    },
  ),
  "guessed-column": warning<{ pick: string; hasPicks: boolean }>(({ pick, hasPicks }) =>
    hasPicks
      ? `A column is still a guess. To confirm it, add "${pick}" to your list of columns`
      : `To choose or confirm a column, give its part, as in --columns "${pick}"`,
  ),
  "leaves-dropped": warning<{ kept: number; areMutations: boolean }>(
    ({ names, kept, areMutations }) =>
      `${names.length.toLocaleString("en")} of the ${countedNames(kept + names.length, areMutations)} ${names.length === 1 ? "is" : "are"} not in every tree, and ${names.length === 1 ? "was" : "were"} dropped: ${someOf(names)}`,
  ),
  "no-ess": warning<{ report: Diagnostics; runs: readonly NamedRun[] }>(({ report, runs }) =>
    describeMissingEss(report, runs).slice(0, -1),
  ),
  "not-voting": warning<{ step: ProvenanceStep }>(
    ({ step }) => `${capitalised(describeStep(step))}. To change that, use --role NAME=input`,
  ),
  "pooled-groups": warning(
    ({ names }) => `The trees of ${someOf(names)} were pooled. To keep these groups apart, use --group`,
  ),
  "no-lengths": warning("The trees have no branch lengths, so there are none to give"),
  "too-large-to-refine": warning(`This is the settled consensus, since the refined one ${METHOD_LIMIT}`),
  "too-large-for-mcat": warning(`${MCAT_LIMIT} These are the moves of the shortest sequence found`),
  "too-different": warning(MISPLACED_LIMIT.slice(0, -1)),
  "pooled-runs": warning(
    ({ group, agreement, runs }: { group?: string; agreement: Agreement; runs: readonly NamedRun[] }) =>
      `${group ? `${group}: ` : ""}${describeAgreement(agreement, runs)} The runs are pooled here; see the runs verb`,
    () => ({
      change: { runs: "apart" as const },
      button: "Keep them apart",
      advice: (flags) => `To keep them apart, use ${flags}.`,
    }),
  ),
  "group-problem": warning<{ group: string; message: string }>(
    ({ group, message }) => `${group}: ${message.replace(/\.$/, "")}`,
  ),
  "upper-bounds": warning(
    "These are upper bounds: the lengths of the sequences that a quick search found. The path and score verbs search further, and give a lower bound",
  ),
  "only-reordered": warning(
    ({ names }) =>
      `Some trees are 0 apart and yet differ by reorderings at their tips, as ${listed(names)} do. The ancestor-descendant measure counts those`,
  ),
  "whole-files": warning<{ shown: number; held: number }>(
    ({ shown, held }) => `The page opens on ${counted(shown, "tree")}, but holds the files whole, with all ${held}`,
  ),
};
