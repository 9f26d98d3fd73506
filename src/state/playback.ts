import { createStore, type StoreApi } from "zustand";
import { clamp } from "../core/collections.ts";

interface PlaybackState {
  /** In moves; 2.5 is halfway through the third. */
  readonly position: number;
  readonly isPlaying: boolean;
  readonly speed: number;
}

const MOVE_MS = 1500;
/** A step by hand is quicker than a played one, since the user knows what is coming. */
const STEP_MS = 900;

export const prefersReducedMotion = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** The clock of one sequence. */
export class Playback {
  readonly store: StoreApi<PlaybackState>;
  /** How long a step takes, in moves. */
  paceOf: (step: number) => number = () => 1;
  private goal: number;
  private frame: number | undefined;

  constructor(
    readonly length: number,
    position = 0,
    speed = 1,
  ) {
    this.goal = clamp(position, 0, length);
    this.store = createStore<PlaybackState>(() => ({ position: this.goal, isPlaying: false, speed }));
  }

  private get state(): PlaybackState {
    return this.store.getState();
  }

  /** Where a reader would say that it is: where it rests, or at the end of the move that is under way. */
  get bookmark(): number {
    const { position, isPlaying } = this.state;
    if (isPlaying) return Math.ceil(position);
    return this.frame === undefined ? position : this.goal;
  }

  readonly seek = (position: number): void => {
    this.halt();
    this.goal = clamp(position, 0, this.length);
    this.store.setState({ position: this.goal, isPlaying: false });
  };

  readonly toggle = (): void => {
    const { position, isPlaying } = this.state;
    if (isPlaying || position === this.length) this.seek(isPlaying ? position : 0);
    if (!isPlaying && this.length > 0) this.runTo(this.length, true);
  };

  /** Presses add up: a second one during the glide finishes that move at once and begins the next. */
  readonly step = (direction: 1 | -1): void => {
    const from = this.frame !== undefined && !this.state.isPlaying ? this.goal : this.state.position;
    this.seek(from);
    this.glideTo(direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1);
  };

  /** Plays the one move that ends at `step`. */
  readonly show = (step: number): void => {
    this.seek(step - 1);
    this.glideTo(step);
  };

  readonly setSpeed = (speed: number): void => this.store.setState({ speed });

  glideTo(goal: number): void {
    if (prefersReducedMotion()) this.seek(goal);
    else this.runTo(clamp(goal, 0, this.length), false);
  }

  halt(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
  }

  private runTo(goal: number, isPlaying: boolean): void {
    this.halt();
    this.goal = goal;
    this.store.setState({ isPlaying });
    let exact = this.state.position;
    let last = performance.now();
    const tick = (now: number): void => {
      // A hidden tab gets no frames; coming back must not skip ahead.
      const elapsed = clamp(now - last, 0, 100) * this.state.speed;
      last = now;
      const step = clamp(goal > exact ? Math.floor(exact) : Math.ceil(exact) - 1, 0, this.length - 1);
      const stride = elapsed / (isPlaying ? MOVE_MS : STEP_MS) / this.paceOf(step);
      exact = goal > exact ? Math.min(goal, exact + stride) : Math.max(goal, exact - stride);
      this.frame = exact === goal ? undefined : requestAnimationFrame(tick);
      this.store.setState({
        position: prefersReducedMotion() ? Math.floor(exact) : exact,
        isPlaying: isPlaying && exact !== goal,
      });
    };
    this.frame = requestAnimationFrame(tick);
  }
}
