import type { Note } from "../../wording/notes/note.ts";
import { stemOf, withoutNumbers } from "../text/fileNames.ts";
import type { Source } from "../text/source.ts";

// A benchmark's files lie in a folder for each replicate, or in a folder for each method.

export interface Cell {
  readonly group: string;
  readonly run: string;
}

/** Whether a name is one that people give to a true tree. */
export const soundsTrue = (name: string): boolean =>
  /(^|[^a-z])(truth|true(trees?)?|groundtruth|gold|reference)([^a-z]|$)|^(gt|ref)$/i.test(stemOf(name));

const isNumbered = (names: ReadonlySet<string>): boolean => new Set([...names].map(withoutNumbers)).size === 1;

/** The folder of each file below the one that all share, and what tells it from the others there. */
function placesOf(sources: readonly Source[]): Map<Source, [folder: string, entry: string]> {
  const paths = sources.map(({ name }) => name.split("/"));
  let depth = 0;
  const isShared = (): boolean => paths.every((path) => path.length > depth + 1 && path[depth] === paths[0][depth]);
  while (isShared()) depth++;
  return new Map(
    sources.flatMap((source, rank) => {
      const [folder, next, ...deeper] = paths[rank].slice(depth);
      if (next === undefined) return [];
      // SCITE numbers its equally good trees, and a name may repeat that of its folder.
      const stem = deeper.length > 0 ? next : stemOf(next).replace(/_(ml|map)\d+$/, "");
      const [before, after = ""] = stem.split(folder);
      const isWord = !/[\p{L}\p{N}]$/u.test(before) && !/^[\p{L}\p{N}]/u.test(after);
      const entry = (isWord ? before + after : stem).replace(/^[ _.-]+|[ _.-]+$/g, "");
      return [[source, [folder, entry || stem]]];
    }),
  );
}

/**
 * The replicate and the method of each file of trees, where folders and the names in them make a grid. Which is which
 * follows from where the reference is, or else from which of the two are numbered.
 */
export function layoutOf(sources: readonly Source[], reference: string | undefined, notes: Note[]): Map<Source, Cell> {
  const places = placesOf(sources);
  const [folders, entries] = [0, 1].map((axis) => new Set([...places.values()].map((place) => place[axis])));
  const filled = new Set([...places.values()].map((place) => place.join("/"))).size;
  if (folders.size < 2 || entries.size < 2 || 2 * filled <= folders.size * entries.size) return new Map();
  const isReference = (name: string): boolean =>
    reference !== undefined && [reference, stemOf(reference)].includes(name);
  const clues: ((methods: Set<string>, replicates: Set<string>) => boolean)[] = [
    (methods) => [...methods].some(isReference),
    (methods) => [...methods].some(soundsTrue),
    (methods, replicates) =>
      isNumbered(replicates) && !isNumbered(methods) && !/run|chain|seed/i.test([...replicates][0]),
  ];
  const clue = clues.find((test) => test(entries, folders) !== test(folders, entries));
  if (!clue) return new Map();
  const isByMethod = clue(folders, entries);
  const [methods, replicates] = isByMethod ? [folders, entries] : [entries, folders];
  notes.push({ kind: "folders", isByMethod, methods: [...methods], replicates: [...replicates] });
  return new Map(
    [...places].map(([source, place]) => [
      source,
      { group: place[Number(isByMethod)], run: place[Number(!isByMethod)] },
    ]),
  );
}
