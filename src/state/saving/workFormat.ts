import * as v from "valibot";
import { sumOf } from "../../core/collections.ts";
import { InputError, LimitError, MAX_BYTES, MAX_FILES, TOO_LARGE, TOO_MANY_FILES } from "../../formats/text/source.ts";
import { EMPTY_WORK, type TreeInput, type Work } from "../work.ts";
import { filesSchema, READING, selectionSchema, settingsSchema, VERSION } from "./schemas.ts";
import { isWebPage, workInWebPage } from "./webPage.ts";

/** Released versions must open for ever: to change the format, raise this and migrate in `schemas.ts`. */
export const FORMAT_VERSION = 6;
const FORMAT_NAME = "sbm-explorer";

export function toDocument({ input, settings }: Work): object {
  return { format: FORMAT_NAME, version: FORMAT_VERSION, input, settings };
}

/** Whether a text starts as a saved file or web page does. */
export function isWorkFile(start: string): boolean {
  return isWebPage(start) || (/^\s*\{/.test(start) && /"format"\s*:\s*"sbm-explorer"/.test(start));
}

/** `what` names the link or file in messages. Throws `InputError`. */
export function parseWork(text: string, what: string): Work {
  let document: unknown;
  try {
    document = JSON.parse(isWebPage(text) ? workInWebPage(text) : text);
  } catch {
    throw new InputError(`${what} is damaged or cut off.`);
  }
  return fromDocument(document, what);
}

export function newerVersionError(what: string): InputError {
  return new InputError(`${what} was made with a newer version of SBM Explorer. Reload the page to update it.`);
}

export function overLimitError(what: string, cause: string): InputError {
  return new LimitError(`${what} cannot be opened: ${cause}.`);
}

/** The limit that these sources pass together, if any. */
export function limitPassedBy({ text, files }: Pick<TreeInput, "text" | "files">): string | undefined {
  // One more may be a list of names.
  if (files.length > MAX_FILES + 1) return TOO_MANY_FILES;
  return text.length + sumOf(files.map((file) => file.text.length)) > MAX_BYTES ? TOO_LARGE : undefined;
}

export function fromDocument(document: unknown, what: string): Work {
  checked(v.object({ format: v.literal(FORMAT_NAME) }), document, what);
  const version = versionOf(document, what);
  const input = v.object({
    text: v.string(),
    files: filesSchema(true),
    reading: READING,
    selection: selectionSchema(version),
  });
  const work = checked(v.object({ input, settings: settingsSchema(version) }), document, what);
  const limit = limitPassedBy(work.input);
  if (limit) throw overLimitError(what, limit);
  return work;
}

/**
 * For the autosave, which may be the only copy. It holds what a page once held, so no limit applies, and a part that
 * cannot be read is named in `lost` and does not take the others with it.
 */
export function salvage(
  document: { version: unknown; input: unknown; settings: unknown },
  what: string,
): { work: Work; lost: string[] } {
  const version = versionOf(document, what);
  const { input: given } = checked(v.object({ input: v.looseObject({ text: v.string() }) }), document, what);
  const lost: string[] = [];
  const part = <Part>(name: string, schema: v.GenericSchema<unknown, Part>, value: unknown, otherwise: Part): Part => {
    const { success, output } = v.safeParse(schema, value);
    if (!success) lost.push(name);
    return success ? output : otherwise;
  };
  const choices = v.object({ reading: READING, selection: selectionSchema(version) });
  const input = {
    text: given.text,
    files: part("its files", filesSchema(false), given.files, []),
    ...part("the choice of trees", choices, given, { reading: "auto", selection: {} }),
  };
  const settings = part("its settings", settingsSchema(version), document.settings, EMPTY_WORK.settings);
  return { work: { input, settings }, lost };
}

function versionOf(document: unknown, what: string): number {
  const { version } = checked(VERSION, document, what);
  if (version > FORMAT_VERSION) throw newerVersionError(what);
  return version;
}

function checked<Output>(schema: v.GenericSchema<unknown, Output>, document: unknown, what: string): Output {
  const result = v.safeParse(schema, document, { abortEarly: true });
  if (result.success) return result.output;
  throw new InputError(`${what} is damaged: ${v.getDotPath(result.issues[0]) ?? "its content"} is missing or wrong.`);
}
