import { create } from "zustand";

interface Notice {
  /** A new notice replaces an older one on the same topic. */
  readonly topic: string;
  readonly text: string;
  readonly isProblem?: boolean;
  /** It stays until it is dismissed, since what it tells of goes on. */
  readonly lasts?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismiss(topic: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.topic !== topic) }));
}

export function notify(notice: Notice): void {
  // Long enough to notice it and read it twice.
  const time = (notice.isProblem ? 15_000 : 6000) + 80 * notice.text.length;
  if (!notice.lasts) setTimeout(() => useNotices.getState().notices.includes(notice) && dismiss(notice.topic), time);
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ topic }) => topic !== notice.topic), notice],
  }));
}
