import { groupBy } from "../../core/collections.ts";
import type { Settings, TreeInput } from "../work.ts";

/**
 * A saved piece of work without its trees. Only the page that made an entry writes to it, and stored trees never
 * change: an edit stores new ones. So no tab can overwrite what another shows.
 */
export interface SavedEntry {
  readonly id: string;
  /** Where its trees are stored. Version 1 stored them under `id`. */
  readonly inputId?: string;
  readonly version: number;
  readonly title: string;
  readonly savedAt: number;
  readonly isOwn: boolean;
  readonly settings: Settings;
}

export const inputIdOf = ({ id, inputId }: SavedEntry): string => inputId ?? id;

interface Stores {
  readonly entries: IDBObjectStore;
  readonly inputs: IDBObjectStore;
}

const STORES = ["entries", "inputs"];
/** Every visit leaves an entry. This many are kept for one set of own trees, and for all examples and links together. */
const ENTRIES_KEPT = 20;
let opened: IDBDatabase | undefined;

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error);
  });
}

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open("sbm-explorer", 1);
  request.onupgradeneeded = (): void => {
    for (const store of STORES) request.result.createObjectStore(store);
  };
  opened = await settled(request);
  return opened;
}

/** All or nothing, with no other tab in between: a full disk leaves what was saved before. */
async function transact<Result>(work: (stores: Stores) => Promise<Result>): Promise<Result> {
  // Without an await in between, a write begun as the page closes still gets through.
  const transaction = (opened ?? (await open())).transaction(STORES, "readwrite");
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = (): void => reject(transaction.error);
  });
  const stores = { entries: transaction.objectStore("entries"), inputs: transaction.objectStore("inputs") };
  const worked = work(stores).catch((error: unknown) => {
    transaction.abort();
    throw error;
  });
  const [result] = await Promise.all([worked, ended]);
  return result;
}

async function newestFirst(entries: IDBObjectStore): Promise<SavedEntry[]> {
  const all: SavedEntry[] = await settled(entries.getAll());
  return all.sort((a, b) => b.savedAt - a.savedAt);
}

export function listEntries(): Promise<SavedEntry[]> {
  return transact(({ entries }) => newestFirst(entries));
}

export function loadInput(entry: SavedEntry): Promise<unknown> {
  return transact(({ inputs }) => settled(inputs.get(inputIdOf(entry))));
}

/** Copies the entry `wanted`, or else the newest, to `id`. With `replaces`, the wanted one is deleted. */
export function adoptEntry(id: string, wanted: string | null, replaces: boolean): Promise<SavedEntry | undefined> {
  return transact(async ({ entries }) => {
    const all = await newestFirst(entries);
    const found = all.find((entry) => entry.id === wanted) ?? all[0];
    if (!found) return undefined;
    const copy = { ...found, id, inputId: inputIdOf(found) };
    entries.put(copy, id);
    if (replaces && found.id === wanted) entries.delete(wanted);
    return copy;
  });
}

export async function saveEntry(entry: SavedEntry, input: TreeInput, isNewInput: boolean): Promise<void> {
  const inputId = inputIdOf(entry);
  await transact(async ({ entries, inputs }) => {
    entries.put(entry, entry.id);
    if (isNewInput) inputs.put(input, inputId);
    entries.transaction.commit();
  });
  await transact(async (stores) => {
    const missing = await tidy(stores);
    // Another tab was told to forget these trees, but this one still works on them.
    if (missing.has(inputId)) stores.inputs.put(input, inputId);
  });
}

export function deleteEntriesOf(inputId: string): Promise<void> {
  return transact(async (stores) => {
    for (const entry of await newestFirst(stores.entries)) {
      if (inputIdOf(entry) === inputId) stores.entries.delete(entry.id);
    }
    await tidy(stores);
  });
}

/** Deletes surplus entries, and the trees that no entry names. Returns the trees that are named but not there. */
async function tidy({ entries, inputs }: Stores): Promise<Set<string>> {
  const named = new Set<string>();
  const alike = groupBy(await newestFirst(entries), (entry) => entry.isOwn && inputIdOf(entry));
  for (const group of alike.values()) {
    for (const entry of group.slice(0, ENTRIES_KEPT)) named.add(inputIdOf(entry));
    for (const entry of group.slice(ENTRIES_KEPT)) entries.delete(entry.id);
  }
  for (const key of await settled(inputs.getAllKeys())) {
    if (named.has(key as string)) named.delete(key as string);
    else inputs.delete(key);
  }
  return named;
}
