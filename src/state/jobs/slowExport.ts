import { dismiss, notify } from "../notices.ts";
import { useWork } from "../workStore.ts";

/** Most exports are done before a notice could be read. */
const QUIET_MS = 400;

export interface SlowExport {
  /** Once it is aborted, nothing may be downloaded. */
  readonly signal: AbortSignal;
  report(share: number): void;
  /** To be called however the export ends. */
  end(): void;
}

const running = new Map<string, SlowExport>();

/**
 * Keeps an export that takes a while in plain sight, with a way to cancel it. Other trees cancel it too, and asking
 * for it again takes its place. `what` is such as "the video".
 */
export function beginExport(what: string): SlowExport {
  running.get(what)?.end();
  const control = new AbortController();
  const topic = `export ${what}`;
  const end = (): void => {
    if (control.signal.aborted) return;
    clearTimeout(timer);
    unsubscribe();
    dismiss(topic);
    control.abort();
  };
  const show = (progress: string): void => {
    clearTimeout(timer);
    if (control.signal.aborted) return;
    notify({ topic, text: `Making ${what}…${progress}`, lasts: true, action: { label: "Cancel", run: end } });
  };
  const timer = setTimeout(() => show(""), QUIET_MS);
  const unsubscribe = useWork.subscribe(({ input, settings }, before) => {
    if (input === before.input && settings.consensus.subsets === before.settings.consensus.subsets) return;
    end();
    notify({ topic, text: `The trees changed, so the export of ${what} was cancelled.` });
  });
  const begun = { signal: control.signal, report: (share: number) => show(` ${Math.round(100 * share)}%`), end };
  running.set(what, begun);
  return begun;
}

/** Gives what `make` makes, or nothing if the export was cancelled meanwhile. */
export async function exportSlowly<Made>(
  what: string,
  make: (slow: SlowExport) => Promise<Made | undefined>,
): Promise<Made | undefined> {
  const slow = beginExport(what);
  try {
    const made = await make(slow);
    return slow.signal.aborted ? undefined : made;
  } finally {
    slow.end();
  }
}
