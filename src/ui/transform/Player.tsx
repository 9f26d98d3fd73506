import type { ReactNode } from "react";
import { useEffect, useState } from "react";
import { changeTransform, useWork } from "../../state/workStore.ts";
import { useWindowKeys } from "../shared/hooks/keys.ts";
import { Controls, handlePlaybackKey } from "./Controls.tsx";
import { MoveList } from "./list/MoveList.tsx";
import { EndFigure } from "./stage/EndFigure.tsx";
import { Presentation } from "./stage/Presentation.tsx";
import { Stage } from "./stage/Stage.tsx";
import type { SequenceSource } from "./useSequence.ts";
import { useSequence } from "./useSequence.ts";
import { useSequenceExports } from "./useSequenceExports.ts";

interface PlayerProps {
  readonly source: SequenceSource;
  readonly startName?: string;
  readonly endName?: string;
  /** What is proven of the sequence, beyond what the toolbar says. */
  readonly claim?: string;
  /** It is only holding the place of the next sequence, whose step it must not set. */
  readonly isStale?: boolean;
}

export function Player({ source, startName, endName, claim, isStale }: PlayerProps): ReactNode {
  const sequence = useSequence(source, useWork.getState().settings.transform.step);
  const { playback } = sequence;
  // Under a lens the target needs as many rows as the stage, so it takes the start's place as well.
  const hasLens = !sequence.cloneFrames && sequence.film.choices.room !== undefined;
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
      {!hasLens && <EndFigure sequence={sequence} end="Start" name={startName} />}
      <MoveList sequence={sequence} claim={claim} />
      {isPresenting && <Presentation sequence={sequence} onClose={() => setPresenting(false)} />}
    </>
  );
}
