import { counted, shortened } from "../../wording/words.ts";
import type { Origin, Settings, TreeInput } from "../work.ts";
import { newWorkId, type WorkState } from "../workStore.ts";
import { FORMAT_VERSION, salvage } from "./workFormat.ts";

/**
 * A saved piece of work without its bulk. Only the page that made an entry writes to it, and a stored input never
 * changes: an edit stores a new one. So no tab can overwrite what another shows.
 */
export interface SavedEntry {
  readonly id: string;
  /** Where its input is stored. Version 1 stored it under `id`. */
  readonly inputId?: string;
  /** If there are files, the rest of the input, so that a key or a tick does not write them again. */
  readonly besideFiles?: Omit<TreeInput, "files">;
  readonly version: number;
  readonly title: string;
  readonly savedAt: number;
  /** Whether it is listed, and kept until the user forgets it. */
  readonly isOwn: boolean;
  readonly isUntouched?: boolean;
  readonly origin?: Origin;
  readonly settings: Settings;
}

type Parts = Pick<SavedEntry, "id" | "inputId" | "besideFiles">;

export const inputIdOf = ({ id, inputId }: Parts): string => inputId ?? id;

/** Equal for entries that hold the same text and files. */
export const treesKeyOf = (entry: Parts): string => `${inputIdOf(entry)} ${entry.besideFiles?.text ?? ""}`;

/** Where the bulk of an input goes, and whether it is known to have got there. */
interface Slot {
  readonly id: string;
  isFilled: boolean;
}

const slots = new WeakMap<object, Slot>();
const bulkOf = (input: TreeInput): object => (input.files.length > 0 ? input.files : input);

export function slotOf(input: TreeInput): Slot {
  const slot = slots.get(bulkOf(input)) ?? { id: newWorkId(), isFilled: false };
  slots.set(bulkOf(input), slot);
  return slot;
}

export function partsOf(input: TreeInput): Omit<Parts, "id"> {
  const { files, ...rest } = input;
  return { inputId: slotOf(input).id, besideFiles: files.length > 0 ? rest : undefined };
}

function titleOf({ text, files }: TreeInput): string {
  const more = files.length > 1 ? ` and ${counted(files.length - 1, "more file")}` : "";
  return files.length > 0 ? files[0].name + more : shortened(text.slice(0, 200).trim().replace(/\s+/g, " "), 40);
}

export function entryOf({ id, isOwn, origin, input, settings }: WorkState): SavedEntry {
  const isEmpty = input.files.length === 0 && input.text.trim() === "";
  return {
    id,
    ...partsOf(input),
    version: FORMAT_VERSION,
    title: titleOf(input),
    savedAt: Date.now(),
    isOwn: !isEmpty && (isOwn || origin !== "example"),
    isUntouched: !isOwn,
    origin,
    settings,
  };
}

/** `stored` is what lies under the entry's `inputId`. `lost` names what could not be read. Throws `InputError`. */
export function workOf(entry: SavedEntry, stored: unknown): { work: Omit<WorkState, "id">; lost: string[] } {
  const { version, settings, besideFiles } = entry;
  const input = besideFiles ? { ...(stored as object), ...besideFiles } : stored;
  const { work, lost } = salvage({ version, input, settings }, "Your saved work");
  // An input in an older form is stored again, to match the version of its new entry.
  if (version === FORMAT_VERSION && lost.length === 0)
    slots.set(bulkOf(work.input), { id: inputIdOf(entry), isFilled: true });
  const origin = entry.origin ?? (entry.isOwn ? "given" : "unknown");
  return { work: { ...work, origin, isOwn: entry.isOwn && !entry.isUntouched }, lost };
}
