import { create } from "zustand";
import { recall, remember } from "../../state/saving/preferences.ts";

const KEY = "sbm-explorer lessons";

const remembered = (): string[] => recall(KEY)?.split(" ") ?? [];

/** The lesson tasks and graded puzzles that have been done, by id. */
export const useProgress = create<{ done: readonly string[] }>(() => ({ done: remembered() }));

export function markDone(task: string): void {
  if (useProgress.getState().done.includes(task)) return;
  const done = [...new Set([...remembered(), ...useProgress.getState().done, task])];
  useProgress.setState({ done });
  remember(KEY, done.join(" "));
}
