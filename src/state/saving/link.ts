import { gunzip } from "../../formats/text/gunzip.ts";
import { InputError, LimitError, MAX_BYTES, TOO_LARGE } from "../../formats/text/source.ts";
import type { Work } from "../work.ts";
import { FORMAT_VERSION, newerVersionError, overLimitError, parseWork, toDocument } from "./workFormat.ts";

/** Longer links are cut by mail and chat programs. */
const MAX_LINK_LENGTH = 8000;
/** Even trees, which pack well, do not pack from this size into a link. */
const HOPELESS_LENGTH = 4_000_000;
const WHAT = "This link";

export const isWorkFragment = (fragment: string): boolean => /^v\d+(\.|$)/.test(fragment);

/** `v1.` and the gzipped document in URL-safe base 64, or nothing if that is too long. gzip's checksum finds damage. */
export async function toFragment(work: Work): Promise<string | undefined> {
  const { text, files } = work.input;
  if (files.reduce((length, file) => length + file.text.length, text.length) > HOPELESS_LENGTH) return undefined;
  const packed = new Blob([JSON.stringify(toDocument(work))]).stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  if ((bytes.length * 4) / 3 > MAX_LINK_LENGTH) return undefined;
  const base64 = btoa(String.fromCharCode(...bytes));
  return `v${FORMAT_VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws `InputError`. */
export async function fromFragment(fragment: string): Promise<Work> {
  const [version, payload = ""] = fragment.split(".");
  if (Number(version.slice(1)) > FORMAT_VERSION) throw newerVersionError(WHAT);
  let json: string;
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (character) =>
      character.charCodeAt(0),
    );
    json = new TextDecoder().decode(gunzip({ name: "" }, bytes, MAX_BYTES));
  } catch (error) {
    if (error instanceof LimitError) throw overLimitError(WHAT, TOO_LARGE);
    throw new InputError(`${WHAT} is damaged or cut off.`);
  }
  return parseWork(json, WHAT);
}
