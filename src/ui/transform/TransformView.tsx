import { type ReactNode, useCallback, useEffect, useMemo, useState } from "react";
import type { Move } from "../../core/moves/move.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { countReorderings } from "../../core/mutation/rideTips.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { Size } from "../../drawing/marks.ts";
import { fittedScene, stillSource } from "../../drawing/tree/clones/cloneView.ts";
import type { Fitting } from "../../drawing/tree/clones/fitShape.ts";
import type { JobState } from "../../state/job.ts";
import { mcatTask, shortestTask } from "../../state/paths.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import { useDrawnUnits } from "../../state/treesStore.ts";
import { changeTransform, useWork } from "../../state/workStore.ts";
import { withReorderings } from "../../wording/describeClones.ts";
import { counted, describeDistance } from "../../wording/words.ts";
import { StillClones } from "../figure/StillClones.tsx";
import { StillTree } from "../figure/StillTree.tsx";
import { Select } from "../shared/Fields.tsx";
import { IconButton } from "../shared/IconButton.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { useWindowKeys } from "../shared/keys.ts";
import { Segmented } from "../shared/Segmented.tsx";
import { useHeld } from "../shared/useHeld.ts";
import { useJob } from "../shared/useJob.ts";
import { Controls, handlePlaybackKey } from "./Controls.tsx";
import { EndFigure } from "./EndFigure.tsx";
import { MoveList } from "./MoveList.tsx";
import { PairMeasures } from "./PairMeasures.tsx";
import { Presentation } from "./Presentation.tsx";
import { Stage } from "./Stage.tsx";
import { useEnds } from "./useEnds.ts";
import { type SequenceSource, useSequence } from "./useSequence.ts";
import { useSequenceExports } from "./useSequenceExports.ts";

export function TransformView({ set }: { set: LoadedSet }): ReactNode {
  const settings = useWork((work) => work.settings.transform);
  const { method } = settings;
  const { options, from, to, start, end, startName, endName } = useEnds(set, settings);
  const isAlone = options.length === 1;
  const mcat = useJob(useMemo(() => (isAlone ? undefined : mcatTask(start, end)), [isAlone, start, end]));
  const shortest = useJob(useMemo(() => (isAlone ? undefined : shortestTask(start, end)), [isAlone, start, end]));
  const chosen: { moves: readonly Move[] } | undefined = method === "mcat" ? mcat.value?.sequence : shortest.value;
  const mutations = useMemo(() => set.units && { target: end as MutationTree, units: set.units }, [set, end]);
  const shown = useHeld(
    useMemo(
      () => chosen && { source: { ...chosen, start, labels: set.labels, mutations }, startName, endName },
      [chosen, start, set, mutations, startName, endName],
    ),
  );
  const loneTree = <LoneTree set={set} tree={start} name={startName} />;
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
              <Outcome
                key="mcat"
                name="MCAT"
                job={mcat}
                text={mcat.value && inWords(mcat.value.moveCount, counted(mcat.value.moveCount, "move"))}
              />,
            ],
            [
              "shortest",
              <Outcome
                key="shortest"
                name="Shortest"
                job={shortest}
                text={
                  shortest.value &&
                  inWords(
                    shortest.value.moves.length,
                    describeDistance(shortest.value.moves.length, shortest.value.lowerBound),
                  )
                }
              />,
            ],
          ]}
          onChange={(choice) => changeTransform({ method: choice })}
        />
        {set.units && <PairMeasures from={start} to={end} units={set.units} />}
      </div>
      {shown ? <Player {...shown} isStale={!chosen} /> : loneTree}
      {!shown && method === "mcat" && mcat.value && (
        <p className="controls">That is too many moves to play here. Choose Shortest, or list them with the command.</p>
      )}
    </div>
  );
}

function LoneTree({ set, tree, name }: { set: LoadedSet; tree: Tree; name?: string }): ReactNode {
  const units = useDrawnUnits(set);
  const sceneIn = useCallback(
    (size: Size, fitting: Fitting) => fittedScene(stillSource(tree as MutationTree), size, fitting),
    [tree],
  );
  const figure = { title: "Start", detail: name, className: "stage", exportAs: "Start", labels: set.labels };
  return units ? <StillClones {...figure} units={units} sceneIn={sceneIn} /> : <StillTree {...figure} tree={tree} />;
}

function Outcome({ name, job, text }: { name: string; job: JobState<unknown>; text?: string }): ReactNode {
  return (
    <>
      <strong>{name}:</strong> {text ?? (job.status === "stopped" || job.status === "failed" ? "not finished" : "…")}
    </>
  );
}

interface PlayerProps {
  readonly source: SequenceSource;
  readonly startName?: string;
  readonly endName?: string;
  /** It is only holding the place of the next sequence, whose step it must not set. */
  readonly isStale: boolean;
}

function Player({ source, startName, endName, isStale }: PlayerProps): ReactNode {
  const sequence = useSequence(source, useWork.getState().settings.transform.step);
  const { playback } = sequence;
  const [isPresenting, setPresenting] = useState(false);
  useSequenceExports(sequence);
  useWindowKeys(
    (event) => document.querySelector("dialog.sheet") || handlePlaybackKey(event, playback, () => setPresenting(true)),
  );
  useEffect(
    () =>
      playback.store.subscribe(({ position, isPlaying }) => {
        const step = Math.floor(position);
        if (!isStale && !isPlaying && step !== useWork.getState().settings.transform.step) changeTransform({ step });
      }),
    [playback, isStale],
  );
  return (
    <>
      <Stage sequence={sequence} fontSize={16} exportAs="Now" />
      <Controls sequence={sequence} onPresent={() => setPresenting(true)} />
      <EndFigure sequence={sequence} end="Target" name={endName} />
      <EndFigure sequence={sequence} end="Start" name={startName} />
      <MoveList sequence={sequence} />
      {isPresenting && <Presentation sequence={sequence} onClose={() => setPresenting(false)} />}
    </>
  );
}
