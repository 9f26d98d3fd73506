import { easeCubicInOut, easeSinInOut } from "d3-ease";
import { clamp } from "../../core/collections.ts";

export const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

/** How far each part of a move has got, from 0 to 1. */
export interface Gesture {
  /** How brightly the mover is lit, how far it has let go of the tree, and how much of its way it has come. */
  readonly glow: number;
  readonly lift: number;
  readonly glide: number;
  /** The same for any other span of the move's time. */
  during(start: number, end: number): number;
}

/** One gesture: light up, let go, glide, take hold, and settle. `phase` and the numbers are shares of the move's time. */
export function gestureAt(phase: number): Gesture {
  const shareOf = (start: number, end: number): number => clamp((phase - start) / (end - start), 0, 1);
  const during = (start: number, end: number): number => easeCubicInOut(shareOf(start, end));
  return {
    glow: during(0, 0.12) - during(0.9, 1),
    // Stepping aside has little time, so it gets the gentler curve.
    lift: easeSinInOut(shareOf(0.1, 0.32)) - easeSinInOut(shareOf(0.72, 0.9)),
    glide: during(0.28, 0.76),
    during,
  };
}
