import { useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import { bestGuessFor, candidateKey } from "../../core/consensus/choices.ts";
import type { StudiedSet } from "../../core/consensus/countedSet.ts";
import { partOf } from "../../core/consensus/countedSet.ts";
import type { TreeSet } from "../../core/tree/tree.ts";
import type { Study } from "../../state/jobs/study.ts";
import { hasFinished, scoreboardChoices } from "../../state/jobs/study.ts";
import type { Wish } from "./outcome.ts";
import { membersOf, type Outcome, outcomeOf } from "./outcome.ts";

const parts = new WeakMap<readonly number[], { set: TreeSet; part: StudiedSet }>();

/** The same trees for the same members, also after the view was left, so that a study knows them again. */
function studiedPart(set: TreeSet, members: readonly number[]): StudiedSet {
  if (members.length === set.trees.length) return set;
  if (parts.get(members)?.set !== set) parts.set(members, { set, part: partOf(set, members) });
  return parts.get(members)?.part as StudiedSet;
}

/** Sliding needs no new work, so a level is scored only once the slider has rested this long. */
const REST_MS = 300;

/** Asks the study for a consensus of the members, and gives it once there is a tree to show. */
export function useStudy(
  study: Study,
  set: TreeSet,
  places: readonly number[] | undefined,
  /** With `hasRivals`, the other methods are wanted too, once the chosen one is done. */
  wish: Wish & { readonly hasRivals: boolean; readonly allPairs?: boolean },
): Outcome | undefined {
  const { method, objective, planner, level, families, hasRivals, allPairs } = wish;
  const part = places && studiedPart(set, places);
  const choice = useMemo(() => ({ method, objective, planner, level }), [method, objective, planner, level]);
  const results = useStore(study.job.store, ({ value }) => (study.trees === part?.trees ? value : undefined));
  const [asked, setAsked] = useState(choice);
  // The first work on a set gives every stop of the slider, and a new request would start its survey again.
  const isOnSlider = [asked, choice].every((one) => one.method === "settled" || one.method === bestGuessFor(set));
  const mustWait = isOnSlider && results !== undefined;
  const isSurveyed = results?.scales !== undefined;
  if (!mustWait && asked !== choice) setAsked(choice);
  useEffect(() => {
    const timer = isSurveyed ? setTimeout(() => setAsked(choice), REST_MS) : undefined;
    return () => clearTimeout(timer);
  }, [choice, isSurveyed]);
  const isTimeForRivals = hasRivals && results !== undefined && hasFinished(results, [asked]);
  useEffect(() => {
    if (part) study.want({ ...part, allPairs }, isTimeForRivals ? scoreboardChoices(asked, part) : [asked]);
    else study.forget();
  }, [study, part, allPairs, asked, isTimeForRivals]);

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
