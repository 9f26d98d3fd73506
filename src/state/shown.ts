// What the views show follows from the work and its trees. This is the one place that works it out, and starts the work.

import { create } from "zustand";
import type { Candidate } from "../analysis/consensus/analysis.ts";
import { type Findings, isAnswered, scoreboardChoices } from "../analysis/consensus/findings.ts";
import type { Outcome } from "../analysis/consensus/outcome.ts";
import { provenanceOfSearch } from "../analysis/dataset/searchGroups.ts";
import { type Subset, subsetOf, type TreeSet } from "../analysis/dataset/treeSet.ts";
import { judgingOf } from "../analysis/judging.ts";
import { type ConsensusRef, endsOf, isAbout, type Pair, pairOf, type TreeRef } from "../analysis/pair.ts";
import { groupBy } from "../core/collections.ts";
import { candidateKey } from "../core/consensus/choices.ts";
import { fullKey } from "../core/mutation/mutationTree.ts";
import type { ProvenanceStep } from "../wording/provenance.ts";
import { ConsensusRunner } from "./jobs/consensusRunner.ts";
import type { Job } from "./jobs/job.ts";
import type { Playback } from "./playback.ts";
import { useTrees } from "./treesStore.ts";
import { assumedOf, type ConsensusSettings, choiceFor, judgedFor, type TransformSettings, tabFor } from "./work.ts";
import { changeSettings, changeTransform, useWork } from "./workStore.ts";

interface Shown {
  /** In Consensus: of the trees that are left after every assumption and pick. */
  readonly outcome?: Outcome;
  readonly job?: Job<Findings>;
  /** The consensus of all the trees on the map. It is `outcome`, unless some of them are picked. */
  readonly mapped?: Outcome;
  readonly mapJob?: Job<Findings>;
  /** In Transform. The pair is missing while `job` works out a consensus for it. */
  readonly ends?: readonly [TreeRef, TreeRef];
  readonly pair?: Pair;
  readonly isBusy?: boolean;
}

export const useShown = create<Shown>(() => ({}));

/** Findings are kept for this many subsets, so that going back to one costs nothing. */
const MOST_KEPT = 6;
/** By their subsets, the latest to be wanted last. All are of one set. */
const runners = new Map<string, ConsensusRunner>();
const subsetKeys = new WeakMap<Subset, string>();
let wanted = new Set<ConsensusRunner>();
let wantsScores = false;
let latest: { set: TreeSet; needs: readonly unknown[]; ends: Shown["ends"]; pair: Pair } | undefined;
let state: "idle" | "updating" | "outdated" = "idle";

/** Whether to work out the whole scoreboard, though it is not on screen. */
export function askForScores(isAsked: boolean): void {
  wantsScores = isAsked;
  update();
}

function runnerFor(set: TreeSet, subsets: readonly Subset[], allPairs?: boolean): ConsensusRunner {
  for (const subset of subsets) if (!subsetKeys.has(subset)) subsetKeys.set(subset, JSON.stringify(subset));
  const key = `${allPairs === true} ${subsets.map((subset) => subsetKeys.get(subset)).join("\n")}`;
  const runner = runners.get(key) ?? new ConsensusRunner(subsetOf(set, subsets), allPairs, update);
  runners.delete(key);
  runners.set(key, runner);
  wanted.add(runner);
  return runner;
}

function consensusShown(set: TreeSet, settings: ConsensusSettings): Shown {
  const { subsets = [], allPairs } = settings;
  const tab = tabFor(set, settings);
  const choice = choiceFor(set, settings);
  const families = settings.families ?? (tab === "families" ? "found" : "announced");
  // A given cell tree needs no consensus.
  if (set.kind === "cells" && judgedFor(set, settings)) return {};
  const runner = runnerFor(set, subsets, allPairs);
  const hasRivals =
    (tab === "methods" || tab === "steps" || wantsScores) && isAnswered({ choices: [choice] }, runner.findings);
  runner.want({ choices: hasRivals ? scoreboardChoices(choice, set) : [choice] });
  const outcome = runner.outcome(choice, families);
  const hasMap = tab === "spread" || tab === "families";
  if (!hasMap || assumedOf(subsets) === subsets) return { outcome, job: runner.job, mapped: outcome };
  const around = runnerFor(set, assumedOf(subsets), allPairs);
  around.want({ choices: [choice] });
  return { outcome, job: runner.job, mapped: around.outcome(choice, 1), mapJob: around.job };
}

function pairShown(set: TreeSet, { from, to }: TransformSettings): Shown {
  const refs = [from, to].flatMap((ref) => (ref?.kind === "consensus" && isAbout(set, ref) ? [ref] : []));
  const runnerOf = (ref: ConsensusRef): ConsensusRunner => runnerFor(set, ref.subsets, ref.allPairs);
  const candidateOf = (ref: ConsensusRef): Candidate | undefined => {
    const { findings, job } = runnerOf(ref);
    const candidate = findings.candidates[candidateKey(ref.choice)];
    // A search that goes on would change the tree while it is played.
    const isChanging = candidate?.method === "refined" && !candidate.isFinal && job.state.status !== "stopped";
    return isChanging ? undefined : candidate;
  };
  for (const [runner, own] of groupBy(refs, runnerOf))
    if (!own.every(candidateOf)) runner.want({ choices: own.map(({ choice }) => choice), isTreesOnly: true });
  const needs = [from, to, ...refs.map((ref) => candidateOf(ref) && fullKey((candidateOf(ref) as Candidate).tree))];
  if (latest?.set === set && needs.every((need, rank) => need === latest?.needs[rank]))
    return { pair: latest.pair, ends: latest.ends };
  const ends = endsOf(set, from, to);
  const found = pairOf(set, ends, candidateOf);
  if (!found) return { ends, job: runnerOf(refs.find((ref) => !candidateOf(ref)) as ConsensusRef).job };
  const pair = continuing(latest?.pair, found);
  latest = { set, needs, ends, pair };
  return { ends, pair };
}

/** An edit that leaves the two trees alone starts nothing anew. For any other two, the step is void. */
function continuing(before: Pair | undefined, pair: Pair): Pair {
  if (!before) return pair;
  const isSame = (side: "start" | "end"): boolean => fullKey(before[side].tree) === fullKey(pair[side].tree);
  if (isSame("start") && isSame("end") && `${before.leaves.labels}` === `${pair.leaves.labels}`)
    return { ...pair, start: { ...pair.start, tree: before.start.tree }, end: { ...pair.end, tree: before.end.tree } };
  if (latest?.set !== useTrees.getState().set) changeTransform({});
  return pair;
}

function work(): Shown {
  const { set } = useTrees.getState();
  const { view, consensus, transform } = useWork.getState().settings;
  if (!set) return {};
  // The consensus goes on while another view is open, so that coming back to it costs nothing.
  if (view !== "consensus" && runners.size > 0) runnerFor(set, consensus.subsets ?? [], consensus.allPairs);
  if (view === "learn") return {};
  return view === "consensus" ? consensusShown(set, consensus) : pairShown(set, transform);
}

/** Starting a job is itself a change, which is then dealt with in turn. */
function update(): void {
  if (state !== "idle") {
    state = "outdated";
    return;
  }
  let shown: Shown;
  try {
    do {
      state = "updating";
      wanted = new Set();
      shown = work();
      for (const [key, runner] of runners) {
        if (wanted.has(runner)) continue;
        runner.rest();
        if (runners.size > MOST_KEPT) runners.delete(key);
      }
    } while (state !== "updating");
  } finally {
    state = "idle";
  }
  useShown.setState({ ...shown, isBusy: [...wanted].some(({ isBusy }) => isBusy) }, true);
}

export function startShowing(): void {
  useTrees.subscribe(({ set, input }, before) => {
    if (set === before.set) return;
    const { view, transform } = useWork.getState().settings;
    const isEdited = before.set !== undefined && input !== undefined && input !== before.input;
    const old = [...runners.values()];
    runners.clear();
    if (!set) latest = undefined;
    state = "updating";
    for (const runner of old) runner.rest();
    // Only a pair that is on screen can be seen to have stayed the same.
    if (isEdited && (!set || !latest || view !== "transform" || transform.isTour)) changeTransform({});
    state = "idle";
    update();
  });
  useWork.subscribe(({ settings }, before) => settings !== before.settings && update());
  update();
}

/** How the trees on screen were got from all that were read. */
export function provenanceShown(): readonly ProvenanceStep[] {
  const { view, search, transform, consensus } = useWork.getState().settings;
  const { set, gallery } = useTrees.getState();
  const { outcome, pair } = useShown.getState();
  if (view === "learn") return [];
  if (!set) return gallery ? provenanceOfSearch(gallery, search) : [];
  const judged = view === "consensus" && judgedFor(set, consensus);
  if (judged) return judgingOf(set, judged).provenance;
  return ((view === "consensus" ? outcome?.set : transform.isTour ? set : pair) ?? set).provenance;
}

/** The consensus on screen, or that of a part of its trees, by name. */
export function consensusRef({ candidate, choice }: Outcome, name = "Consensus", part?: Subset): ConsensusRef {
  const { subsets = [], allPairs } = useWork.getState().settings.consensus;
  const method = part ? choice.method : candidate.method;
  return {
    kind: "consensus",
    name,
    subsets: part ? [...subsets, part] : subsets,
    choice: { ...choice, method },
    allPairs,
  };
}

/** Opens Transform on two trees. What is played is what was on screen, so a search for it ends where it is. */
export function playMoves(from: TreeRef, to: TreeRef): void {
  const { outcome, job } = useShown.getState();
  const isSearching = outcome?.candidate.method === "refined" && !outcome.candidate.isFinal;
  if (isSearching && [from, to].some(({ kind }) => kind === "consensus")) job?.stop();
  wishedFrom = from;
  changeSettings({ view: "transform", transform: { from, to, method: "shortest", step: 0 } });
}

let wishedFrom: TreeRef | undefined;

/** Whether the pair on screen was opened by a Play button, and has not been played yet. */
export function takeWishToPlay(): boolean {
  const { from, step } = useWork.getState().settings.transform;
  const isWished = from !== undefined && from === wishedFrom && step === 0;
  wishedFrom = undefined;
  return isWished;
}

/** Keeps the work's step and a player's position the same, until the function that it returns is called. */
export function keepStep(playback: Playback): () => void {
  const stepNow = (): number => useWork.getState().settings.transform.step;
  let step = stepNow();
  const stopSaving = playback.store.subscribe(() => {
    step = playback.bookmark;
    if (step !== stepNow()) changeTransform({ step });
  });
  const stopFollowing = useWork.subscribe(() => stepNow() !== step && playback.seek(stepNow()));
  return () => {
    stopSaving();
    stopFollowing();
  };
}
