import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import type { Player } from "../usePlayer.ts";

/** What the round of MCAT that is being played does. Nothing for other sequences. */
export function RoundNote({ player: { playback, played, steps } }: { player: Player }): ReactNode {
  const note = useStore(
    playback.store,
    useShallow(({ position }) => played.noteAt(position)),
  );
  return (
    steps.rounds && (
      <p className="round-note">
        {note && <strong>{note.title}.</strong>} {note?.text}
      </p>
    )
  );
}
