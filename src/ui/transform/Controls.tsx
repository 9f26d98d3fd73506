import { memo, type ReactNode } from "react";
import { useStore } from "zustand";
import { captionAt, counterAt } from "../../drawing/tree/playedSequence.ts";
import type { Leg } from "../../drawing/tree/timeline.ts";
import type { Playback } from "../../state/playback.ts";
import { handleKey, isTyping } from "../shared/hooks/keys.ts";
import { IconButton } from "../shared/IconButton.tsx";
import { Sentence } from "./Sentence.tsx";
import type { Player } from "./usePlayer.ts";

const SPEEDS = [0.5, 1, 2, 4, 16];

export function handlePlaybackKey(event: KeyboardEvent, playback: Playback, present?: () => void): void {
  const target = event.target as Element;
  // In the lists of From and To, up and down are enough to choose by.
  const isStepping = (event.key === "ArrowLeft" || event.key === "ArrowRight") && target.matches?.(".ends select");
  if (isTyping(event) && !isStepping) return;
  const back = (): void => playback.step(-1);
  const on = (): void => playback.step(1);
  handleKey(event, {
    // Buttons keep the key that presses them, and radio groups are left with up and down.
    ...(!target.matches("button, summary, [type=checkbox]") && { " ": playback.toggle }),
    ArrowLeft: back,
    ArrowRight: on,
    ...(target.matches("[type=range]") && { ArrowDown: back, ArrowUp: on }),
    ...(target.closest(".presentation") && { PageUp: back, PageDown: on }),
    Home: () => playback.seek(0),
    End: () => playback.seek(playback.length),
    p: present,
  });
}

/** A mark on the timeline for each tree of a tour. */
const TreeTicks = memo(({ legs, length }: { legs: readonly Leg[]; length: number }): ReactNode => {
  const places = new Set([0]);
  let step = 0;
  for (const { moveCount } of legs) {
    step += moveCount;
    places.add(Math.round((1000 * step) / Math.max(1, length)));
  }
  return (
    <svg className="tree-ticks" viewBox="0 0 1000 1" preserveAspectRatio="none" aria-hidden="true">
      <path d={[...places].map((place) => `M${place},0v1`).join("")} />
    </svg>
  );
});

export function Controls({ player, onPresent }: { player: Player; onPresent?(): void }): ReactNode {
  const { playback, steps, played } = player;
  const { length } = playback;
  const { position, isPlaying, speed } = useStore(playback.store);
  const step = Math.ceil(position);
  return (
    <div className="controls">
      {/* A button that was clicked would keep the focus, and take the next Space for itself. */}
      <div
        className="transport"
        tabIndex={-1}
        onPointerUp={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
      >
        <IconButton icon="first" label="To the start" isSpent={position === 0} onClick={() => playback.seek(0)} />
        <IconButton icon="back" label="Previous move" isSpent={position === 0} onClick={() => playback.step(-1)} />
        <IconButton
          icon={isPlaying ? "pause" : "play"}
          label={isPlaying ? "Pause" : "Play"}
          className="primary"
          isSpent={length === 0}
          onClick={playback.toggle}
        />
        <IconButton icon="next" label="Next move" isSpent={position === length} onClick={() => playback.step(1)} />
        <IconButton
          icon="last"
          label="To the end"
          isSpent={position === length}
          onClick={() => playback.seek(length)}
        />
      </div>
      <div className="scrubber">
        <input
          type="range"
          aria-label="Position"
          aria-valuetext={`${length > steps.moves.length ? "Step" : "Move"} ${step} of ${length}`}
          min={0}
          max={length}
          step={0.01}
          value={position}
          disabled={length === 0}
          onChange={({ target }) => playback.seek(target.valueAsNumber)}
        />
        {steps.legs && <TreeTicks legs={steps.legs} length={length} />}
      </div>
      <span className="counter" style={{ minWidth: `${2 * String(length).length + 2}ch` }}>
        {counterAt(steps, position)}
      </span>
      <select aria-label="Speed" value={speed} onChange={({ target }) => playback.setSpeed(Number(target.value))}>
        {SPEEDS.map((option) => (
          <option key={option} value={option}>
            {option}×
          </option>
        ))}
      </select>
      {onPresent && <IconButton icon="present" label="Present" onClick={onPresent} />}
      <p className="caption" aria-live="polite" aria-atomic="true">
        {step > 0 && step <= steps.moves.length && <span className="unseen">Move {step}. </span>}
        {step === 0 && length > 0 ? (
          <>
            Press play<span className="key-hint">, or step with the arrow keys</span>.
          </>
        ) : step > 0 && step <= steps.moves.length ? (
          <Sentence player={player} step={step - 1} />
        ) : (
          captionAt(steps, played, position)
        )}
      </p>
    </div>
  );
}
