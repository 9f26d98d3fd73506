import type { Settings, TreeInput } from "../work.ts";
import { FORMAT_VERSION } from "./workFormat.ts";

/** A saved piece of work without its trees, which are stored apart so that a step does not rewrite megabytes. */
export interface SavedEntry {
  readonly id: string;
  readonly version: number;
  readonly title: string;
  readonly savedAt: number;
  readonly isOwn: boolean;
  readonly settings: Settings;
}

const STORES = ["entries", "inputs"];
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

export async function listEntries(): Promise<SavedEntry[]> {
  const entries: SavedEntry[] = await settled(
    (opened ?? (await open())).transaction("entries").objectStore("entries").getAll(),
  );
  return entries.sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadInput(id: string): Promise<unknown> {
  return settled((opened ?? (await open())).transaction("inputs").objectStore("inputs").get(id));
}

/** All or nothing: a full disk leaves what was saved before. */
async function write(change: (entries: IDBObjectStore, inputs: IDBObjectStore) => void): Promise<void> {
  // Without an await in between, a write begun as the page closes still gets through.
  const transaction = (opened ?? (await open())).transaction(STORES, "readwrite");
  try {
    change(transaction.objectStore("entries"), transaction.objectStore("inputs"));
  } catch (error) {
    transaction.abort();
    throw error;
  }
  transaction.commit();
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = (): void => reject(transaction.error);
  });
}

export function saveEntry(entry: Omit<SavedEntry, "version">, input?: TreeInput): Promise<void> {
  return write((entries, inputs) => {
    entries.put({ ...entry, version: FORMAT_VERSION }, entry.id);
    if (input) inputs.put(input, entry.id);
  });
}

export function deleteEntry(id: string): Promise<void> {
  return write((entries, inputs) => {
    entries.delete(id);
    inputs.delete(id);
  });
}
