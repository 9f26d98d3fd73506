import type { ReactNode } from "react";
import { useEffect, useState } from "react";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import { changeTransform, useWork } from "../../state/workStore.ts";
import { useWindowKeys } from "../shared/hooks/keys.ts";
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
}

export function FullPlayer({ source, startName, endName, claim, isStale }: PlayerProps): ReactNode {
  const player = usePlayer(source, 16, useWork.getState().settings.transform.step);
  const { playback, played, choices } = player;
  // Under a lens the target needs as many rows as the stage, so it takes the start's place as well.
  const hasLens = played.isCrowded && !choices.isWhole && !choices.isFolded;
  const [isPresenting, setPresenting] = useState(false);
  useSequenceExports(player);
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
      <Stage player={player} exportAs="Now" />
      <Controls player={player} onPresent={() => setPresenting(true)} />
      <EndFigure player={player} end="Target" name={endName} />
      {!hasLens && <EndFigure player={player} end="Start" name={startName} />}
      <MoveList player={player} claim={claim} />
      {isPresenting && <Presentation player={player} onClose={() => setPresenting(false)} />}
    </>
  );
}
