import { readTrees as read } from "../../src/formats/readTrees.ts";
import { describeNote } from "../../src/wording/notes/note.ts";

/** What is read, with its notes in words as `warnings`. */
export function readTrees(...given) {
  const result = read(...given);
  return { ...result, warnings: result.notes.map(describeNote) };
}
