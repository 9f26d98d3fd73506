import { type ReactNode, useMemo } from "react";
import type { Move } from "../../core/moves/move.ts";
import { countReorderings } from "../../core/mutation/rideTips.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import type { JobState } from "../../state/jobs/job.ts";
import { mcatTask, shortestTask } from "../../state/jobs/paths.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import { changeTransform, useWork } from "../../state/workStore.ts";
import { withReorderings } from "../../wording/describeClones.ts";
import type { Naming } from "../../wording/shownNames.ts";
import { counted, countedNames, describeDistance, describeKeepingShared } from "../../wording/words.ts";
import { TreeFigure } from "../figure/TreeFigure.tsx";
import { useDrawing } from "../figure/useDrawing.ts";
import { Select } from "../shared/Fields.tsx";
import { useHeld } from "../shared/hooks/useHeld.ts";
import { useJob } from "../shared/hooks/useJob.ts";
import { IconButton } from "../shared/IconButton.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { Legend } from "../shared/Legend.tsx";
import { Segmented } from "../shared/Segmented.tsx";
import { FullPlayer } from "./FullPlayer.tsx";
import { PairMeasures } from "./PairMeasures.tsx";
import { TourView } from "./TourView.tsx";
import { useEnds } from "./useEnds.ts";

export function TransformView({ set }: { set: LoadedSet }): ReactNode {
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

function PairView({ set }: { set: LoadedSet }): ReactNode {
  const settings = useWork((work) => work.settings.transform);
  const { method } = settings;
  const { options, from, to, start, end, startName, endName, startGuest, endGuest, leaves, wholes } = useEnds(
    set,
    settings,
  );
  const isAlone = options.length === 1;
  const mcat = useJob(useMemo(() => (isAlone ? undefined : mcatTask(start, end)), [isAlone, start, end]));
  const shortest = useJob(useMemo(() => (isAlone ? undefined : shortestTask(start, end)), [isAlone, start, end]));
  const chosen: { moves: readonly Move[] } | undefined = method === "mcat" ? mcat.value?.sequence : shortest.value;
  const shown = useHeld(
    useMemo(() => {
      const { labels, units, annotations } = leaves;
      const pair = { start, target: end, labels, units, annotations, wholes, dashed: [startGuest, endGuest] as const };
      return chosen && { source: { ...chosen, ...pair }, startName, endName };
    }, [chosen, start, end, leaves, wholes, startGuest, endGuest, startName, endName]),
  );
  const claim = method === "shortest" && shortest.value ? describeKeepingShared(shortest.value) : undefined;
  const loneTree = <LoneTree set={leaves} tree={start} name={startName} />;
  // With equal cell trees there is nothing but reorderings, and those must be named.
  const inWords = (count: number, words: string): string =>
    count > 0 ? words : withReorderings(words, 0, countReorderings(start, [], end));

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
  return (
    <div className={shown && !chosen ? "transform is-stale" : "transform"}>
      <div className="toolbar">
        <div className="ends">
          <Select
            label="From"
            value={from}
            options={options}
            onChange={(place) => changeTransform({ from: place, to })}
          />
          <IconButton icon="swap" label="Swap the trees" onClick={() => changeTransform({ from: to, to: from })} />
          <Select label="To" value={to} options={options} onChange={(place) => changeTransform({ from, to: place })} />
          {set.trees.length > 2 && (
            <button
              type="button"
              aria-label="All: play through the trees in order"
              title="Play through all the trees in order"
              onClick={() => changeTransform({ isTour: true })}
            >
              All
            </button>
          )}
        </div>
        <div className="path-job">
          {mcat.status !== "done" && (method === "mcat" || shortest.status === "done") ? (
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
                text={mcat.value && inWords(mcat.value.moveCount, counted(mcat.value.moveCount, "move"))}
              />,
            ],
            [
              "shortest",
              <Length
                key="shortest"
                name="Shortest (the distance)"
                job={shortest}
                text={
                  shortest.value &&
                  inWords(
                    shortest.value.moves.length,
                    describeDistance(shortest.value.moves.length, shortest.value.lowerBound, "proven"),
                  )
                }
              />,
            ],
          ]}
          onChange={(choice) => changeTransform({ method: choice })}
        />
        {set.cut && namesOf(leaves).length > namesOf(set).length && (
          <small>
            These two share {countedNames(namesOf(leaves).length, leaves.units !== undefined)}, and are compared on
            those.
          </small>
        )}
        {leaves.units && <PairMeasures from={start} to={end} units={leaves.units} />}
      </div>
      {shown ? <FullPlayer {...shown} claim={claim} isStale={!chosen} /> : loneTree}
      {!shown && method === "mcat" && mcat.value && (
        <p className="controls">That is too many moves to play here. Choose Shortest, or list them with the command.</p>
      )}
    </div>
  );
}

function LoneTree({ set, tree, name }: { set: Naming; tree: Tree; name?: string }): ReactNode {
  const drawing = useDrawing(set);
  const still = useMemo(() => drawing.still(tree), [drawing, tree]);
  const footer = still.legend && (
    <div className="panel-foot">
      <Legend of={still} />
    </div>
  );
  return <TreeFigure title="Tree" detail={name} className="stage" exportAs="Tree" tree={still} footer={footer} />;
}

function Length({ name, job, text }: { name: string; job: JobState<unknown>; text?: string }): ReactNode {
  return (
    <>
      <strong>{name}:</strong> {text ?? (job.status === "stopped" || job.status === "failed" ? "not finished" : "…")}
    </>
  );
}
