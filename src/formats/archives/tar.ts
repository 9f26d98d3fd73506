import { sumOf } from "../../core/collections.ts";
import { startsWith } from "../text/encodings.ts";
import { about, InputError, LimitError, MAX_FILES, TOO_MANY_FILES } from "../text/source.ts";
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

/** The plain files that are not empty. */
export function tarMembers(name: string, bytes: Uint8Array): Member[] {
  const damaged = new InputError(about({ name }, "this tar archive is damaged or cut off"));
  if (bytes.length % BLOCK !== 0 || bytes.subarray(-2 * BLOCK).some((byte) => byte !== 0)) throw damaged;
  const members: Member[] = [];
  // A name that is long, or not ASCII, comes in an entry of its own before that of its file.
  let longName: string | undefined;
  for (let at = 0; bytes[at];) {
    const header = bytes.subarray(at, at + BLOCK);
    const size = Number.parseInt(textAt(header, 124, 136), 8);
    if (!isSound(header) || !(size >= 0 && at + size < bytes.length)) throw damaged;
    const data = bytes.subarray(at + BLOCK, at + BLOCK + size);
    const type = textAt(header, 156, 157) || "0";
    const prefix = header[262] === 0 ? textAt(header, 345, 500) : "";
    const path = longName ?? (prefix ? `${prefix}/` : "") + textAt(header, 0, 100);
    if (type === "L") longName = textAt(data, 0, size);
    else if (type === "x") longName = /^\d+ path=(.*)$/m.exec(textAt(data, 0, size))?.[1];
    else if (type !== "K") longName = undefined;
    if (type === "0" && size > 0) members.push({ name: path.replace(/^\.\//, ""), size, read: async () => data });
    if (members.length > MAX_FILES) throw new LimitError(about({ name }, TOO_MANY_FILES));
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return members;
}
