import { range, without } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import { listed, shortened } from "../../wording/words.ts";
import { cloneKey, nameKey } from "../columns/fields.ts";
import type { Joined } from "../meaning/joined.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { MAX_MUTATIONS } from "../text/limits.ts";
import { Annotator } from "./annotator.ts";
import { assignMutations, assignWeights } from "./assignments.ts";
import type { IsKnown } from "./chooseParts.ts";
import { chooseParts } from "./chooseParts.ts";
import type { Companion } from "./companion.ts";
import type { Joining } from "./joining.ts";
import { geneKey } from "./looks.ts";
import { missingCompanions } from "./missing.ts";
import { Pairing } from "./pairing.ts";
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

function whyUnused(table: Companion, all: readonly Companion[], { usage, pairing }: Joining, isKnown: IsKnown): string {
  if (table.sheet.rows.length === 0) return "it has no rows";
  if (pairing.isTorn(table))
    return "its name does not say which of PhyClone's trees it is about; name each like its tree, as in run1.nwk and run1.tsv";
  const keys = table.columnsOf("mutation", "leaf", "clone", "gene");
  if (keys.length === 0)
    return table.has("weight") ? "it names none of the trees" : "no column names a leaf, mutation or clone";
  if (!keys.some((column) => table.values(column).some(isKnown))) {
    const names = [...new Set(table.values(keys[0]))].map((name) => shortened(name, 30));
    return `the trees have none of its names (${listed(names)})`;
  }
  const [patients] = table.columnsOf("patient").map((column) => new Set(table.values(column)));
  if (patients?.size > 1 && !all.some((other) => usage.isUsed(other)))
    return `it is about ${listed([...patients])}, and neither the trees nor their files' names say whose they are`;
  const assigns = (one: Companion): boolean => one.has("clone") && one.has("mutation", "gene", "position");
  if (assigns(table) && all.some((other) => usage.isUsed(other) && assigns(other)))
    return "another table gives the clones their mutations; if it is about other trees, name it like their file";
  if (assigns(table)) return "too few nodes of the trees are its clones, or the reading is leaf-labelled";
  const hasRival = all.some((other) => usage.isUsed(other) && other.has("ccf", "prevalence"));
  return hasRival && table.has("ccf", "prevalence")
    ? "another table gives the frequencies"
    : "it adds nothing to these trees; if it should, choose its columns";
}

/** Joins the tables that were read to the trees. */
export function join(collector: Collector, wantsCells: boolean): Joined {
  const { sheets, warnings, labels, trees: written } = collector;
  if (sheets.length === 0 && !written.some((raw) => raw.facts)) {
    warnings.push(...missingCompanions(written, [], labels));
    return { trees: written };
  }
  const usage = new Usage();
  const joining = { collector, usage, pairing: new Pairing(written, labels) };
  const isWritten = sheets.length > 0 ? knownNames(collector, written, []) : () => false;
  const early = sheets.map((sheet) => chooseParts(sheet, isWritten));
  const trusted = early.filter((table) => !table.sheet.refusal || isAboutTrees(table, isWritten));
  const trees = assignWeights(wantsCells ? written : assignMutations(written, trusted, joining), trusted, joining);

  // The other tables may be about the mutations that the clones have just been given.
  const used = early.filter((table) => usage.isUsed(table));
  const isKnown = used.length > 0 ? knownNames(collector, trees, used) : isWritten;
  const all = early.map((table, at) =>
    usage.isUsed(table) || used.length === 0 ? table : chooseParts(sheets[at], isKnown),
  );
  const strangers = all.filter(
    (table) =>
      table.sheet.refusal && !table.sheet.source.isFound && !usage.isUsed(table) && !isAboutTrees(table, isKnown),
  );
  for (const { sheet } of strangers) warnings.push(`${sheet.refusal?.message} It was passed over.`);
  const tables = without(all, strangers);
  const annotator = new Annotator(tables, joining);
  return {
    trees,
    annotator: {
      observe: (...seen) => annotator.observe(...seen),
      finish() {
        const annotations = annotator.finish();
        warnings.push(...missingCompanions(trees, tables, labels));
        for (const note of usage.notes(tables, (table) => whyUnused(table, tables, joining, isKnown)))
          warnings.push(note);
        return { annotations, tables: tables.map((table) => table.report()) };
      },
    },
  };
}
