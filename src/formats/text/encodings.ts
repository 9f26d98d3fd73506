import type { Note } from "../../wording/notes/note.ts";
import { about, ForeignFileError, InputError, type Source } from "./source.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: output saved from a terminal holds these
const COLOUR_CODE = /\x1b\[[\d;]*[mK]/g;

export const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, at) => bytes[at] === byte);

const OTHER_FILES: readonly (readonly [readonly number[], string])[] = [
  [[0x42, 0x5a, 0x68, 0x39, 0x31], "a bzip2 archive"],
  [[0xfd, 0x37, 0x7a, 0x58], "an xz archive"],
  [[0x25, 0x50, 0x44, 0x46], "a PDF"],
  [[0x7b, 0x5c, 0x72, 0x74, 0x66], "rich text (RTF)"],
  [[0x89, 0x50, 0x4e, 0x47], "a PNG picture"],
  [[0xff, 0xd8, 0xff], "a JPEG picture"],
  [[0x89, 0x48, 0x44, 0x46], "an HDF5 file"],
  [[0x80, 4, 0x95], "a Python pickle"],
  [[0x58, 0x0a, 0, 0, 0], "an R object (RDS)"],
  [[0x52, 0x44, 0x58, 0x33, 0x0a], "an R workspace (RData)"],
  [[0xd0, 0xcf, 0x11, 0xe0], "an Excel or Word document"],
  [[0xff, 0xfe, 0, 0], "UTF-32 text"],
  [[0, 0, 0xfe, 0xff], "UTF-32 text"],
];

const XML_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;

export function decodeText(name: string, bytes: Uint8Array): Source {
  const source = decodeAsWritten(name, bytes);
  return source.text.includes("\x1b") ? { ...source, text: source.text.replace(COLOUR_CODE, "") } : source;
}

function decodeAsWritten(name: string, bytes: Uint8Array): Source {
  const refuse = (what: string): InputError =>
    new ForeignFileError(about({ name }, `this is ${what}; open the trees as plain UTF-8 text, or gzipped`));
  const other = OTHER_FILES.find(([prefix]) => startsWith(bytes, prefix));
  if (other) throw refuse(other[1]);
  const wide = wideEncoding(bytes);
  if (wide) return { name, text: new TextDecoder(wide).decode(bytes) };
  const zero = bytes.indexOf(0);
  if (zero >= 0) throw refuse(`damaged, or not a text file: byte ${zero + 1} is zero`);
  const unicode = decodeAs("utf-8", bytes);
  const declared = XML_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  const noted = (text: string, note: Note): Source => ({ name, text, notes: [{ ...note, files: [name] }] });
  if (declared && !/^(utf|ucs|(us-)?ascii)/i.test(declared)) {
    // Text that is valid UTF-8 by chance is far rarer than a declaration that an editor has left behind.
    if (unicode !== undefined && unicode.length < bytes.length)
      return noted(unicode, { kind: "wrong-encoding", declared });
    const text = decodeAs(declared, bytes) ?? unicode;
    if (text !== undefined) return { name, text };
    throw new InputError(about({ name }, `it cannot be read in its declared encoding, ${declared}; save it as UTF-8`));
  }
  if (unicode !== undefined) return { name, text: unicode };
  return noted(decodeAs("windows-1252", bytes) ?? "", { kind: "not-utf-8" });
}

/** Nothing if the encoding is unknown, or the bytes break its rules. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a byte-order mark, UTF-16 shows by the zero half of every bracket, comma and digit. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 1].map((half) => sample.filter((byte, at) => byte === 0 && at % 2 === half).length);
  if (Math.max(...zeros) < sample.length / 6 || Math.min(...zeros) >= Math.max(...zeros) / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
