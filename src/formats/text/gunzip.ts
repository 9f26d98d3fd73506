import { Gunzip } from "fflate";
import { sumOf } from "../../core/collections.ts";
import { TOO_LARGE } from "./limits.ts";
import { about, InputError, LimitError, type Source } from "./source.ts";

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
  let crc = 0;
  const endMember = (end: number): void => {
    if (new DataView(packed.buffer, packed.byteOffset).getInt32(end - TRAILER, true) !== crc) throw damaged;
    crc = 0;
  };
  const unpacker = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > room) throw new LimitError(about(file, TOO_LARGE));
    crc = crcAfter(crc, chunk);
    chunks.push(chunk);
  });
  unpacker.onmember = endMember;
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      unpacker.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
    endMember(packed.length);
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
