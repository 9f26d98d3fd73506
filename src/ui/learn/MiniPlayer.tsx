import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Controls, handlePlaybackKey } from "../transform/Controls.tsx";
import { EndFigure } from "../transform/stage/EndFigure.tsx";
import { Presentation } from "../transform/stage/Presentation.tsx";
import { Stage } from "../transform/stage/Stage.tsx";
import { type SequenceSource, useSequence } from "../transform/useSequence.ts";

/** Transform's player, sized for a lesson. It takes the playing keys only while it has the focus. */
export function MiniPlayer({
  name,
  source,
  onEnd,
}: {
  name: string;
  source: SequenceSource;
  onEnd?(): void;
}): ReactNode {
  const sequence = useSequence(source);
  const { playback } = sequence;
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
      <Stage sequence={sequence} fontSize={17} exportAs={name} />
      <EndFigure sequence={sequence} end="Target" isExported={false} />
      <Controls sequence={sequence} onPresent={present} />
      {isPresenting && <Presentation sequence={sequence} onClose={() => setPresenting(false)} />}
    </div>
  );
}
