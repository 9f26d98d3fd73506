// fflate's own zip reader knows no LZMA, which Pairtree uses, and checks neither sizes nor checksums.

import { Inflate } from "fflate";
import { shortened } from "../../wording/words.ts";
import { startsWith } from "../text/encodings.ts";
import { crcAfter, PIECE } from "../text/gunzip.ts";
import { about, ForeignFileError, InputError, LimitError, MAX_TREES, TOO_MANY_FILES } from "../text/source.ts";
import type { Member } from "./member.ts";

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
/** In place of a number that is in the Zip64 field. */
const ELSEWHERE = 0xffffffff;

type Unpacker = (packed: Uint8Array, size: number) => Uint8Array | Promise<Uint8Array>;
const METHODS: Readonly<Record<number, Unpacker>> = { 0: (packed) => packed, 8: inflate, 14: unpackLzma };

const OFFICE_FILES: readonly (readonly [RegExp, string])[] = [
  [/^xl\/workbook\./, "an Excel workbook; save the sheet as CSV"],
  [/^(word\/document|ppt\/presentation)\./, "a Word or PowerPoint document; save the trees as plain text"],
  [/^META-INF\/manifest\.xml$/, "an OpenDocument file; save it as CSV or plain text"],
];

interface Entry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export const isZip = (bytes: Uint8Array): boolean =>
  startsWith(bytes, [0x50, 0x4b, 3, 4]) || startsWith(bytes, [0x50, 0x4b, 5, 6]);

export function zipMembers(name: string, bytes: Uint8Array): Member[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let entries: Entry[];
  try {
    entries = directoryOf(view, bytes);
  } catch {
    throw new InputError(about({ name }, "this zip archive is damaged or cut off"));
  }
  // PhyloWGS writes a file for each tree.
  if (entries.length > MAX_TREES) throw new LimitError(about({ name }, TOO_MANY_FILES));
  const office = OFFICE_FILES.find(([pattern]) => entries.some((entry) => pattern.test(entry.name)));
  if (office) throw new ForeignFileError(about({ name }, `this is ${office[1]}`));

  const read = async (entry: Entry): Promise<Uint8Array> => {
    const problem = (clause: string): InputError =>
      new InputError(about({ name }, `${shortened(entry.name)} in this zip archive ${clause}`));
    if (entry.isEncrypted) throw problem("needs a password; unpack it first");
    if (!METHODS[entry.method])
      throw problem(`is packed by method ${entry.method}, which is not read; unpack it first`);
    const { offset, size } = entry;
    if (offset + 30 > bytes.length || view.getUint32(offset, true) !== LOCAL_HEADER) throw problem("is damaged");
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const data = await METHODS[entry.method](bytes.subarray(start, start + entry.packedSize), size);
    if (data.length !== size || crcAfter(0, data) !== entry.crc) throw problem("is damaged");
    return data;
  };
  return entries
    .filter((entry) => !entry.name.endsWith("/"))
    .map((entry) => ({ name: entry.name, size: entry.size, read: () => read(entry) }));
}

/** Throws a `RangeError` where a header points outside the file, or at no header. */
function directoryOf(view: DataView, bytes: Uint8Array): Entry[] {
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== DIRECTORY_END) end--;
  const isZip64 = end >= 20 && long(end - 20) === ZIP64_LOCATOR;
  const count = isZip64 ? huge(huge(end - 12) + 32) : short(end + 10);
  let at = isZip64 ? huge(huge(end - 12) + 48) : long(end + 16);

  const entries: Entry[] = [];
  const names = new TextDecoder();
  while (entries.length < Math.min(count, MAX_TREES + 1)) {
    if (long(at) !== DIRECTORY_ENTRY) throw new RangeError("no entry");
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let field = extras;
    while (field < extrasEnd && short(field) !== 1) field += 4 + short(field + 2);
    let taken = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((place) =>
      long(at + place) === ELSEWHERE ? huge(field + 4 + 8 * taken++) : long(at + place),
    );
    entries.push({
      name: names.decode(bytes.subarray(at + 46, extras)).replaceAll("\\", "/"),
      isEncrypted: (short(at + 8) & 1) === 1,
      method: short(at + 10),
      crc: view.getInt32(at + 16, true),
      size,
      packedSize,
      offset,
    });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

/** What an unpacker gives for a broken stream, so that the check of the size names the damage. */
const ofAnotherSize = (size: number): Uint8Array => new Uint8Array(size === 0 ? 1 : 0);

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const data = new Uint8Array(size);
  let filled = 0;
  const unpacker = new Inflate((chunk) => {
    // This throws once there is more than the header announced.
    data.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      unpacker.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  } catch {
    return ofAnotherSize(size);
  }
  return data.subarray(0, filled);
}

/**
 * A member has four bytes of version, five of properties, and the stream. The library wants the size before the
 * stream.
 */
async function unpackLzma(packed: Uint8Array, size: number): Promise<Uint8Array> {
  if (size === 0 || packed.length < 9) return new Uint8Array(0);
  const { decompress } = await import("lzma1");
  const stream = new Uint8Array(packed.length + 4);
  const header = new DataView(stream.buffer);
  stream[0] = packed[4];
  // No dictionary need be larger than the data, whatever the header asks for.
  header.setUint32(1, size + 4096, true);
  header.setUint32(5, size, true);
  stream.set(packed.subarray(9), 13);
  try {
    return decompress(stream);
  } catch {
    return ofAnotherSize(size);
  }
}
