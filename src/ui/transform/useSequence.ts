import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import type { Round } from "../../core/mcat/mcatSequence.ts";
import type { Move } from "../../core/moves/move.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import type { Tree, Units } from "../../core/tree/tree.ts";
import type { Size } from "../../drawing/marks.ts";
import { type Folds, foldSettled } from "../../drawing/tree/cells/folds.ts";
import { Frames } from "../../drawing/tree/cells/frames.ts";
import { CloneFrames, CloneTimeline } from "../../drawing/tree/clones/cloneFrames.ts";
import { type Bands, bandsAt, roundAt, roundStarts } from "../../drawing/tree/rounds.ts";
import { Timeline } from "../../drawing/tree/timeline.ts";
import { Playback } from "../../state/playback.ts";
import { useDrawnUnits } from "../../state/treesStore.ts";
import { describeCloneStep } from "../../wording/describeClones.ts";
import { describeMove } from "../../wording/describeMove.ts";
import { perSize } from "../figure/CloneFigure.tsx";
import type { Folding } from "../figure/ZoomFigure.tsx";

export interface SequenceSource {
  readonly start: Tree;
  readonly moves: readonly Move[];
  readonly rounds?: readonly Round[];
  readonly labels: readonly string[];
  /** For mutation trees: where the reorderings lead. */
  readonly mutations?: { readonly target: MutationTree; readonly units: Units };
}

/** A sequence on screen: its pictures, its clock and the round that is shown. */
export interface Sequence extends SequenceSource {
  readonly timeline: Timeline;
  readonly frames: Frames;
  /** Of the moves, and then of the reorderings. */
  readonly playback: Playback;
  readonly clones?: CloneTimeline;
  /** Only while they are drawn as mutation trees. */
  readonly cloneFrames?: (fontSize: number) => (size: Size) => CloneFrames;
  /** What a step does, counting from 0, in the words of the drawing. */
  sentenceOf(step: number): string;
  readonly folding: Folding;
  readonly folds?: Folds;
  readonly roundStarts: readonly number[];
  /** `rounds.length` once all are done. */
  readonly round: number;
  readonly bands?: Bands;
  /** Goes to the start of a round, also one without moves. */
  showRound(round: number): void;
}

const NO_ROUNDS: readonly Round[] = [];

export function useSequence(source: SequenceSource, firstStep = 0): Sequence {
  const { start, moves, labels, mutations, rounds = NO_ROUNDS } = source;
  const [isFolded, setFolded] = useState(false);
  const speed = useRef(1);
  const timeline = useMemo(() => new Timeline(start, moves), [start, moves]);
  const folds = useMemo(
    () => (isFolded ? foldSettled(timeline.start, timeline.untouchedNodes()) : undefined),
    [timeline, isFolded],
  );
  const frames = useMemo(() => new Frames(timeline, timeline.end, folds), [timeline, folds]);
  const clones = useMemo(
    () => mutations && new CloneTimeline(timeline, start as MutationTree, mutations.target, mutations.units),
    [timeline, start, mutations],
  );
  const drawsClones = useDrawnUnits(mutations) !== undefined;
  const framesOf = useMemo(() => clones && framesByFont(clones), [clones]);
  const sentenceOf = useCallback(
    (step: number) =>
      clones && (drawsClones || step >= timeline.length)
        ? describeCloneStep(clones.steps[step], clones.units)
        : describeMove(timeline.steps[step].report, labels),
    [clones, drawsClones, timeline, labels],
  );
  const starts = useMemo(() => roundStarts(rounds), [rounds]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the step matters only when a sequence first appears
  const playback = useMemo(
    () => new Playback((clones?.steps ?? timeline).length, firstStep, speed.current, new Set(starts)),
    [timeline, clones, starts],
  );
  useEffect(() => {
    const unsubscribe = playback.store.subscribe((state) => {
      speed.current = state.speed;
    });
    return () => {
      unsubscribe();
      playback.halt();
    };
  }, [playback]);

  const [chosen, choose] = useState<{ playback: Playback; round: number }>();
  const round = useStore(playback.store, ({ position }) =>
    chosen?.playback === playback && starts[chosen.round] === position
      ? chosen.round
      : roundAt(rounds, starts, position),
  );
  const bands = useMemo(
    () => (rounds.length > 0 ? bandsAt(rounds, round, start.leafCount) : undefined),
    [rounds, round, start],
  );
  const showRound = (wanted: number): void => {
    playback.seek(starts[wanted]);
    choose({ playback, round: wanted });
  };
  return {
    ...source,
    folds,
    timeline,
    frames,
    playback,
    clones,
    cloneFrames: drawsClones ? framesOf : undefined,
    sentenceOf,
    folding: { isOn: isFolded, set: setFolded },
    roundStarts: starts,
    round,
    bands,
    showRound,
  };
}

function framesByFont(clones: CloneTimeline): NonNullable<Sequence["cloneFrames"]> {
  const known = new Map<number, (size: Size) => CloneFrames>();
  return (fontSize) => {
    const frames = known.get(fontSize) ?? perSize((size) => new CloneFrames(clones, size, fontSize));
    known.set(fontSize, frames);
    return frames;
  };
}
