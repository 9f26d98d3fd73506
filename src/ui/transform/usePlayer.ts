import { useCallback, useEffect, useMemo, useState } from "react";
import type { Size } from "../../drawing/marks.ts";
import type { Restaging } from "../../drawing/print/strip.ts";
import type { PlayedSequence, Sequence, Side, Staging, Steps } from "../../drawing/tree/playedSequence.ts";
import { stepsOf } from "../../drawing/tree/playedSequence.ts";
import type { TreeDrawing } from "../../drawing/tree/treeDrawing.ts";
import type { Playback } from "../../state/playback.ts";
import type { Toggle } from "../figure/TreeFigure.tsx";
import { useDrawing } from "../figure/useDrawing.ts";
import { usePlayback } from "../shared/hooks/usePlayback.ts";

/** How much of the tree the user wants to see. */
interface Choices extends Pick<Staging, "isWhole" | "isFolded"> {
  /** Whether matches stay contracted, but for those that were opened one by one. */
  readonly contracts: boolean;
  readonly opened: readonly number[];
}

/** A sequence in one frame of the page. */
interface Stage {
  readonly played: PlayedSequence;
  resize(size: Size): void;
  /** The parts that are pointed at, for as long as the position stays. */
  readonly pointed?: Partial<Record<Side, number>> & { readonly position: number };
  pointAt(side: Side, part: number | undefined, isPress: boolean): void;
  /** The leaves whose name in a sentence is pointed at. */
  readonly lit?: readonly number[];
  light(leaves: readonly number[] | undefined): void;
}

/** A sequence with its clock, and the user's choices. */
interface Showing {
  readonly steps: Steps;
  /** Null where they cannot be found. */
  readonly misplaced?: readonly number[] | null;
  readonly drawing: TreeDrawing;
  readonly playback: Playback;
  readonly choices: Choices;
  choose(change: Partial<Choices>): void;
  readonly play: Restaging;
}

export type Player = Showing & Stage;

export function usePlayer(
  sequence: Sequence,
  fontSize: number,
  firstStep = 0,
  misplaced?: Showing["misplaced"],
  resolving?: Staging["resolving"],
): Player {
  const steps = useMemo(() => stepsOf(sequence), [sequence]);
  const drawing = useDrawing(steps);
  // The position outlives a change of names.
  const { moves, length } = steps;
  const playback = usePlayback(
    useMemo(() => ({ moves, length }), [moves, length]),
    firstStep,
  );
  const [chosen, setChosen] = useState<{ steps: Steps; choices: Choices }>({
    steps,
    choices: { contracts: true, opened: [] },
  });
  const choices = useMemo(
    () => (chosen.steps === steps ? chosen.choices : { ...chosen.choices, opened: [] }),
    [chosen, steps],
  );
  const play = useCallback<Restaging>(
    (staging) => {
      const isOpen = (round: number): boolean => !choices.contracts || choices.opened.includes(round);
      return drawing.played(steps, { ...choices, ...staging, misplaced: misplaced ?? undefined, resolving, isOpen });
    },
    [drawing, steps, choices, misplaced, resolving],
  );
  const choose = (change: Partial<Choices>): void => setChosen({ steps, choices: { ...choices, ...change } });
  const player = useStage({ steps, misplaced, drawing, playback, choices, choose, play }, fontSize);
  const { played } = player;
  useEffect(() => {
    playback.paceOf = (step) => played.paceOf(step);
  }, [playback, played]);
  return player;
}

/** The same sequence, at the same position, in a frame of its own. */
export function useStage(showing: Showing, fontSize: number): Player {
  const { play, playback, choices, choose } = showing;
  const [size, resize] = useState({ width: 0, height: 0 });
  const played = useMemo(() => play({ size, fontSize }), [play, size, fontSize]);
  const [pointed, setPointed] = useState<Stage["pointed"]>();
  const pointAt: Stage["pointAt"] = (side, part, isPress) => {
    const { position } = playback.store.getState();
    if (part === undefined) return setPointed(undefined);
    const round = isPress ? played.roundOf(part, side, position) : undefined;
    if (round !== undefined) choose({ opened: [...choices.opened, round] });
    if (pointed?.position === position && pointed[side] === part) return;
    const partners = played.partnersOf(part, side, position);
    setPointed(partners && { ...partners, position });
  };
  const [lit, light] = useState<readonly number[]>();
  return { ...showing, played, resize, pointed, pointAt, lit, light };
}

/** The button that folds what agrees, where it applies. */
export const foldingOf = ({ played, choices, choose }: Player): Toggle | undefined =>
  played.canFold ? { isOn: choices.isFolded ?? false, set: (isFolded) => choose({ isFolded }) } : undefined;
