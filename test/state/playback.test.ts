import { expect, test } from "vitest";
import { Playback } from "../../src/state/playback.ts";
import { stubGlobals } from "../support/workers.ts";

/** `pass` lets time go by in frames of this length, and gives the position. */
function setUp(length, { isReduced = false } = {}) {
  let [now, next] = [0, undefined];
  stubGlobals({
    matchMedia: () => ({ matches: isReduced }),
    performance: { now: () => now },
    requestAnimationFrame: (tick) => (next = tick),
    cancelAnimationFrame: () => (next = undefined),
  });
  const playback = new Playback(length);
  const pass = (ms, frame = 10) => {
    for (const end = now + ms; now < end;) {
      const tick = next;
      [now, next] = [now + frame, undefined];
      tick?.(now);
    }
    return playback.store.getState().position;
  };
  return { playback, pass, isPlaying: () => playback.store.getState().isPlaying };
}

test("it plays, pauses, stops at the end, and plays again from the start", () => {
  const { playback, pass, isPlaying } = setUp(3);
  playback.toggle();
  expect(pass(750)).toBeCloseTo(0.5);
  playback.toggle();
  expect(pass(5000)).toBeCloseTo(0.5);
  playback.toggle();
  expect([pass(5000), isPlaying()]).toEqual([3, false]);
  playback.toggle();
  expect(pass(1500)).toBeCloseTo(1);
});

test("speed and a step's own pace set its time, and a hidden tab does not skip ahead", () => {
  const { playback, pass } = setUp(5);
  playback.paceOf = (step) => (step === 0 ? 4 : 1);
  playback.setSpeed(2);
  playback.toggle();
  expect(pass(1500)).toBeCloseTo(0.5);
  expect(pass(60_000, 60_000)).toBeLessThan(0.6);
});

test("steps add up, go to the next whole move either way, and stay within the sequence", () => {
  const { playback, pass } = setUp(4);
  const after = (position, ...directions) => {
    playback.seek(position);
    for (const direction of directions) playback.step(direction);
    return pass(2000);
  };
  expect([after(0, 1, 1, 1), after(1.4, 1), after(1.4, -1), after(2, 1, -1)]).toEqual([3, 2, 1, 2]);
  expect([after(0, -1), after(4, 1), after(9)]).toEqual([0, 4, 4]);
  playback.show(3);
  expect([pass(0), pass(2000)]).toEqual([2, 3]);
});

test("with reduced motion only whole moves show, and an empty sequence does not play", () => {
  const { playback, pass } = setUp(4, { isReduced: true });
  playback.step(1);
  expect(pass(0)).toBe(1);
  playback.toggle();
  expect([pass(1000), pass(1000)]).toEqual([1, 2]);
  const empty = setUp(0);
  empty.playback.toggle();
  expect(empty.isPlaying()).toBe(false);
});
