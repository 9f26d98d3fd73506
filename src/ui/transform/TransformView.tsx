import { lazy, type ReactNode, Suspense, useEffect, useMemo } from "react";
import { othersOf, type TreeSet } from "../../analysis/dataset/treeSet.ts";
import type { Pair } from "../../analysis/pair.ts";
import { fitsMcat } from "../../core/mcat/limit.ts";
import type { Move } from "../../core/moves/movingTree.ts";
import { countReorderings } from "../../core/mutation/rideTips.ts";
import type { Phylogeny } from "../../core/tree/branches.ts";
import { robinsonFoulds } from "../../core/tree/sharedClusters.ts";
import { type Naming, namingOf } from "../../core/tree/tree.ts";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import type { JobState } from "../../state/jobs/job.ts";
import { shortestTask } from "../../state/jobs/tasks.ts";
import { useShown } from "../../state/shown.ts";
import { changeTransform, useWork } from "../../state/workStore.ts";
import { withReorderings } from "../../wording/describeClones.ts";
import { counted, describeDistance, describeKeepingShared } from "../../wording/words.ts";
import { TreeFigure } from "../figure/TreeFigure.tsx";
import { useBranchPicker, useScale } from "../figure/useBranchTools.tsx";
import { useDrawing } from "../figure/useDrawing.ts";
import { useHeld } from "../shared/hooks/useHeld.ts";
import { useEngine, useJob } from "../shared/hooks/useJob.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { Legend } from "../shared/Legend.tsx";
import { Segmented } from "../shared/Segmented.tsx";
import { Ends } from "./Ends.tsx";
import { FullPlayer } from "./FullPlayer.tsx";
import { PairMeasures } from "./PairMeasures.tsx";
import { PairVerdict, useComparedExport, useComparison } from "./PairVerdict.tsx";
import { TourView } from "./TourView.tsx";

export function TransformView({ set }: { set: TreeSet }): ReactNode {
  const isTour = useWork((work) => work.settings.transform.isTour);
  const isOwn = useWork((work) => work.isOwn);
  return (
    <>
      {!isOwn && (
        <p className="purpose">
          See how two trees differ: one turns into the other by <em>subtree movements</em> (SBM), one at a time.{" "}
          <a href="#learn">New to this? Start with Learn.</a>
        </p>
      )}
      {isTour && set.trees.length > 2 ? <TourView set={set} /> : <PairView set={set} />}
    </>
  );
}

const Overview = lazy(async () => ({ default: (await import("./Overview.tsx")).Overview }));

/** In branches that only one tree has. A pair that differs by more opens face to face. */
const MOST_FOLLOWED = 150;

function PairView({ set }: { set: TreeSet }): ReactNode {
  const pair = useShown((shown) => shown.pair);
  const shownPair = useHeld(pair);
  const job = useShown((shown) => shown.job);
  const [start, end] = [pair?.start.tree, pair?.end.tree];
  const isAlone = useShown(
    ({ ends }) => set.trees.length === 1 && othersOf(set).length === 0 && ends?.every(({ kind }) => kind === "input"),
  );
  const isScored = pair?.isScored;
  const compared = useComparison(isAlone ? undefined : pair?.start, pair?.end, pair?.isRerooted);
  useComparedExport(pair && (isAlone ? [pair.start] : [pair.start, pair.end]), pair?.leaves ?? set);
  const verdict = set.kind === "cells" && !isScored && <PairVerdict pair={pair} compared={compared} />;
  const hasMcat = fitsMcat(start ?? set.trees[0]);
  const method = useWork((work) => (hasMcat ? work.settings.transform.method : "shortest"));
  const rf = useMemo(() => start && end && robinsonFoulds(start, end), [start, end]);
  const suitsFacing = set.reference !== undefined || (set.kind === "cells" && (!hasMcat || (rf ?? 0) > MOST_FOLLOWED));
  // A link that was made in the middle of the moves opens there.
  const isFacing = useWork(
    ({ settings: { transform } }) => transform.isFacing ?? (suitsFacing && transform.step === 0),
  );
  useEffect(() => {
    // Or going back to the start would leave the player.
    if (suitsFacing && !isFacing) changeTransform({ ...useWork.getState().settings.transform, isFacing });
  }, [suitsFacing, isFacing]);
  const needsMcat = !isAlone && hasMcat && !isFacing;
  const mcat = useEngine("Matching", "mcat", needsMcat && start && end && [start, end]);
  const shortest = useJob(
    useMemo(
      () => (isAlone ? undefined : start && end && shortestTask(start, end, isScored)),
      [isAlone, start, end, isScored],
    ),
  );
  const chosen: { moves: readonly Move[] } | undefined = method === "mcat" ? mcat.value?.sequence : shortest.value;
  const shown = useHeld(useMemo(() => pair && chosen && playedOf(pair, chosen), [pair, chosen]));
  const claim = method === "shortest" && shortest.value ? describeKeepingShared(shortest.value) : undefined;
  const loneTree = pair && <LoneTree set={pair.leaves} {...pair.start} />;
  // With equal cell trees there is nothing but reorderings, and those must be named.
  const inWords = (count: number, words: string): string =>
    count > 0 || !start || !end ? words : withReorderings(words, 0, countReorderings(start, [], end));
  const leaves = pair?.leaves ?? set;

  if (isAlone) {
    return (
      <div className="transform is-alone">
        <p className="toolbar">
          This is the only tree. Add a second to see the moves between them, or change this one by hand in Learn's
          sandbox.
        </p>
        {loneTree}
      </div>
    );
  }
  const distance =
    shortest.value &&
    inWords(
      shortest.value.moves.length,
      pair?.wholes && shortest.value.moves.length === 0
        ? "no moves, on what they share"
        : describeDistance(shortest.value.moves.length, shortest.value.lowerBound, "proven"),
    );
  if (isFacing) {
    return (
      <>
        {verdict}
        <div className="transform is-facing">
          <div className="toolbar">
            <Ends set={set} />
            <div className="path-job">
              {job && <JobBar job={job} />}
              <JobBar job={shortest.job} />
            </div>
            <p className="distances">
              <Length name="SBM" job={shortest} text={distance} />{" "}
              <span>
                <strong>Robinson-Foulds:</strong> {rf?.toLocaleString("en") ?? "…"}
              </span>
            </p>
            <button
              type="button"
              onClick={() => changeTransform({ isFacing: false, ...(suitsFacing && { method: "shortest" }) })}
            >
              Play all the moves
            </button>
          </div>
          <Suspense>
            {shownPair && <Overview set={set} pair={shownPair} compared={compared} sequence={shortest.value} />}
          </Suspense>
        </div>
      </>
    );
  }
  return (
    <>
      {verdict}
      <div className={shown && !chosen ? "transform is-stale" : "transform"}>
        <div className="toolbar">
          <Ends set={set} />
          <div className="path-job">
            {job && <JobBar job={job} />}
            {hasMcat && mcat.status !== "done" && (method === "mcat" || shortest.status === "done") ? (
              <JobBar job={mcat.job} />
            ) : (
              <JobBar job={shortest.job} />
            )}
          </div>
          <Segmented
            label="Sequence"
            value={method}
            options={[
              [
                "mcat",
                <Length
                  key="mcat"
                  name="MCAT"
                  job={mcat}
                  text={
                    hasMcat
                      ? mcat.value && inWords(mcat.value.moveCount, counted(mcat.value.moveCount, "move"))
                      : "only up to 2,000 leaves"
                  }
                />,
              ],
              ["shortest", <Length key="shortest" name="Shortest (the distance)" job={shortest} text={distance} />],
            ]}
            onChange={(choice) => changeTransform({ method: choice })}
          />
          {leaves.kind === "mutations" && start && end && <PairMeasures from={start} to={end} units={leaves.units} />}
        </div>
        {shown ? (
          <FullPlayer
            {...shown}
            claim={claim}
            isStale={!chosen}
            isFinal={shortest.status === "done"}
            misplaced={chosen && compared?.leaves}
          />
        ) : (
          loneTree
        )}
        {!shown && method === "mcat" && mcat.value && (
          <p className="controls">
            That is too many moves to play here. Choose Shortest, or list them with the command.
          </p>
        )}
      </div>
    </>
  );
}

function playedOf(
  { leaves, start, end, wholes }: Pair,
  sequence: Pick<Sequence, "moves">,
): { source: Sequence; startName: string; endName: string } {
  const ends = { start: start.tree, target: end.tree, dashed: [start.dashes, end.dashes] as const };
  return {
    source: { ...sequence, ...ends, ...namingOf(leaves), wholes },
    startName: start.name,
    endName: end.name,
  };
}

function LoneTree({ set, tree, branches, name }: Phylogeny & { set: Naming; name?: string }): ReactNode {
  const drawing = useDrawing(set);
  const scale = useScale(branches?.lengths !== undefined);
  const isToScale = scale?.isOn;
  const still = useMemo(
    () => drawing.still(tree, { branches: [branches], isToScale }),
    [drawing, tree, branches, isToScale],
  );
  const { button, ...picking } = useBranchPicker(still, [tree], set);
  const footer = (
    <div className="panel-foot facing-foot">
      <Legend of={still} />
      {button}
    </div>
  );
  return (
    <TreeFigure
      title="Tree"
      detail={name}
      className="stage"
      exportAs="Tree"
      tree={still}
      scale={scale}
      footer={footer}
      {...picking}
    />
  );
}

function Length({ name, job, text }: { name: string; job: JobState<unknown>; text?: string }): ReactNode {
  return (
    <>
      <strong>{name}:</strong> {text ?? (job.status === "stopped" || job.status === "failed" ? "not finished" : "…")}
    </>
  );
}
