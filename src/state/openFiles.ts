import type { Kinship } from "../analysis/dataset/kinship.ts";
import { compareNatural } from "../core/tree/labels.ts";
import type { NamedBlob } from "../formats/text/decode.ts";
import { isHidden } from "../formats/text/foundFiles.ts";
import { about, InputError, MAX_FILES, type Source, TOO_MANY_FILES } from "../formats/text/source.ts";
import type { RemoteEngine } from "../worker/workerSlot.ts";
import { addSources, dismissRefusals, namesOf, refuse } from "./addSources.ts";
import { handInsAmong, showClass } from "./handIns.ts";
import { Job } from "./jobs/job.ts";
import { dismiss, notify, useNotices } from "./notices.ts";
import { noteUnopened } from "./saving/autosave.ts";
import { sourcesOf } from "./work.ts";
import { useWork } from "./workStore.ts";

/** What was chosen or dropped at one time. */
interface Batch {
  readonly chosen: readonly { readonly name: string }[];
  /** Or why a folder could not be listed. */
  readonly files: Promise<readonly NamedBlob[] | string>;
}

type Opened =
  | { readonly sources: readonly Source[]; readonly kinship: Kinship }
  /** The addresses of a class's hand-ins. */
  | { readonly handIns: readonly string[] }
  | string;

export const openingJob = new Job<Opened>();
/** In the order given. The first is the job's. */
let queue: readonly Batch[] = [];
/** Those that a notice offers to open after all. */
let leftOut: readonly Batch[] = [];
let isAdding = false;

const namesIn = (batches: readonly Batch[]): string => namesOf(batches.flatMap(({ chosen }) => chosen));

openingJob.store.subscribe(({ value, status }) => {
  if (value !== undefined) finish(value);
  else if (status === "stopped" || status === "failed") passStalled();
});

// Files were meant for the trees that they were dropped on, and must not land in others.
useWork.subscribe(({ openings }, before) => {
  if (openings !== before.openings && !isAdding && queue.length > 0) leaveOut(queue.length);
});

export function openFiles(files: readonly File[]): void {
  if (files.length === 0) return;
  enqueue({ chosen: files, files: Promise.resolve(files.map((file) => ({ name: file.name, blob: file }))) });
}

/** Files and folders alike. It must be called during the drop, after which the browser forgets them. */
export function openDropped({ files, items }: DataTransfer): void {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const explain = (error: unknown): string =>
    error instanceof InputError ? error.message : "The folder could not be read; open the files in it.";
  if (entries.some((entry) => entry.isDirectory))
    enqueue({ chosen: entries, files: filesOfEntries(entries).catch(explain) });
  else openFiles([...files]);
}

function enqueue(batch: Batch): void {
  if (queue.length === 0) dismissRefusals();
  setQueue([...queue, batch]);
  if (openingJob.state.status !== "working") passStalled();
}

function setQueue(batches: readonly Batch[]): void {
  const isNewHead = batches[0] !== queue[0];
  queue = batches;
  noteUnopened(queue.length > 0 ? namesIn(queue) : "");
  const [head] = queue;
  if (!head) openingJob.reset();
  else if (isNewHead) openingJob.start({ stage: `Opening ${namesIn([head])}`, run: (engine) => open(engine, head) });
}

async function open(engine: RemoteEngine, batch: Batch): Promise<Opened> {
  const files = await batch.files;
  if (typeof files === "string") return files;
  const sorted = files.toSorted((a, b) => compareNatural(a.name, b.name));
  const handIns = await handInsAmong(sorted);
  if (handIns) return { handIns };
  const sources = await engine.decode(sorted);
  if (typeof sources === "string") return sources;
  const present = sourcesOf(useWork.getState().input);
  return { sources, kinship: present.length === 0 ? "related" : await engine.kinship(present, sources) };
}

function finish(opened: Opened): void {
  isAdding = true;
  try {
    if (typeof opened === "string") refuse(opened);
    else if ("handIns" in opened) showClass(opened.handIns);
    else addSources(opened.sources, opened.kinship);
  } finally {
    isAdding = false;
    setQueue(queue.slice(1));
  }
}

/** Files that were cancelled or failed must not hold up those behind them. Alone, they wait in the job's bar. */
function passStalled(): void {
  if (queue.length > 1) leaveOut(1);
}

function leaveOut(count: number): void {
  const isOffered = useNotices.getState().notices.some(({ topic }) => topic === "left out");
  leftOut = [...(isOffered ? leftOut : []), ...queue.slice(0, count)];
  const run = (): void => {
    dismiss("left out");
    for (const batch of leftOut) enqueue(batch);
  };
  const text = `Opening ${namesIn(leftOut)} was stopped.`;
  notify({ topic: "left out", text, lasts: true, action: { label: "Open after all", run } });
  setQueue(queue.slice(count));
}

/** The files that were dropped, and all those below the folders that were, named by their paths. */
async function filesOfEntries(dropped: readonly FileSystemEntry[]): Promise<NamedBlob[]> {
  const files: NamedBlob[] = [];
  const entries = [...dropped];
  for (const [rank, entry] of entries.entries()) {
    if (entry.isDirectory) {
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      const nextBatch = (): Promise<FileSystemEntry[]> => new Promise((done, fail) => reader.readEntries(done, fail));
      for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch())
        entries.push(...batch.filter(({ name }) => !isHidden(name)));
      continue;
    }
    const blob = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
    files.push({ name: entry.fullPath.slice(1), blob, isFound: rank >= dropped.length });
    if (files.length > MAX_FILES) throw new InputError(about({ name: "" }, TOO_MANY_FILES));
  }
  if (files.length === 0) throw new InputError(about(dropped[0], "this folder is empty"));
  return files;
}
