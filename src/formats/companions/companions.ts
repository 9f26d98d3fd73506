import { groupBy, range, without } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import type { Note } from "../../wording/notes/note.ts";
import type { WhyUnused } from "../../wording/notes/tableNotes.ts";
import { cloneKey, nameKey } from "../columns/fields.ts";
import type { Joined } from "../meaning/joined.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { MAX_MUTATIONS, type Source } from "../text/source.ts";
import { Annotator } from "./annotator.ts";
import { assignMutations, assignWeights } from "./assignments.ts";
import { chooseParts, type IsKnown } from "./chooseParts.ts";
import type { Companion } from "./companion.ts";
import type { Joining } from "./joining.ts";
import { geneKey } from "./looks.ts";
import { isPhyClones, isPhyCloneTree, Pairing } from "./pairing.ts";
import { Usage } from "./usage.ts";

/** Not all the collector's labels: a reader that gave up has left its own there. */
function labelsIn(raws: readonly RawTree[], { labels, lists }: Collector): string[] {
  const isUsed = new Uint8Array(labels.length);
  for (const raw of raws) for (const label of (raw.asMutations ?? raw).labels) if (label !== NONE) isUsed[label] = 1;
  for (const [label, names] of lists) if (isUsed[label]) for (const name of names) isUsed[name] = 1;
  return labels.filter((_, label) => isUsed[label]);
}

function knownNames(collector: Collector, raws: readonly RawTree[], tables: readonly Companion[]): IsKnown {
  const labels = labelsIn(raws, collector);
  const genes = tables.flatMap((table) => table.columnsOf("gene").flatMap((column) => table.values(column)));
  const listedNames = collector.nameLists.flatMap(({ text }) => text.split(/\s+/, MAX_MUTATIONS));
  const clones = [...new Set(raws.flatMap(({ facts }) => facts?.names ?? []))].filter((name) => name !== undefined);
  const keys = new Set([...labels, ...genes, ...listedNames, ...clones].map(cloneKey));
  for (const label of labels) if (/^\p{L}/u.test(label) && cloneKey(label) === nameKey(label)) keys.add(geneKey(label));
  keys.delete("");
  return (name) => keys.has(cloneKey(name));
}

/** A broken list of edges has the same names in two columns, and must be refused for what it is. */
function isAboutTrees(table: Companion, isKnown: IsKnown): boolean {
  const isMostlyKnown = (column: number): boolean => {
    const names = [...new Set(table.values(column))];
    return 2 * names.filter(isKnown).length > names.length;
  };
  const known = range(table.parts.length).filter(isMostlyKnown);
  const named = known.filter((column) => table.parts[column] !== "ccf" && table.parts[column] !== "prevalence");
  const firsts = new Set(named.length > 0 ? table.values(named[0]) : []);
  const isOfEdges = named.slice(1).some((column) => table.values(column).some((name) => firsts.has(name)));
  return (named.length > 0 && !isOfEdges) || table.sheet.source.columns !== undefined;
}

function whyUnused(
  table: Companion,
  all: readonly Companion[],
  { usage, pairing }: Joining,
  isKnown: IsKnown,
): WhyUnused {
  if (table.sheet.rows.length === 0) return { kind: "empty" };
  if (pairing.isTorn(table)) return { kind: "torn" };
  const keys = table.columnsOf("mutation", "leaf", "clone", "gene");
  if (keys.length === 0) return { kind: table.has("weight") ? "no-trees" : "no-key" };
  if (!keys.some((column) => table.values(column).some(isKnown)))
    return { kind: "other-names", names: [...new Set(table.values(keys[0]))] };
  const [patients] = table.columnsOf("patient").map((column) => new Set(table.values(column)));
  const used = all.filter((other) => usage.isUsed(other));
  if (patients?.size > 1 && used.length === 0) return { kind: "several-patients", names: [...patients] };
  const assigns = (one: Companion): boolean => one.has("clone") && one.has("mutation", "gene", "position");
  if (assigns(table)) return { kind: used.some(assigns) ? "rival-assignment" : "few-clones" };
  const hasFrequencies = (one: Companion): boolean => one.has("ccf", "prevalence");
  return { kind: hasFrequencies(table) && used.some(hasFrequencies) ? "rival-frequencies" : "adds-nothing" };
}

/** Joins the tables that were read to the trees. */
export function join(collector: Collector, wantsCells: boolean): Joined {
  const { sheets, notes, labels, trees: written } = collector;
  if (sheets.length === 0 && !written.some((raw) => raw.facts)) {
    notes.push(...missingCompanions(written, [], labels));
    return { trees: written };
  }
  const usage = new Usage();
  const joining = { collector, usage, pairing: new Pairing(written, labels) };
  const isWritten = sheets.length > 0 ? knownNames(collector, written, []) : () => false;
  const early = sheets.map((sheet) => chooseParts(sheet, isWritten, collector.isBeforeRoles));
  const trusted = early.filter((table) => !table.sheet.refusal || isAboutTrees(table, isWritten));
  const trees = assignWeights(wantsCells ? written : assignMutations(written, trusted, joining), trusted, joining);

  // The other tables may be about the mutations that the clones have just been given.
  const used = early.filter((table) => usage.isUsed(table));
  const isKnown = used.length > 0 ? knownNames(collector, trees, used) : isWritten;
  const all = early.map((table, at) =>
    usage.isUsed(table) || used.length === 0 ? table : chooseParts(sheets[at], isKnown, collector.isBeforeRoles),
  );
  const strangers = all.filter(
    (table) =>
      table.sheet.refusal && !table.sheet.source.isFound && !usage.isUsed(table) && !isAboutTrees(table, isKnown),
  );
  for (const { sheet } of strangers) notes.push({ kind: "faulty-file", message: sheet.refusal?.message ?? "" });
  const tables = without(all, strangers);
  const annotator = new Annotator(tables, joining);
  return {
    trees,
    annotator: {
      observe: (...seen) => annotator.observe(...seen),
      finish() {
        const annotations = annotator.finish();
        notes.push(...missingCompanions(trees, tables, labels));
        for (const note of usage.notes(tables, (table) => whyUnused(table, tables, joining, isKnown))) notes.push(note);
        return { annotations, tables: tables.map((table) => table.report()) };
      },
    },
  };
}

// Names the companions that a pipeline's trees came without.

function missingCompanions(raws: readonly RawTree[], tables: readonly Companion[], labels: readonly string[]): Note[] {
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
