import { describeNote, type Note } from "../../wording/notes/note.ts";
import type { Member } from "../archives/member.ts";
import { arrayAsText, isNpy } from "../archives/npy.ts";
import { zipAsOneSource } from "../archives/pipelineZips.ts";
import { isTar, tarMembers } from "../archives/tar.ts";
import { isZip, zipMembers } from "../archives/zip.ts";
import { decodeText, startsWith } from "./encodings.ts";
import { isHidden, isNeverTrees } from "./foundFiles.ts";
import { gunzip } from "./gunzip.ts";
import {
  about,
  ForeignFileError,
  InputError,
  LimitError,
  MAX_BYTES,
  MAX_FILES,
  type Source,
  TOO_LARGE,
  TOO_MANY_FILES,
  withNotes,
} from "./source.ts";

/** A zip of a folder that holds a zip is two deep. An archive can be made to hold itself. */
const DEEPEST = 3;

const TREE_ARRAY = /(^|[_/-])(struct(ure)?s?|parents?|trees?|adj\w*|edges)([_.-]|\d)/i;
const NAMES_ARRAY = /names|labels|genes/i;

export interface NamedBlob extends Pick<Source, "name" | "isFound"> {
  readonly blob: Pick<Blob, "size" | "arrayBuffer">;
}

/**
 * Unpacks and decodes files, refusing as soon as they pass the size limit together. Whatever they were, they become
 * text, which links and saved work can hold.
 */
export async function decodeFiles(files: readonly NamedBlob[]): Promise<Source[]> {
  const decoder = new Decoder();
  for (const { name, blob, isFound } of files) {
    const read = async (): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());
    await decoder.add({ name, size: blob.size, read }, isFound === true, 0);
  }
  const { sources, foreign, oversized } = decoder;
  const names = [...foreign.keys()];
  const notes: Note[] = [];
  if (names.length > 0) notes.push({ kind: "foreign", names });
  if (oversized.length > 0) notes.push({ kind: "oversized", names: oversized });
  if (sources.length > 0 || notes.length === 0) return withNotes(sources, notes);
  throw (
    (names.length === 1 && foreign.get(names[0])) ||
    new InputError(`No tree found. ${notes.map(describeNote).join(" ")}`)
  );
}

class Decoder {
  readonly sources: Source[] = [];
  /** Files of other kinds, each with what it is, if it was opened. */
  readonly foreign = new Map<string, ForeignFileError | undefined>();
  readonly oversized: string[] = [];
  private room = MAX_BYTES;

  async add(file: Member, isFound: boolean, depth: number): Promise<void> {
    if (isFound && isNeverTrees(file.name)) this.foreign.set(file.name, undefined);
    else if (isFound && depth === 0 && file.size > MAX_BYTES) this.oversized.push(file.name);
    else {
      try {
        await this.open(file, isFound, depth);
      } catch (error) {
        if (!(error instanceof ForeignFileError)) throw error;
        this.foreign.set(file.name, error);
      }
    }
  }

  private async open(file: Member, isFound: boolean, depth: number): Promise<void> {
    const { name } = file;
    if (file.size > this.room) throw new LimitError(about(file, TOO_LARGE));
    let bytes = await file.read();
    if (startsWith(bytes, [0x1f, 0x8b])) bytes = gunzip(file, bytes, this.room);
    const keep = (source: Source): void => {
      if (this.sources.length === MAX_FILES) throw new LimitError(about({ name: "" }, TOO_MANY_FILES));
      this.sources.push(isFound ? { ...source, isFound } : source);
    };
    if (!isZip(bytes) && !isTar(bytes)) {
      this.room -= bytes.length;
      return keep(isNpy(bytes) ? { name, text: arrayAsText(name, bytes) } : decodeText(name, bytes));
    }

    if (depth === DEEPEST) throw new ForeignFileError(about(file, "this archive lies inside too many others"));
    const all = isZip(bytes) ? zipMembers(name, bytes) : tarMembers(name, bytes);
    const members = all.filter((member) => !isHidden(member.name));
    if (members.length === 0) throw new ForeignFileError(about(file, "this archive is empty"));
    const whole = await zipAsOneSource(name, members, this.room);
    if (whole) {
      this.room -= whole.unpackedSize;
      return keep(whole.source);
    }
    if (members.length > MAX_FILES) throw new LimitError(about(file, TOO_MANY_FILES));
    // An archive of archives takes room too, or there would be no end to the work.
    if (depth > 0) this.room -= bytes.length;
    // NumPy saves any arrays together, and many that are no trees would pass for parent vectors.
    const hasTreeArray =
      members.every((member) => member.name.endsWith(".npy")) && members.some((member) => TREE_ARRAY.test(member.name));
    for (const member of members) {
      const path = name ? `${name}/${member.name}` : member.name;
      if (hasTreeArray && !TREE_ARRAY.test(member.name) && !NAMES_ARRAY.test(member.name))
        this.foreign.set(path, undefined);
      else await this.add({ ...member, name: path }, true, depth + 1);
    }
  }
}
