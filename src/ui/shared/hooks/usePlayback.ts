import { useEffect, useMemo, useRef } from "react";
import { Playback } from "../../../state/playback.ts";

/** A clock for some steps. The next one keeps its speed. */
export function usePlayback(steps: { readonly length: number }, firstStep = 0): Playback {
  const speed = useRef(1);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the step matters only when a sequence first appears
  const playback = useMemo(() => new Playback(steps.length, firstStep, speed.current), [steps]);
  useEffect(() => {
    const unsubscribe = playback.store.subscribe((state) => {
      speed.current = state.speed;
    });
    return () => {
      unsubscribe();
      playback.halt();
    };
  }, [playback]);
  return playback;
}
