import { create } from "zustand";
import { InputError } from "../../formats/text/source.ts";
import { counted, shortened } from "../../wording/words.ts";
import { dismiss, notify } from "../notices.ts";
import type { TreeInput, Work } from "../work.ts";
import { newWorkId, useWork, type WorkState } from "../workStore.ts";
import { deleteEntry, listEntries, loadInput, type SavedEntry, saveEntry } from "./storage.ts";
import { FORMAT_VERSION, fromDocument } from "./workFormat.ts";

const SAVE_DELAY_MS = 150;
const TAB_KEY = "sbm-explorer work";

/** The user's own earlier trees, newest first. */
export const useShelf = create<{ entries: readonly SavedEntry[] }>(() => ({ entries: [] }));
/** What was put aside in this tab, which can be brought back even when storage fails. */
const putAside = new Map<string, WorkState>();
let lastSaved: Pick<WorkState, "id" | "input"> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let hasComplained = false;

function complain(): void {
  if (hasComplained) return;
  hasComplained = true;
  const text =
    "This browser's storage is full or blocked, so a reload will not restore your work. Share can save it as a file.";
  notify({ topic: "storage", text, isProblem: true });
}

const isEmpty = ({ text, files }: TreeInput): boolean => files.length === 0 && text.trim() === "";

function entryOf({ id, isOwn, input, settings }: WorkState): SavedEntry {
  const [first] = input.files;
  const more = input.files.length > 1 ? ` and ${counted(input.files.length - 1, "more file")}` : "";
  const title = first ? first.name + more : shortened(input.text.slice(0, 200).trim().replace(/\s+/g, " "), 40);
  return { id, version: FORMAT_VERSION, title, savedAt: Date.now(), isOwn: isOwn && !isEmpty(input), settings };
}

function saveNow(): void {
  clearTimeout(timer);
  timer = undefined;
  const work = useWork.getState();
  // Restored trees are saved already, and another tab may have edited them since.
  const hasNewInput = !work.isRestored && (lastSaved?.id !== work.id || lastSaved.input !== work.input);
  lastSaved = work;
  saveEntry(entryOf(work), hasNewInput ? work.input : undefined).catch(() => {
    lastSaved = undefined;
    complain();
  });
  try {
    sessionStorage.setItem(TAB_KEY, work.id);
  } catch {
    // A reload then opens the newest work, which is nearly always this.
  }
}

export function startAutosave(): void {
  useWork.subscribe(() => {
    timer ??= setTimeout(saveNow, SAVE_DELAY_MS);
  });
  addEventListener("pagehide", () => timer !== undefined && saveNow());
  saveNow();
}

async function readSaved({ id, version, settings, isOwn }: SavedEntry): Promise<WorkState> {
  const work = fromDocument(
    { format: "sbm-explorer", version, input: await loadInput(id), settings },
    "Your saved work",
  );
  return { ...work, id, isOwn, isRestored: true };
}

function reportUnreadable(error: unknown): void {
  if (error instanceof InputError)
    notify({ topic: "storage", text: `${error.message} It has been left as it is.`, isProblem: true });
  else complain();
}

function tabWorkId(): string | null {
  try {
    return sessionStorage.getItem(TAB_KEY);
  } catch {
    return null;
  }
}

/** This tab's work after a reload; in a new tab, the newest. */
export async function restoreWork(): Promise<WorkState | undefined> {
  try {
    const entries = await listEntries();
    const entry = entries.find(({ id }) => id === tabWorkId()) ?? entries[0];
    useShelf.setState({ entries: entries.filter(({ isOwn }) => isOwn) });
    // Examples and links pile up, one for each time one was opened.
    for (const stale of entries.filter((other) => !other.isOwn && other !== entry).slice(8))
      await deleteEntry(stale.id);
    if (!entry) return undefined;
    const work = { ...(await readSaved(entry)), isRestored: entry.id !== tabWorkId() };
    lastSaved = work;
    return work;
  } catch (error) {
    reportUnreadable(error);
    return undefined;
  }
}

/** Shows other work. The user's own trees are put aside, never overwritten. */
export function openWork(work: Work | WorkState): void {
  const current = useWork.getState();
  const entry = entryOf(current);
  if (timer !== undefined) saveNow();
  useWork.setState({ id: newWorkId(), isOwn: false, isRestored: false, ...work, openings: current.openings + 1 });
  dismiss("aside");
  if (!entry.isOwn) return;
  putAside.set(current.id, current);
  useShelf.setState(({ entries }) => ({ entries: [entry, ...entries.filter(({ id }) => id !== entry.id)] }));
  const action = { label: "Bring them back", run: (): void => void bringBack(entry) };
  notify({ topic: "aside", text: "Your trees were put aside. They are listed under Examples.", action });
}

export async function bringBack(entry: SavedEntry): Promise<void> {
  try {
    openWork(putAside.get(entry.id) ?? (await readSaved(entry)));
  } catch (error) {
    reportUnreadable(error);
  }
}

export function forget(id: string): void {
  putAside.delete(id);
  useShelf.setState(({ entries }) => ({ entries: entries.filter((entry) => entry.id !== id) }));
  deleteEntry(id).catch(complain);
}
