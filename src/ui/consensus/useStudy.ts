import { useEffect, useMemo } from "react";
import { useStore } from "zustand";
import type { ConsensusChoice } from "../../core/consensus/consensusStudy.ts";
import type { Tree, TreeSet } from "../../core/tree/tree.ts";
import type { Study } from "../../state/study.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";

const subsets = new WeakMap<readonly number[], { set: TreeSet; trees: readonly Tree[] }>();

/** The same array for the same members, also after the view was left, so that a study knows them again. */
function treesOf(set: TreeSet, members: readonly number[]): readonly Tree[] {
  if (members.length === set.trees.length) return set.trees;
  if (subsets.get(members)?.set !== set) subsets.set(members, { set, trees: members.map((place) => set.trees[place]) });
  return subsets.get(members)?.trees as Tree[];
}

/** Asks the study for a consensus of the members, and gives it once there is one. */
export function useStudy(
  study: Study,
  set: TreeSet,
  members: readonly number[] | undefined,
  { method, objective, planner }: ConsensusChoice,
): Outcome | undefined {
  const { units, weights } = set;
  const trees = members && treesOf(set, members);
  const choice = useMemo(() => ({ method, objective, planner }), [method, objective, planner]);
  const results = useStore(study.job.store, ({ value }) => (study.trees === trees ? value : undefined));
  const hasSurvey = results?.survey !== undefined;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a choice made before the survey is taken up when that comes
  useEffect(
    () =>
      trees
        ? study.want({ trees, units, weights: weights && members?.map((place) => weights[place]) }, choice)
        : study.forget(),
    [study, trees, units, choice, hasSurvey],
  );
  return useMemo(() => members && outcomeOf(set, members, results, choice), [set, members, results, choice]);
}
