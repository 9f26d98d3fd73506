import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import { Controls, handlePlaybackKey } from "../transform/Controls.tsx";
import { EndFigure } from "../transform/stage/EndFigure.tsx";
import { Presentation } from "../transform/stage/Presentation.tsx";
import { Stage } from "../transform/stage/Stage.tsx";
import { usePlayer } from "../transform/usePlayer.ts";

interface Props {
  readonly name: string;
  readonly source: Sequence;
  onEnd?(): void;
  /** Hears how many moves have been made. */
  onStep?(step: number): void;
}

/** Transform's player, sized for a lesson. It takes the playing keys only while it has the focus. */
export function MiniPlayer({ name, source, onEnd, onStep }: Props): ReactNode {
  const player = usePlayer(source, 17);
  const { playback } = player;
  const [isPresenting, setPresenting] = useState(false);
  const present = (): void => setPresenting(true);
  const moved = useEffectEvent((position: number) => {
    onStep?.(Math.round(position));
    if (position === playback.length) onEnd?.();
  });
  useEffect(() => playback.store.subscribe(({ position }) => moved(position)), [playback]);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls inside it
    <div
      className="mini-player"
      tabIndex={-1}
      onKeyDown={(event) => event.defaultPrevented || handlePlaybackKey(event.nativeEvent, playback, present)}
    >
      <Stage player={player} exportAs={name} />
      <EndFigure player={player} end="Target" isExported={false} />
      <Controls player={player} onPresent={present} />
      {isPresenting && <Presentation player={player} onClose={() => setPresenting(false)} />}
    </div>
  );
}
