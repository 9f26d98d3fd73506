import { USES_STORAGE } from "../pageKind.ts";

// Small things that the browser remembers for all work. Where storage fails, the autosave has already said so.

export function recall(key: string): string | undefined {
  try {
    return (USES_STORAGE ? localStorage.getItem(key) : undefined) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    if (USES_STORAGE) localStorage.setItem(key, value);
  } catch {
    // It then lasts until the page is closed.
  }
}
