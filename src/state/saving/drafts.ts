import { create } from "zustand";
// What is typed or answered in Learn. Even a saved web page keeps it, and tabs that show the same draft stay in step.

import { notify } from "../notices.ts";

/** Where storage is refused, this is the only copy. */
const useDrafts = create<Readonly<Record<string, string>>>(() => ({}));

const keyOf = (name: string): string => `sbm-explorer ${name}`;

function stored(name: string): string | undefined {
  try {
    return localStorage.getItem(keyOf(name)) ?? undefined;
  } catch {
    return undefined;
  }
}

const draftOf = (name: string): string | undefined => useDrafts.getState()[keyOf(name)] ?? stored(name);

export const useDraft = (name: string): string | undefined => useDrafts(() => draftOf(name));

const askBeforeLeaving = (event: BeforeUnloadEvent): void => event.preventDefault();

/** With `isPrecious`, the user is warned if it cannot be stored. */
export function keepDraft(name: string, text: string, isPrecious = true): void {
  useDrafts.setState({ [keyOf(name)]: text });
  try {
    localStorage.setItem(keyOf(name), text);
  } catch {
    if (!isPrecious) return;
    addEventListener("beforeunload", askBeforeLeaving);
    const text =
      "This browser keeps nothing for this page. What you do here is lost if you close or reload it, so send it first.";
    notify({ topic: "storage", text, isProblem: true, lasts: true });
  }
}

globalThis.addEventListener?.("storage", ({ key, newValue }) => {
  if (key?.startsWith(keyOf("")) && newValue !== null) useDrafts.setState({ [key]: newValue });
});
