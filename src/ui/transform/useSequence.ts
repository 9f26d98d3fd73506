import { useEffect, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import type { Round } from "../../core/mcat/mcatSequence.ts";
import type { Move } from "../../core/moves/move.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { type Folds, foldSettled } from "../../drawing/tree/cells/folds.ts";
import { Frames } from "../../drawing/tree/cells/frames.ts";
import { type Bands, bandsAt, roundAt, roundStarts } from "../../drawing/tree/rounds.ts";
import { Timeline } from "../../drawing/tree/timeline.ts";
import { Playback } from "../../state/playback.ts";
import type { Folding } from "../figure/ZoomFigure.tsx";

export interface SequenceSource {
  readonly start: Tree;
  readonly moves: readonly Move[];
  readonly rounds?: readonly Round[];
  readonly labels: readonly string[];
}

/** A sequence on screen: its pictures, its clock and the round that is shown. */
export interface Sequence extends SequenceSource {
  readonly timeline: Timeline;
  readonly frames: Frames;
  readonly playback: Playback;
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
  const { start, moves, rounds = NO_ROUNDS } = source;
  const [isFolded, setFolded] = useState(false);
  const speed = useRef(1);
  const timeline = useMemo(() => new Timeline(start, moves), [start, moves]);
  const folds = useMemo(
    () => (isFolded ? foldSettled(timeline.start, timeline.untouchedNodes()) : undefined),
    [timeline, isFolded],
  );
  const frames = useMemo(() => new Frames(timeline, timeline.end, folds), [timeline, folds]);
  const starts = useMemo(() => roundStarts(rounds), [rounds]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the step matters only when a sequence first appears
  const playback = useMemo(
    () => new Playback(timeline.length, firstStep, speed.current, new Set(starts)),
    [timeline, starts],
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
    folding: { isOn: isFolded, set: setFolded },
    roundStarts: starts,
    round,
    bands,
    showRound,
  };
}
