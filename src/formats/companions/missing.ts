import { groupBy } from "../../core/collections.ts";
import type { Note } from "../../wording/notes/note.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import type { Source } from "../text/source.ts";
import type { Companion } from "./companion.ts";
import { isPhyClones, isPhyCloneTree } from "./pairing.ts";

// Names the companions that a pipeline's trees came without.

export function missingCompanions(
  raws: readonly RawTree[],
  tables: readonly Companion[],
  labels: readonly string[],
): Note[] {
  const notes: Note[] = [];
  const hasFrequencies = tables.some((table) => table.has("ccf", "prevalence"));
  const bare: Source[] = [];
  let bareCount = 0;
  for (const [source, own] of groupBy(raws, (raw) => raw.source)) {
    const start = source.text.slice(0, 200);
    const [mutations, frequencies] = /^### \d+ trees\s+# tree 1\s/.test(start)
      ? ["CONIPHER's treeTable.tsv", "clusterInfo.txt"]
      : /^\W*n_iter\b/.test(start)
        ? ["PhylogicNDT's mut_ccfs.txt", "cluster_ccfs.txt"]
        : [];
    if (own[0].facts?.names) continue;
    const frequencyFile = hasFrequencies ? undefined : frequencies;
    if (mutations)
      notes.push({ kind: "numbered-clones", files: [source.name], mutationFile: mutations, frequencyFile });
    else if (isPhyCloneTree(own[0], labels)) {
      bare.push(source);
      bareCount += own.length;
    }
  }
  if (bare.length === 0) return notes;
  const kind = bareCount > 1 || tables.some(isPhyClones) ? "phyclone-numbers" : "phyclone-alone";
  return [...notes, { kind, files: bare.map(({ name }) => name) }];
}
