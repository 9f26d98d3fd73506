import { create } from "zustand";
import { USES_STORAGE } from "../../state/pageKind.ts";

const KEY = "sbm-explorer lessons";

function remembered(): string[] {
  if (!USES_STORAGE) return [];
  try {
    return localStorage.getItem(KEY)?.split(" ") ?? [];
  } catch {
    return [];
  }
}

/** The lesson tasks and graded puzzles that have been done, by id. */
export const useProgress = create<{ done: readonly string[] }>(() => ({ done: remembered() }));

export function markDone(task: string): void {
  if (useProgress.getState().done.includes(task)) return;
  const done = [...new Set([...remembered(), ...useProgress.getState().done, task])];
  useProgress.setState({ done });
  try {
    if (USES_STORAGE) localStorage.setItem(KEY, done.join(" "));
  } catch {
    // The ticks then last until the page is closed. Autosave has already said that storage fails.
  }
}
