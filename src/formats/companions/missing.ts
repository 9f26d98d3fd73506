import { groupBy } from "../../core/collections.ts";
import { listed } from "../../wording/words.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import type { Source } from "../text/source.ts";
import { about } from "../text/source.ts";
import type { Companion } from "./companion.ts";
import { isPhyClones, isPhyCloneTree } from "./pairing.ts";

// Names the companions that a pipeline's trees came without.

export function missingCompanions(
  raws: readonly RawTree[],
  tables: readonly Companion[],
  labels: readonly string[],
): string[] {
  const notes: string[] = [];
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
    const more = hasFrequencies ? "" : `, and ${frequencies} for their frequencies`;
    if (mutations)
      notes.push(about(source, `the clones are only numbers; add ${mutations} for their mutations${more}`));
    else if (isPhyCloneTree(own[0], labels)) {
      bare.push(source);
      bareCount += own.length;
    }
  }
  if (bare.length === 0) return notes;
  const name = listed(bare.map((source) => source.name || "the pasted text"));
  const clause =
    bareCount > 1 || tables.some(isPhyClones)
      ? "PhyClone numbers the clones afresh in each tree, so equal numbers need not be equal clones; add each tree's own table of results before comparing them"
      : "if this is PhyClone's tree, add its table of results for the mutations and frequencies of the clones";
  return [...notes, about({ name }, clause)];
}
