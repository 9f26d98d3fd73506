import { create } from "zustand";
import { groupBy } from "../../core/collections.ts";
import { InputError } from "../../formats/text/source.ts";
import { counted, shortened } from "../../wording/words.ts";
import { dismiss, notify } from "../notices.ts";
import type { TreeInput, Work } from "../work.ts";
import { newWorkId, useWork, type WorkState } from "../workStore.ts";
import {
  adoptEntry,
  deleteEntriesOf,
  inputIdOf,
  listEntries,
  loadInput,
  type SavedEntry,
  saveEntry,
} from "./storage.ts";
import { earlierWorkOfTab, rememberLeaving, rememberWork } from "./tabMemory.ts";
import { FORMAT_VERSION, fromDocument } from "./workFormat.ts";

const SAVE_DELAY_MS = 150;

/** The user's own earlier trees, newest first. */
export const useShelf = create<{ entries: readonly SavedEntry[] }>(() => ({ entries: [] }));
/** What was put aside in this tab, which can be brought back even when storage fails. */
const putAside = new Map<string, WorkState>();
/** The id under which each input is stored. */
const storedAs = new WeakMap<TreeInput, string>();
let timer: ReturnType<typeof setTimeout> | undefined;
let hasComplained = false;
/** A page that never starts the autosave never touches storage. */
let isSaving = false;

function complain(): void {
  if (hasComplained) return;
  hasComplained = true;
  const text =
    "This browser's storage is full or blocked, so a reload will not restore your work. Share can save it as a file.";
  notify({ topic: "storage", text, isProblem: true, lasts: true });
}

const isEmpty = ({ text, files }: TreeInput): boolean => files.length === 0 && text.trim() === "";

function entryOf({ id, isOwn, input, settings }: WorkState): SavedEntry {
  const [first] = input.files;
  const more = input.files.length > 1 ? ` and ${counted(input.files.length - 1, "more file")}` : "";
  const title = first ? first.name + more : shortened(input.text.slice(0, 200).trim().replace(/\s+/g, " "), 40);
  const inputId = storedAs.get(input);
  return {
    id,
    inputId,
    version: FORMAT_VERSION,
    title,
    savedAt: Date.now(),
    isOwn: isOwn && !isEmpty(input),
    settings,
  };
}

function saveNow(): void {
  if (!isSaving) return;
  clearTimeout(timer);
  timer = undefined;
  const work = useWork.getState();
  const isNewInput = !storedAs.has(work.input);
  if (isNewInput) storedAs.set(work.input, newWorkId());
  saveEntry(entryOf(work), work.input, isNewInput).catch(() => {
    storedAs.delete(work.input);
    complain();
  });
  rememberWork(work.id);
}

export function startAutosave(): void {
  isSaving = true;
  useWork.subscribe(() => {
    timer ??= setTimeout(saveNow, SAVE_DELAY_MS);
  });
  addEventListener("pagehide", () => {
    if (timer !== undefined) saveNow();
    rememberLeaving(useWork.getState().id);
  });
  addEventListener("pageshow", ({ persisted }) => persisted && saveNow());
  saveNow();
}

async function readSaved(entry: SavedEntry): Promise<Omit<WorkState, "id">> {
  const { version, settings, isOwn } = entry;
  const document = { format: "sbm-explorer", version, input: await loadInput(entry), settings };
  const work = fromDocument(document, "Your saved work");
  // Trees in an older form are stored again, to match the version of their new entry.
  if (version === FORMAT_VERSION) storedAs.set(work.input, inputIdOf(entry));
  return { ...work, isOwn };
}

function reportUnreadable(error: unknown): void {
  if (error instanceof InputError)
    notify({ topic: "storage", text: `${error.message} It has been left as it is.`, isProblem: true });
  else complain();
}

/** This tab's work after a reload; in a new tab, the newest. Either way it goes on under an id of its own. */
export async function restoreWork(): Promise<WorkState | undefined> {
  isSaving = true;
  try {
    const earlier = earlierWorkOfTab();
    const entry = await adoptEntry(newWorkId(), earlier.id, earlier.hasLeft);
    if (!entry) return undefined;
    rememberWork(entry.id);
    useShelf.setState({ entries: (await listEntries()).filter(({ isOwn }) => isOwn) });
    return { ...(await readSaved(entry)), id: entry.id };
  } catch (error) {
    reportUnreadable(error);
    return undefined;
  }
}

/** Shows other work. The user's own trees are put aside, never overwritten. */
export function openWork(work: Work & Partial<WorkState>): void {
  const current = useWork.getState();
  if (timer !== undefined) saveNow();
  const entry = entryOf(current);
  useWork.setState({ id: newWorkId(), isOwn: false, ...work, openings: current.openings + 1 });
  // A link leaves the address bar once it is open, so a reload must find it here at once.
  saveNow();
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

/** The entries to offer beside the work that is open: each set of trees once. */
export function otherEntries(
  entries: readonly SavedEntry[],
  { id, input }: Pick<WorkState, "id" | "input">,
): SavedEntry[] {
  const others = entries.filter((entry) => entry.id !== id && inputIdOf(entry) !== storedAs.get(input));
  return [...groupBy(others, inputIdOf).values()].map(([newest]) => newest);
}

export function forget(entry: SavedEntry): void {
  const inputId = inputIdOf(entry);
  putAside.delete(entry.id);
  useShelf.setState(({ entries }) => ({ entries: entries.filter((other) => inputIdOf(other) !== inputId) }));
  if (isSaving) deleteEntriesOf(inputId).catch(complain);
}
