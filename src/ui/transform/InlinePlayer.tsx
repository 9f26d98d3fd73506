import { type ReactNode, useEffect } from "react";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import { prefersReducedMotion } from "../../state/playback.ts";
import { useWindowKeys } from "../shared/hooks/keys.ts";
import { Controls, handlePlaybackKey } from "./Controls.tsx";
import { Stage } from "./stage/Stage.tsx";
import { usePlayer } from "./usePlayer.ts";

/** A short sequence beside a still picture. It plays as soon as it is shown. */
export function InlinePlayer({ source }: { source: Sequence }): ReactNode {
  const player = usePlayer(source, 13);
  const { playback } = player;
  useWindowKeys((event) => document.querySelector("dialog.sheet") || handlePlaybackKey(event, playback));
  useEffect(() => void (prefersReducedMotion() || playback.toggle()), [playback]);
  return (
    <>
      <Stage player={player} />
      <Controls player={player} />
    </>
  );
}
