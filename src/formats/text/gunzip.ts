import { Gunzip } from "fflate";
import { range, sumOf } from "../../core/collections.ts";
import { about, InputError, LimitError, type Source, TOO_LARGE } from "./source.ts";

/** Small, since a piece may unpack to a thousand times its size before the limit can be checked. */
export const PIECE = 8192;
const TRAILER = 8;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export function crcAfter(before: number, bytes: Uint8Array): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/**
 * Unpacks every member of a gzip file, to at most `room` bytes. Browsers' own gzip stops after the first member, and
 * fflate leaves the checksums to us.
 */
export function gunzip(file: Pick<Source, "name">, packed: Uint8Array, room: number): Uint8Array {
  const damaged = new InputError(about(file, "this gzip file is damaged or cut off"));
  const chunks: Uint8Array[] = [];
  let size = 0;
  let member = { crc: 0, start: 0 };
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const endsAt = (end: number): boolean =>
    end <= packed.length &&
    view.getInt32(end - TRAILER, true) === member.crc &&
    view.getUint32(end - TRAILER / 2, true) === size - member.start;
  const unpacker = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > room) throw new LimitError(about(file, TOO_LARGE));
    member.crc = crcAfter(member.crc, chunk);
    chunks.push(chunk);
  });
  unpacker.onmember = (end: number): void => {
    if (!endsAt(end)) throw damaged;
    member = { crc: 0, start: size };
  };
  // Tapes and some archivers pad a file with zeros, but its own last bytes may be zeros too. Three are too few to be
  // taken for another member.
  const padding = packed.findLastIndex((byte) => byte !== 0) + 1;
  const unpadded = packed.subarray(0, padding + 3);
  try {
    for (let at = 0; at < unpadded.length; at += PIECE)
      unpacker.push(unpadded.subarray(at, at + PIECE), at + PIECE >= unpadded.length);
    if (!range(TRAILER + 2).some((zeros) => endsAt(padding + zeros))) throw damaged;
  } catch (error) {
    throw error instanceof LimitError ? error : damaged;
  }
  return joined(chunks);
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(sumOf(chunks.map(({ length }) => length)));
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}
