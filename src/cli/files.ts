import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { compareNatural } from "../core/tree/labels.ts";
import type { NamedBlob } from "../formats/text/decode.ts";
import { isHidden } from "../formats/text/foundFiles.ts";
import { joined } from "../formats/text/gunzip.ts";
import { about, InputError, MAX_BYTES, MAX_FILES, TOO_LARGE, TOO_MANY_FILES } from "../formats/text/source.ts";

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EACCES: "there is no permission to read this file",
};

function problemWith(name: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(about({ name }, FILE_PROBLEMS[code] ?? message));
}

/** The files that the arguments name, and those in the folders that they name. `-` is the standard input. */
export async function loadFiles(paths: readonly string[]): Promise<NamedBlob[]> {
  const shortName = (path: string): string => basename(resolve(path));
  const namesAreDistinct = new Set(paths.map(shortName)).size === paths.length;
  const files: NamedBlob[] = [];
  let room = MAX_BYTES;
  for (const path of paths) {
    const name = path === "-" ? "" : namesAreDistinct ? shortName(path) : path;
    if (path !== "-" && (await stat(path).catch(() => undefined))?.isDirectory()) {
      files.push(...(await filesIn(path, name.replace(/[\\/]$/, ""))));
      continue;
    }
    const blob = await load(path, room);
    room -= blob.size;
    files.push({ name, blob });
  }
  return files;
}

/** None is read yet, since many will be passed over. Links to folders are not followed, as they can form a circle. */
async function filesIn(path: string, name: string): Promise<NamedBlob[]> {
  const files: NamedBlob[] = [];
  const folders = [{ path, name }];
  for (const folder of folders) {
    const entries = await readdir(folder.path, { withFileTypes: true }).catch((error: unknown) => {
      throw problemWith(folder.path, error);
    });
    for (const entry of entries.filter((entry) => !isHidden(entry.name))) {
      const inner = { path: join(folder.path, entry.name), name: `${folder.name}/${entry.name}` };
      if (entry.isDirectory()) folders.push(inner);
      const status = await stat(inner.path).catch(() => undefined);
      if (!status?.isFile()) continue;
      const arrayBuffer = async (): Promise<ArrayBuffer> => (await load(inner.path, MAX_BYTES)).arrayBuffer();
      files.push({ name: inner.name, blob: { size: status.size, arrayBuffer }, isFound: true });
      if (files.length > MAX_FILES) throw new InputError(about({ name }, TOO_MANY_FILES));
    }
  }
  if (files.length === 0) throw new InputError(about({ name }, "this folder is empty"));
  return files.sort((a, b) => compareNatural(a.name, b.name));
}

async function load(path: string, room: number): Promise<NamedBlob["blob"]> {
  const source = { name: path === "-" ? "" : path };
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > room) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw problemWith(source.name, error);
  }
  if (size > room) throw new InputError(about(source, TOO_LARGE));
  // A Blob would copy a large file twice more.
  return { size, arrayBuffer: async () => joined(chunks.splice(0)).buffer };
}
