import { groupBy, range, sumOf } from "../../core/collections.ts";
import type { RunsToCompare } from "../../core/runs/comparison.ts";
import { NONE, type Trees } from "../../core/tree/tree.ts";
import type { TreeRecord } from "../../formats/records.ts";
import type { Run } from "../../formats/text/source.ts";
import { noteOnRoots, seemUnrooted } from "./rooting.ts";

export const RUN_MODES = ["pooled", "apart"] as const;
export type RunMode = (typeof RUN_MODES)[number];

/** A run with the places of its trees in a set. */
export type RunInSet = Run & { readonly members: readonly number[] };

/** The runs to compare. Beside a sample, a single tree is none: it is pooled, and so never weighs as much as a chain. */
export function runsOf(records: readonly TreeRecord[]): RunInSet[] {
  const runs = allRunsOf(records);
  const isLone = ({ members }: RunInSet): boolean => members.length === 1 && records[members[0]].rank === 0;
  return runs.every(isLone) ? runs : runs.filter((run) => !isLone(run));
}

/** Trees of several patients have no runs, and a hand-made tree belongs to none. */
export function allRunsOf(records: readonly TreeRecord[]): RunInSet[] {
  const places = range(records.length).filter((place) => !records[place].isHandMade);
  if (places.some((place) => records[place].group !== records[places[0]].group)) return [];
  return [...groupBy(places, (place) => records[place].run.name).values()].map((members) => ({
    ...records[members[0]].run,
    members,
  }));
}

/** Where every run is one tree, they are simply pooled. */
export const areSeveral = (runs: readonly RunInSet[]): boolean =>
  runs.length > 1 && runs.some(({ members }) => members.length > 1);

export const isChain = ({ order, members }: RunInSet): boolean => order === "chain" && members.length > 1;

/** Each run then weighs the same, and all together as many as there are trees. */
export function keptApart(records: readonly TreeRecord[], runs: readonly RunInSet[]): Pick<Trees, "weights" | "runOf"> {
  const each = sumOf(runs.map(({ members }) => members.length)) / runs.length;
  const weights = records.map(() => 1);
  const runOf = records.map(() => NONE);
  runs.forEach(({ members }, run) => {
    const total = sumOf(members.map((tree) => records[tree].weight));
    for (const tree of members) {
      weights[tree] = total > 0 ? (each * records[tree].weight) / total : each / members.length;
      runOf[tree] = run;
    }
  });
  return { runOf, weights: weights.every((weight) => weight === 1) ? undefined : weights };
}

export function runsToCompare(records: readonly TreeRecord[], runs: readonly RunInSet[]): RunsToCompare {
  return {
    isUnrooted:
      records.some(({ isRerooted }) => isRerooted) || seemUnrooted(records) || noteOnRoots(records) !== undefined,
    runs: runs.map((run) => {
      const { members } = run;
      const own = members.map((tree) => records[tree]);
      const scores = own.flatMap(({ score }) => score ?? []);
      const hasWeight = own.some(({ weight }) => weight > 0);
      return {
        members,
        weights: own.map(({ weight }) => (hasWeight ? weight : 1)),
        ranks: own.map(({ rank }) => rank),
        scores: scores.length === own.length ? scores : undefined,
        isChain: isChain(run),
      };
    }),
  };
}
