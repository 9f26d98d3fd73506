import { sumOf } from "../../core/collections.ts";
import { startsWith } from "../text/encodings.ts";
import { MAX_FILES, TOO_MANY_FILES } from "../text/limits.ts";
import { about, InputError, LimitError } from "../text/source.ts";
import type { Member } from "./member.ts";

const BLOCK = 512;
const USTAR = [0x75, 0x73, 0x74, 0x61, 0x72];

export const isTar = (bytes: Uint8Array): boolean =>
  startsWith(bytes.subarray(257), USTAR) && bytes.subarray(0, BLOCK).includes(0);

const textAt = (header: Uint8Array, from: number, to: number): string =>
  new TextDecoder().decode(header.subarray(from, to)).split("\0")[0];

/** The checksum counts its own eight bytes as spaces. */
const isSound = (header: Uint8Array): boolean =>
  Number.parseInt(textAt(header, 148, 156), 8) === sumOf(header) - sumOf(header.subarray(148, 156)) + 8 * 32;

/** The plain files that are not empty. nanotar leaves the checks, and the first part of a long name, to us. */
export async function tarMembers(name: string, bytes: Uint8Array): Promise<Member[]> {
  const { parseTar } = await import("nanotar");
  const damaged = new InputError(about({ name }, "this tar archive is damaged or cut off"));
  if (bytes.length % BLOCK !== 0 || bytes.subarray(-2 * BLOCK).some((byte) => byte !== 0)) throw damaged;
  // It reads the whole buffer behind a view.
  const whole = bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice();
  let count = 0;
  const filter = ({ size, type }: { size: number; type?: string }): boolean => {
    if (!(size >= 0 && size < whole.length)) throw damaged;
    if (type === "file" && ++count > MAX_FILES) throw new LimitError(about({ name }, TOO_MANY_FILES));
    return type === "file";
  };
  try {
    return parseTar(whole, { filter }).flatMap(({ name: path, data }) => {
      if (!data) return [];
      const header = whole.subarray(data.byteOffset - BLOCK, data.byteOffset);
      if (!isSound(header)) throw damaged;
      const prefix = header[262] === 0 ? textAt(header, 345, 500) : "";
      const fullPath = prefix && !path.startsWith(prefix) ? `${prefix}/${path}` : path;
      return { name: fullPath.replace(/^\.\//, ""), size: data.length, read: async () => data };
    });
  } catch (error) {
    throw error instanceof LimitError ? error : damaged;
  }
}
