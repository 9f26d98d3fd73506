import type { NamedBlob } from "../formats/text/decode.ts";
import { isHidden } from "../formats/text/foundFiles.ts";
import { MAX_FILES, TOO_MANY_FILES } from "../formats/text/limits.ts";
import { about, InputError } from "../formats/text/source.ts";

/** The files that were dropped, and all those below the folders that were, named by their paths. */
export async function filesOfEntries(dropped: readonly FileSystemEntry[]): Promise<NamedBlob[]> {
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
