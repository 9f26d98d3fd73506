import { useCallback, useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import type { Round } from "../../core/mcat/mcatSequence.ts";
import type { Move } from "../../core/moves/move.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import type { Tree, Units } from "../../core/tree/tree.ts";
import type { Size } from "../../drawing/marks.ts";
import { type Bands, bandsAt, roundAt } from "../../drawing/tree/clones/bands.ts";
import type { Dashed } from "../../drawing/tree/clones/cloneScenes.ts";
import { CloneScenes, CloneTimeline } from "../../drawing/tree/clones/cloneScenes.ts";
import type { LensedScenes } from "../../drawing/tree/lens/lensedScenes.ts";
import type { Leg } from "../../drawing/tree/stretches.ts";
import { reportsAmongFlags } from "../../drawing/tree/stretches.ts";
import { Timeline } from "../../drawing/tree/timeline.ts";
import type { Named } from "../../drawing/tree/wholeTree.ts";
import type { Playback } from "../../state/playback.ts";
import { useDrawnUnits } from "../../state/treesStore.ts";
import { describeCloneStep } from "../../wording/describeClones.ts";
import { describeJourney, describeMove } from "../../wording/describeMove.ts";
import { perSize } from "../figure/CloneFigure.tsx";
import { useRootOnTop } from "../figure/useRootOnTop.ts";
import { usePlayback } from "../shared/hooks/usePlayback.ts";
import type { PointedBracket } from "./stage/pointing.ts";
import type { StagingChoices } from "./useStaging.ts";
import { useStaging } from "./useStaging.ts";

export interface SequenceSource {
  readonly start: Tree;
  readonly moves: readonly Move[];
  readonly rounds?: readonly Round[];
  /** For a tour: the trees that it passes, with their names. */
  readonly legs?: readonly (Leg & { readonly name: string })[];
  readonly labels: readonly string[];
  /** The start and the target with the leaves that only one of them has. */
  readonly wholes?: readonly Named[];
  /** For mutation trees: where the reorderings lead. */
  readonly mutations?: {
    readonly target: MutationTree;
    readonly units: Units;
    readonly dashed?: readonly [Dashed?, Dashed?];
  };
}

/** A sequence on screen: its pictures, its clock and the round that is shown. */
export interface Sequence extends SequenceSource {
  readonly timeline: Timeline;
  /** Of the moves, and then of the reorderings. */
  readonly playback: Playback;
  readonly staging: StagingChoices;
  /** As the stage on the page shows it. The stage says how many rows it has for a lens, if it needs one. */
  readonly film: LensedScenes;
  setRoom(room: number | undefined): void;
  readonly clones?: CloneTimeline;
  /** Only while they are drawn as mutation trees. */
  readonly cloneFrames?: (fontSize: number) => (size: Size) => CloneScenes;
  readonly isRootOnTop: boolean;
  /** What the steps from `step` up to `end` do, counting from 0, in the words of the drawing. By default, one. */
  sentenceOf(step: number, end?: number): string;
  /** The round on show; `rounds.length` once all are done. */
  readonly round: number;
  /** For mutation trees, which show a round by tinting their boxes. */
  readonly bands?: Bands;
  /** A node of the stage or the target that is pointed at. */
  readonly pointed?: PointedBracket;
  setPointed(pointed: PointedBracket | undefined): void;
}

export function useSequence(source: SequenceSource, firstStep = 0): Sequence {
  const { start, moves, labels, mutations, rounds, legs } = source;
  const timeline = useMemo(() => new Timeline(start, moves), [start, moves]);
  const staging = useStaging(timeline, rounds, legs);
  const [room, setRoom] = useState<number>();
  const film = staging.filmFor(room);
  const clones = useMemo(
    () =>
      mutations &&
      new CloneTimeline(timeline, start as MutationTree, mutations.target, mutations.units, mutations.dashed),
    [timeline, start, mutations],
  );
  const drawsClones = useDrawnUnits(mutations) !== undefined;
  const framesOf = useMemo(() => clones && framesByFont(clones), [clones]);
  const isRootOnTop = useRootOnTop(labels);

  const namesFlags = rounds !== undefined && staging.contracts;
  const reports = useMemo(
    () => (rounds && namesFlags ? reportsAmongFlags(timeline, rounds) : timeline.steps.map(({ report }) => report)),
    [timeline, rounds, namesFlags],
  );
  const sentenceOf = useCallback(
    (step: number, end = step + 1) => {
      if (clones && (drawsClones || step >= reports.length)) {
        const last = describeCloneStep(clones.steps[end - 1], clones.units, clones.hasOpenBoxes ? "box" : "clone");
        return end > step + 1 ? `After ${end - step} moves: ${last}` : last;
      }
      if (end > step + 1) return describeJourney(reports.slice(step, end), labels, isRootOnTop);
      return describeMove(reports[step], labels, isRootOnTop);
    },
    [clones, drawsClones, reports, labels, isRootOnTop],
  );

  const playback = usePlayback(clones?.steps ?? timeline, firstStep);
  useEffect(() => {
    playback.paceOf = (step) => (drawsClones ? 1 : film.paceOf(step));
    playback.pauses = new Set(drawsClones && rounds ? film.stretches.map((stretch) => stretch.start) : []);
  }, [playback, film, drawsClones, rounds]);
  const round = useStore(playback.store, ({ position }) => {
    if (!rounds || position >= timeline.length) return rounds?.length ?? 0;
    return drawsClones ? roundAt(film.stretches, position) : film.stretchAt(position).round;
  });
  const bands = useMemo(
    () => (rounds && drawsClones ? bandsAt(rounds, round, start.leafCount) : undefined),
    [rounds, drawsClones, round, start],
  );
  const [pointed, setPointed] = useState<PointedBracket>();
  const cloneFrames = drawsClones ? framesOf : undefined;
  return {
    ...source,
    timeline,
    playback,
    staging,
    film,
    setRoom,
    clones,
    cloneFrames,
    isRootOnTop,
    sentenceOf,
    round,
    bands,
    pointed,
    setPointed,
  };
}

function framesByFont(clones: CloneTimeline): NonNullable<Sequence["cloneFrames"]> {
  const known = new Map<number, (size: Size) => CloneScenes>();
  return (fontSize) => {
    const frames = known.get(fontSize) ?? perSize((size) => new CloneScenes(clones, size, fontSize));
    known.set(fontSize, frames);
    return frames;
  };
}
