import { expect, onTestFinished, test, vi } from "vitest";
import { notify, useNotices } from "../../src/state/notices.ts";

const topics = () => useNotices.getState().notices.map(({ topic }) => topic);

test("a notice goes away, a problem later, and one that is replaced starts its time anew", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  notify({ topic: "storage", text: "Full.", isProblem: true, lasts: true });
  notify({ topic: "files", text: "Bad.", isProblem: true });
  notify({ topic: "aside", text: "One." });
  vi.advanceTimersByTime(5000);
  notify({ topic: "aside", text: "Two." });
  vi.advanceTimersByTime(5000);
  expect(topics()).toEqual(["storage", "files", "aside"]);
  vi.advanceTimersByTime(2000);
  expect(topics()).toEqual(["storage", "files"]);
  vi.advanceTimersByTime(3_600_000);
  expect(topics()).toEqual(["storage"]);
});
