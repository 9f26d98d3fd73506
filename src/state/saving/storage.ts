import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, type IDBPTransaction, openDB } from "idb";
import { groupBy } from "../../core/collections.ts";
import { inputIdOf, type SavedEntry, treesKeyOf } from "./entries.ts";

/**
 * Tabs of earlier releases use this database too. They would block an upgrade, and they delete every input that no
 * entry names as its `inputId`, so the stores and that field must stay as they are.
 */
interface Schema extends DBSchema {
  entries: { key: string; value: SavedEntry };
  inputs: { key: string; value: unknown };
}

const STORES: ["entries", "inputs"] = ["entries", "inputs"];
type Store<Name extends "entries" | "inputs"> = IDBPObjectStore<Schema, typeof STORES, Name, "readwrite">;

interface Stores {
  readonly entries: Store<"entries">;
  readonly inputs: Store<"inputs">;
  readonly transaction: IDBPTransaction<Schema, typeof STORES, "readwrite">;
}

/** Every visit leaves an entry. This many are kept for one set of own trees, and for all examples together. */
const ENTRIES_KEPT = 20;
let connection: IDBPDatabase<Schema> | undefined;
let connecting: Promise<IDBPDatabase<Schema>> | undefined;
/** What was last given for each id, so that a write that is tried again cannot undo a later one. */
const latest = new Map<string, SavedEntry>();

/** A request that fails takes its transaction with it, and that is where the failure is reported. */
const send = (request: Promise<unknown>): void => void request.catch(() => undefined);

function connect(): Promise<IDBPDatabase<Schema>> {
  connecting ??= openDB<Schema>("sbm-explorer", 1, {
    upgrade(database) {
      for (const store of STORES) database.createObjectStore(store);
    },
    blocking: () => disconnect(connection),
    // At once, since a page that is closing has no time to connect.
    terminated() {
      disconnect(connection);
      send(connect());
    },
  })
    .then((database) => {
      connection = database;
      return database;
    })
    .finally(() => {
      connecting = undefined;
    });
  return connecting;
}

function disconnect(database: IDBPDatabase<Schema> | undefined): void {
  database?.close();
  if (connection === database) connection = undefined;
}

/** All or nothing, with no other tab in between: a full disk leaves what was saved before. */
async function transactOnce<Result>(work: (stores: Stores) => Promise<Result>): Promise<Result> {
  // Without an await in between, a write begun as the page closes still gets through.
  const database = connection ?? (await connect());
  try {
    const transaction = database.transaction(STORES, "readwrite");
    const [entries, inputs] = [transaction.objectStore("entries"), transaction.objectStore("inputs")];
    const worked = work({ entries, inputs, transaction }).catch((error: unknown) => {
      transaction.abort();
      throw error;
    });
    const [result] = await Promise.all([worked, transaction.done]);
    return result;
  } catch (error) {
    if (!isFull(error)) disconnect(database);
    throw error;
  }
}

const isFull = (error: unknown): boolean => error instanceof DOMException && error.name === "QuotaExceededError";

/** A browser may drop the connection without a word, so a failure gets a second try on a new one. */
function transact<Result>(work: (stores: Stores) => Promise<Result>): Promise<Result> {
  return transactOnce(work).catch((error: unknown) => (isFull(error) ? Promise.reject(error) : transactOnce(work)));
}

async function newestFirst(entries: Store<"entries">): Promise<SavedEntry[]> {
  return (await entries.getAll()).sort((a, b) => b.savedAt - a.savedAt);
}

export function listEntries(): Promise<SavedEntry[]> {
  return transact(({ entries }) => newestFirst(entries));
}

export function loadInput(entry: SavedEntry): Promise<unknown> {
  return transact(async ({ inputs }) => inputs.get(inputIdOf(entry)));
}

/** Copies the entry `wanted`, or else the newest, to `id`. With `replaces`, the wanted one is deleted. */
export function adoptEntry(id: string, wanted: string | null, replaces: boolean): Promise<SavedEntry | undefined> {
  return transact(async ({ entries }) => {
    const all = await newestFirst(entries);
    const found = all.find((entry) => entry.id === wanted) ?? all[0];
    if (!found) return undefined;
    const copy = { ...found, id, inputId: inputIdOf(found) };
    send(entries.put(copy, id));
    if (replaces && found.id === wanted) send(entries.delete(wanted));
    return copy;
  });
}

/** `input` is written if it `isNewInput`, or turns out to be gone. */
export async function saveEntry(entry: SavedEntry, input: unknown, isNewInput: boolean): Promise<void> {
  const inputId = inputIdOf(entry);
  const isFirstSave = !latest.has(entry.id);
  const isLatest = (): boolean => latest.get(entry.id) === entry;
  latest.set(entry.id, entry);
  await transact(async ({ entries, inputs, transaction }) => {
    if (isNewInput) send(inputs.put(input, inputId));
    if (isLatest()) send(entries.put(entry, entry.id));
    transaction.commit();
  });
  await transact(async (stores) => {
    // Another tab was told to forget these trees, but this one still works on them.
    if (isLatest() && !(await stores.inputs.getKey(inputId))) send(stores.inputs.put(input, inputId));
    if (isNewInput || isFirstSave) await tidy(stores);
  });
}

export function deleteEntriesLike(forgotten: SavedEntry): Promise<void> {
  return transact(async (stores) => {
    for (const entry of await stores.entries.getAll()) {
      if (treesKeyOf(entry) === treesKeyOf(forgotten)) send(stores.entries.delete(entry.id));
    }
    await tidy(stores);
  });
}

/** Deletes surplus entries, and the inputs that no entry names. */
async function tidy({ entries, inputs }: Stores): Promise<void> {
  const named = new Set<string>();
  const alike = groupBy(await newestFirst(entries), (entry) => entry.isOwn && treesKeyOf(entry));
  for (const group of alike.values()) {
    for (const entry of group.slice(0, ENTRIES_KEPT)) named.add(inputIdOf(entry));
    for (const entry of group.slice(ENTRIES_KEPT)) send(entries.delete(entry.id));
  }
  for (const key of await inputs.getAllKeys()) if (!named.has(key)) send(inputs.delete(key));
}
