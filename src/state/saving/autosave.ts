import { create } from "zustand";
import { groupBy } from "../../core/collections.ts";
import { InputError } from "../../formats/text/source.ts";
import { listed } from "../../wording/words.ts";
import { dismiss, notify } from "../notices.ts";
import { USES_STORAGE } from "../pageKind.ts";
import { isBuilt } from "../sandbox.ts";
import type { TreeInput, Work } from "../work.ts";
import { newWorkId, offerSandboxBack, useWork, type WorkState } from "../workStore.ts";
import { entryOf, partsOf, type SavedEntry, slotOf, treesKeyOf, workOf } from "./entries.ts";
import { adoptEntry, deleteEntriesLike, listEntries, loadInput, saveEntry } from "./storage.ts";
import { earlierWorkOfTab, rememberLeaving, rememberWork } from "./tabMemory.ts";

const SAVE_DELAY_MS = 150;

/** The user's own earlier trees, newest first. */
export const useShelf = create<{ entries: readonly SavedEntry[] }>(() => ({ entries: [] }));
/** What was put aside in this tab, which can be brought back even when storage fails. */
const putAside = new Map<string, WorkState>();
/** While storage works, older ones are read from there. */
const MOST_PUT_ASIDE = 2;
let timer: ReturnType<typeof setTimeout> | undefined;
let writesUnderWay = 0;
let hasComplained = false;
let unsavedInput: TreeInput | undefined;
let unopened = "";

/** Names the files that are still being opened, which a reload cannot restore but must own up to. */
export function noteUnopened(names: string): void {
  unopened = names;
}

function complain(): void {
  // A notice that was dismissed comes again with the next edit that is not saved.
  if (hasComplained && unsavedInput === useWork.getState().input) return;
  hasComplained = true;
  unsavedInput = useWork.getState().input;
  const text =
    "This browser's storage is full or blocked, so a reload will not restore your work. Share can save it as a file.";
  notify({ topic: "storage", text, isProblem: true, lasts: true });
}

async function save(work: WorkState): Promise<void> {
  const slot = slotOf(work.input);
  writesUnderWay++;
  try {
    await saveEntry(entryOf(work), work.input, !slot.isFilled);
    slot.isFilled = true;
    if (!hasComplained || work.id !== useWork.getState().id) return;
    hasComplained = false;
    dismiss("storage");
  } catch {
    slot.isFilled = false;
    complain();
  } finally {
    writesUnderWay--;
  }
}

function saveNow(): void {
  if (!USES_STORAGE) return;
  clearTimeout(timer);
  timer = undefined;
  void save(useWork.getState());
  rememberWork(useWork.getState().id);
}

/** It waits for the write before it, which may be storing the same files. */
function saveSoon(): void {
  timer ??= setTimeout(() => {
    timer = undefined;
    if (writesUnderWay > 0) saveSoon();
    else saveNow();
  }, SAVE_DELAY_MS);
}

const isUnsaved = (): boolean => timer !== undefined || hasComplained;

export function startAutosave(): void {
  useWork.subscribe(saveSoon);
  addEventListener("pagehide", () => {
    if (isUnsaved()) saveNow();
    rememberLeaving(useWork.getState().id, unopened);
  });
  addEventListener("pageshow", ({ persisted }) => persisted && saveNow());
  saveNow();
}

async function readSaved(entry: SavedEntry): Promise<Omit<WorkState, "id">> {
  const { work, lost } = workOf(entry, await loadInput(entry));
  const text = `Your saved work was restored, except for ${listed(lost)}.`;
  if (lost.length > 0) notify({ topic: "restore", text, isProblem: true });
  return work;
}

function reportUnreadable(error: unknown): void {
  if (error instanceof InputError)
    notify({ topic: "restore", text: `${error.message} It has been left as it is.`, isProblem: true });
  else complain();
}

/** This tab's work after a reload; in a new tab, the newest. Either way it goes on under an id of its own. */
export async function restoreWork(): Promise<WorkState | undefined> {
  const earlier = earlierWorkOfTab();
  if (earlier.unopened) {
    const text = `The page was reloaded before it had opened ${earlier.unopened}.`;
    notify({ topic: "reload", text, isProblem: true });
  }
  try {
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

function haveSameSources(a: TreeInput, b: TreeInput): boolean {
  return (
    a.text === b.text &&
    a.files.length === b.files.length &&
    a.files.every(({ name, text }, rank) => name === b.files[rank].name && text === b.files[rank].text)
  );
}

/** Shows other work. Whatever the user gave is put aside, never overwritten. */
export function openWork(work: Work & Partial<WorkState>): void {
  const current = useWork.getState();
  if (isUnsaved()) saveNow();
  const entry = entryOf(current);
  // Opening one link again and again must not leave a pile of copies.
  const isRepeat = !current.isOwn && !work.id && haveSameSources(current.input, work.input);
  const id = isRepeat ? current.id : newWorkId();
  // The sandbox belongs to no trees, so what was built there comes along.
  const [built, given] = [current.settings.sandbox, work.settings.sandbox];
  const sandbox = built && isBuilt(built) && (!given || work.id) ? built : given;
  const settings = { ...work.settings, sandbox };
  useWork.setState({
    id,
    isOwn: false,
    origin: "given",
    named: undefined,
    ...work,
    settings,
    openings: current.openings + 1,
  });
  if (sandbox !== built) offerSandboxBack(built);
  // A link leaves the address bar once it is open, so a reload must find it here at once.
  saveNow();
  dismiss("aside");
  if (!entry.isOwn || isRepeat) return;
  putAside.delete(current.id);
  putAside.set(current.id, current);
  if (USES_STORAGE && !hasComplained) {
    for (const id of [...putAside.keys()].slice(0, -MOST_PUT_ASIDE)) putAside.delete(id);
  }
  useShelf.setState(({ entries }) => ({ entries: [entry, ...entries.filter((other) => other.id !== entry.id)] }));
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
  const shown = treesKeyOf({ id, ...partsOf(input) });
  const others = entries.filter((entry) => entry.id !== id && treesKeyOf(entry) !== shown);
  return [...groupBy(others, treesKeyOf).values()].map(([newest]) => newest);
}

export function forget(entry: SavedEntry): void {
  putAside.delete(entry.id);
  useShelf.setState(({ entries }) => ({ entries: entries.filter((other) => treesKeyOf(other) !== treesKeyOf(entry)) }));
  if (USES_STORAGE) deleteEntriesLike(entry).catch(complain);
}
