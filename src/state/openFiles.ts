import { compareNatural } from "../core/tree/labels.ts";
import type { NamedBlob } from "../formats/text/decode.ts";
import { InputError, type Source } from "../formats/text/source.ts";
import { filesOfEntries } from "./folders.ts";
import { Job } from "./jobs/job.ts";
import { dismiss, notify } from "./notices.ts";
import { openWork } from "./saving/autosave.ts";
import { isWorkFile, parseWork } from "./saving/workFormat.ts";
import { emptyWorkLike } from "./work.ts";
import { changeSources, useWork } from "./workStore.ts";

export const openingJob = new Job<Source[] | string>();

openingJob.store.subscribe(({ value }) => {
  if (value === undefined) return;
  openingJob.reset();
  if (typeof value === "string") notify({ topic: "files", text: value, isProblem: true });
  else addSources(value);
});

export function openFiles(files: readonly File[]): void {
  open(files.map((file) => ({ name: file.name, blob: file })));
}

/** Files and folders alike. It must be called during the drop, after which the browser forgets them. */
export function openDropped({ files, items }: DataTransfer): void {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) {
    openFiles([...files]);
    return;
  }
  filesOfEntries(entries).then(open, (error: unknown) => {
    const text = error instanceof InputError ? error.message : "The folder could not be read; open the files in it.";
    notify({ topic: "files", text, isProblem: true });
  });
}

function open(files: readonly NamedBlob[]): void {
  if (files.length === 0) return;
  dismiss("files");
  const sorted = files.toSorted((a, b) => compareNatural(a.name, b.name));
  openingJob.start({ stage: "Opening", run: (engine) => engine.decode(sorted) });
}

/** Files replace an example, and join the user's own trees. Saved work opens as a link does. */
export function addSources(sources: readonly Source[]): void {
  const saved = sources.find(({ name, text }) => name.endsWith(".sbm.json") || isWorkFile(text.slice(0, 200)));
  if (saved) {
    openSaved(saved, sources.length > 1);
    return;
  }
  if (!useWork.getState().isOwn) openWork(emptyWorkLike(useWork.getState()));
  const files = [...useWork.getState().input.files];
  for (const source of sources) {
    if (files.some(({ name, text }) => name === source.name && text === source.text)) continue;
    let name = source.name;
    for (let copy = 2; files.some((file) => file.name === name); copy++) name = `${source.name} (${copy})`;
    files.push({ ...source, name });
  }
  changeSources({ files });
}

function openSaved({ name, text }: Source, hasCompany: boolean): void {
  try {
    if (hasCompany) throw new InputError(`${name} is saved work; open it on its own.`);
    openWork(parseWork(text, name));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify({ topic: "files", text: `${error.message} Your trees are unchanged.`, isProblem: true });
  }
}
