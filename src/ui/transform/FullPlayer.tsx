import { type ReactNode, useEffect, useState } from "react";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import { prefersReducedMotion } from "../../state/playback.ts";
import { keepStep, takeWishToPlay } from "../../state/shown.ts";
import { changeTransform, useWork } from "../../state/workStore.ts";
import { counted } from "../../wording/words.ts";
import { useWindowKeys } from "../shared/hooks/keys.ts";
import { useEngine } from "../shared/hooks/useJob.ts";
import { Controls, handlePlaybackKey } from "./Controls.tsx";
import { MoveList } from "./list/MoveList.tsx";
import { EndFigure } from "./stage/EndFigure.tsx";
import { Presentation } from "./stage/Presentation.tsx";
import { Stage } from "./stage/Stage.tsx";
import { usePlayer } from "./usePlayer.ts";
import { useSequenceExports } from "./useSequenceExports.ts";

interface PlayerProps {
  readonly source: Sequence;
  readonly startName?: string;
  readonly endName?: string;
  /** What is proven of the sequence, beyond what the toolbar says. */
  readonly claim?: string;
  /** It is only holding the place of the next sequence, whose step it must not set. */
  readonly isStale?: boolean;
  /** Whether the search has ended, so that the sequence will not change while it plays. */
  readonly isFinal?: boolean;
  /** The leaves that hang elsewhere. Null where they are not known, and nothing until they are. */
  readonly misplaced?: readonly number[] | null;
}

export function FullPlayer({ source, startName, endName, claim, isStale, isFinal, misplaced }: PlayerProps): ReactNode {
  const { start, moves, target, kind } = source;
  const resolving = useEngine(
    "Comparing",
    "resolvingMoves",
    kind === "cells" && target && [start, moves, target],
  ).value;
  const player = usePlayer(source, 16, useWork.getState().settings.transform.step, misplaced, resolving);
  const { playback } = player;
  const [showsStart, setShowsStart] = useState(false);
  const [isPresenting, setPresenting] = useState(false);
  const title = source.legs ? "A tour of the trees" : `From ${startName ?? "the start"} to ${endName ?? "the target"}`;
  useSequenceExports(
    player,
    `${title}, in ${counted(source.moves.length, "subtree move")}: ${source.rounds ? "those of MCAT" : "the shortest way found"}`,
  );
  useWindowKeys(
    (event) => document.querySelector("dialog.sheet") || handlePlaybackKey(event, playback, () => setPresenting(true)),
  );
  useEffect(() => (isStale ? undefined : keepStep(playback)), [playback, isStale]);
  useEffect(() => {
    if (isFinal && !isStale && takeWishToPlay() && !prefersReducedMotion()) playback.toggle();
  }, [playback, isFinal, isStale]);
  return (
    <>
      <Stage player={player} exportAs="Now" title={title} hasList />
      <Controls player={player} onPresent={() => setPresenting(true)} />
      <EndFigure player={player} end={showsStart ? "Start" : "Target"} name={showsStart ? startName : endName}>
        {target && (
          <button type="button" onClick={() => changeTransform({ isFacing: true })}>
            Face to face
          </button>
        )}
        <button type="button" onClick={() => setShowsStart(!showsStart)}>
          {showsStart ? "Show the target" : "Show the start"}
        </button>
      </EndFigure>
      <MoveList player={player} claim={claim} />
      {isPresenting && <Presentation player={player} endName={endName} onClose={() => setPresenting(false)} />}
    </>
  );
}
