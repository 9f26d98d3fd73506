const WORK_KEY = "sbm-explorer work";
const LEFT_KEY = "sbm-explorer left";
const UNOPENED_KEY = "sbm-explorer unopened";

/** Where storage is blocked, a reload opens the newest work, which is nearly always this tab's. */
function withSessionStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/**
 * The work that this tab showed before the page was loaded. A duplicated tab inherits that from a page that is still
 * open, so `hasLeft` says whether that page has gone.
 */
export function earlierWorkOfTab(): { id: string | null; hasLeft: boolean; unopened: string | null } {
  const read = (key: string): string | null => withSessionStorage((storage) => storage.getItem(key)) ?? null;
  const id = read(WORK_KEY);
  return { id, hasLeft: id !== null && read(LEFT_KEY) === id, unopened: read(UNOPENED_KEY) };
}

export function rememberWork(id: string): void {
  withSessionStorage((storage) => {
    storage.setItem(WORK_KEY, id);
    storage.removeItem(LEFT_KEY);
    storage.removeItem(UNOPENED_KEY);
  });
}

export function rememberLeaving(id: string, unopened: string): void {
  withSessionStorage((storage) => {
    storage.setItem(LEFT_KEY, id);
    if (unopened) storage.setItem(UNOPENED_KEY, unopened);
  });
}
