import { useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import { candidateKey } from "../../core/consensus/choices.ts";
import type { StudiedSet } from "../../core/consensus/consensusStudy.ts";
import { partOf } from "../../core/consensus/consensusStudy.ts";
import type { TreeSet } from "../../core/tree/tree.ts";
import type { Study } from "../../state/jobs/study.ts";
import { hasFinished, scoreboardChoices } from "../../state/jobs/study.ts";
import { membersOf, type Outcome, outcomeOf } from "./outcome.ts";

const parts = new WeakMap<readonly number[], { set: TreeSet; part: StudiedSet }>();

/** The same trees for the same members, also after the view was left, so that a study knows them again. */
function studiedPart(set: TreeSet, members: readonly number[]): StudiedSet {
  if (members.length === set.trees.length) return set;
  if (parts.get(members)?.set !== set) parts.set(members, { set, part: partOf(set, members) });
  return parts.get(members)?.part as StudiedSet;
}

interface Wish extends ConsensusChoice {
  readonly families?: number;
  /** Whether the other methods are wanted too, once the chosen one is done. */
  readonly hasRivals: boolean;
}

/** Asks the study for a consensus of the members, and gives it once there is a tree to show. */
export function useStudy(
  study: Study,
  set: TreeSet,
  places: readonly number[] | undefined,
  wish: Wish,
): Outcome | undefined {
  const { method, objective, planner, families, hasRivals } = wish;
  const part = places && studiedPart(set, places);
  const choice = useMemo(() => ({ method, objective, planner }), [method, objective, planner]);
  const results = useStore(study.job.store, ({ value }) => (study.trees === part?.trees ? value : undefined));
  const isTimeForRivals = hasRivals && results !== undefined && hasFinished(results, [choice]);
  useEffect(() => {
    if (part) study.want(part, isTimeForRivals ? scoreboardChoices(choice, part) : [choice]);
    else study.forget();
  }, [study, part, choice, isTimeForRivals]);

  const repeats = results?.repeats;
  const members = useMemo(() => places && repeats && membersOf(set, places, repeats), [set, places, repeats]);
  const [lastShown, setLastShown] = useState<string>();
  if (results?.candidates[candidateKey(choice)] && lastShown !== candidateKey(choice))
    setLastShown(candidateKey(choice));
  const standIn = lastShown && results?.candidates[lastShown] ? lastShown : undefined;
  return useMemo(
    () => members && results && outcomeOf(members, results, { ...choice, families }, standIn),
    [members, results, choice, families, standIn],
  );
}
