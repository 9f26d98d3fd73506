import { groupBy } from "../../core/collections.ts";
import { commonName, unusedName, withoutNumbers } from "../text/fileNames.ts";
import type { Source } from "../text/source.ts";

/** Each file is a run. Files of one tree whose names differ only in a number, as SCITE's do, are one run together. */
export function runsOfFiles(treeCounts: ReadonlyMap<Source, number>): Map<Source, string> {
  const keyOf = (source: Source): unknown =>
    treeCounts.get(source) === 1 && /\d/.test(source.name) ? withoutNumbers(source.name) : source;
  const taken = new Set<string>();
  const runs = new Map<Source, string>();
  for (const files of groupBy(treeCounts.keys(), keyOf).values()) {
    const run = unusedName(commonName(files.map(({ name }) => name)) || "trees", taken);
    taken.add(run);
    for (const file of files) runs.set(file, run);
  }
  return runs;
}
