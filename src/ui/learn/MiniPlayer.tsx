import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import { Controls, handlePlaybackKey } from "../transform/Controls.tsx";
import { EndFigure } from "../transform/stage/EndFigure.tsx";
import { Presentation } from "../transform/stage/Presentation.tsx";
import { Stage } from "../transform/stage/Stage.tsx";
import { usePlayer } from "../transform/usePlayer.ts";

/** Transform's player, sized for a lesson. It takes the playing keys only while it has the focus. */
export function MiniPlayer({ name, source, onEnd }: { name: string; source: Sequence; onEnd?(): void }): ReactNode {
  const player = usePlayer(source, 17);
  const { playback } = player;
  const [isPresenting, setPresenting] = useState(false);
  const present = (): void => setPresenting(true);
  const ended = useEffectEvent(() => onEnd?.());
  useEffect(() => playback.store.subscribe(({ position }) => position === playback.length && ended()), [playback]);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls inside it
    <div
      className="mini-player"
      onKeyDown={(event) => event.defaultPrevented || handlePlaybackKey(event.nativeEvent, playback, present)}
    >
      <Stage player={player} exportAs={name} />
      <EndFigure player={player} end="Target" isExported={false} />
      <Controls player={player} onPresent={present} />
      {isPresenting && <Presentation player={player} onClose={() => setPresenting(false)} />}
    </div>
  );
}
