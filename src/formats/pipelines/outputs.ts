import { without } from "../../core/collections.ts";
import type { Note } from "../../wording/notes/note.ts";
import { baseName } from "../../wording/words.ts";
import type { ReadOptions } from "../collectTrees.ts";
import { about, InputError, type Source, withNotes } from "../text/source.ts";

// What each program writes, by the endings of its files' names. The part before an ending names the analysis.

interface Output {
  readonly program: string;
  /** The files that hold trees, best first. Those after the first that is there only repeat it, or sum it up. */
  readonly trees: readonly RegExp[];
  /** Those that neither hold trees nor say anything that is drawn. */
  readonly others: RegExp;
  /** For files among `others` that are never anything else: where the trees are. */
  readonly treeFile?: string;
}

const OUTPUTS: readonly Output[] = [
  {
    program: "MrBayes",
    trees: [/(\.run\d+)?\.t$/, /\.trprobs$/, /\.con(\.tre)?$/],
    others: /\.(p|mcmc|ckp|parts|[tvplm]stat|ss|brparams|dists|pairs|sdsf)$|~$/,
  },
  {
    program: "CONIPHER",
    trees: [/allTrees\.txt$/],
    others:
      /(consensus(Branches(Length)?|Relationships)|alternativeTreeMetrics|subclonalExpansionScore\w*)\.txt$|SCoutput\.\w+\.tsv$/,
    treeFile: "allTrees.txt",
  },
  {
    program: "PhylogicNDT",
    trees: [/_build_tree_posteriors\.tsv$/],
    others:
      /\.unclustered\.txt$|_(cell_population_\w+|constrained_ccf|growth_rates?)\.tsv$|\.(timing|comp)\.tsv$|\.(sif|maf|seg)(\.txt)?$/,
  },
  {
    program: "COMPASS",
    trees: [/_tree\.json$/, /_tree\.gv$/],
    others: /_(cellAssignmentProbs|nodes_genotypes|nodes_copynumbers)\.tsv$/,
  },
  { program: "SCITE", trees: [/(?<=_(ml|map)\d+)\.gv$/, /(?<=_(ml|map)\d+)\.newick$/], others: /$^/ },
  { program: "BEAST", trees: [/\.trees$/], others: /\.(log|ops|xml\.state)$/ },
  { program: "PhyloBayes", trees: [/\.treelist$/], others: /\.(trace|chain|param|monitor|run|bpdiff|bplist)$/ },
  {
    program: "IQ-TREE",
    trees: [/\.(ufboot|boottrees)$/, /\.treefile$/, /\.contree$/, /\.bionj$/],
    others: /\.(iqtree|mldist|log|splits\.nex|(ckp|model)(\.gz)?|uniqueseq\.phy)$/,
  },
];

const SUMMARY = /\.(con(\.tre)?|treefile|contree)(\.gz)?$/;

/**
 * The sources without what a pipeline wrote beside its trees, which one note names. A summary that is wanted after all
 * comes last, so that the other trees keep their numbers.
 */
export function sortOutput(sources: readonly Source[], { reference, readsSummaries }: ReadOptions): readonly Source[] {
  const isOneFolder = new Set(sources.map(({ name }) => name.slice(0, name.lastIndexOf("/") + 1))).size === 1;
  const isWanted = ({ name }: Source): boolean =>
    reference === name ||
    reference === baseName(name) ||
    (readsSummaries === true && isOneFolder && SUMMARY.test(name));
  const summaries: Source[] = [];
  let kept = withEventsJoined(sources);
  const notes: Note[] = [];
  for (const output of OUTPUTS) {
    const passed = passedOverOf(output, kept);
    if (passed.length === kept.length)
      throw new InputError(about(passed[0], `no tree found: ${output.program} writes its trees to ${output.treeFile}`));
    kept = without(kept, passed);
    summaries.push(...passed.filter(isWanted));
    const unread = without(passed, summaries);
    if (unread.length === 0) continue;
    notes.push(...unread.flatMap((source) => source.notes ?? []));
    notes.push({ kind: "not-needed", program: output.program, names: unread.map(({ name }) => name) });
  }
  return withNotes([...kept, ...summaries], notes);
}

function passedOverOf({ trees, others, treeFile }: Output, sources: readonly Source[]): Source[] {
  const pathOf = ({ name }: Source): string => name.replace(/\.gz$/, "");
  const ranks = new Map<Source, { rank: number; analysis: string }>();
  const best = new Map<string, number>();
  for (const source of sources) {
    const rank = trees.findIndex((ending) => ending.test(pathOf(source)));
    if (rank < 0) continue;
    const analysis = pathOf(source).replace(trees[rank], "");
    ranks.set(source, { rank, analysis });
    best.set(analysis, Math.min(rank, best.get(analysis) ?? rank));
  }
  if (ranks.size === 0 && !treeFile) return [];
  const isOther = (source: Source): boolean => source.name !== "" && others.test(pathOf(source));
  // Somebody who picks just a sample and its summary wants to compare the two.
  const isWhole = sources.some(isOther);
  return sources.filter((source) => {
    const { rank = 0, analysis = "" } = ranks.get(source) ?? {};
    const isInput = !ranks.has(source) && best.has(source.name) && /^#NEXUS/i.test(source.text);
    return isOther(source) || ((isWhole || source.isFound) && (isInput || rank > (best.get(analysis) ?? 0)));
  });
}

/** PhylogicNDT assigns copy-number events to its clusters in a table of their own. They join that of the mutations. */
function withEventsJoined(sources: readonly Source[]): readonly Source[] {
  const rowsOf = ({ text }: Source): string[][] =>
    text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split("\t"));
  let joined = sources;
  for (const events of sources.filter(({ name }) => /cnvs\.txt(\.gz)?$/.test(name))) {
    const start = events.name.replace(/cnvs\.txt(\.gz)?$/, "mut_ccfs.txt");
    const mutations = joined.find(({ name }) => name.startsWith(start));
    const [own, ...rows] = rowsOf(events);
    if (!mutations || !own.includes("Event_Name")) continue;
    const titles = mutations.text.split(/\r?\n/, 1)[0].split("\t");
    const columns = titles.map((title) => own.indexOf(title === "Hugo_Symbol" ? "Event_Name" : title));
    const lines = rows.map((row) => columns.map((column) => row[column] ?? "").join("\t"));
    const notes: Note[] = [
      ...(events.notes ?? []),
      ...(mutations.notes ?? []),
      { kind: "read-with", files: [events.name], others: [mutations.name] },
    ];
    const both = { ...mutations, text: [mutations.text.replace(/[\r\n]+$/, ""), ...lines].join("\n"), notes };
    joined = without(joined, [events]).map((source) => (source === mutations ? both : source));
  }
  return joined;
}
