import { once } from "node:events";
import { isGenerator } from "../library/verb.ts";

/** Prints piece by piece, since a long sequence or a large matrix is more than one string can hold. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let buffer = "";
  for (const piece of pieces) {
    buffer += piece;
    if (buffer.length < 65_536) continue;
    if (!process.stdout.write(buffer)) await once(process.stdout, "drain");
    buffer = "";
  }
  process.stdout.write(buffer);
}

export function* asLines(lines: Iterable<string>): Generator<string> {
  // A label must not be able to send commands to the terminal.
  for (const line of lines) yield `${line.replace(/(?!\t)\p{Cc}/gu, "\ufffd")}\n`;
}

/** One JSON object. A field that is a generator becomes an array, an item at a time. */
export function* asJson(fields: Readonly<Record<string, unknown>>): Generator<string> {
  let separator = "{";
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    yield `${separator}${JSON.stringify(name)}:`;
    separator = ",";
    if (!isGenerator(value)) {
      yield JSON.stringify(value);
      continue;
    }
    let before = "";
    yield "[";
    for (const item of value) {
      yield before + JSON.stringify(item);
      before = ",";
    }
    yield "]";
  }
  yield "}\n";
}
