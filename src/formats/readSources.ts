import { groupBy, sumOf, without } from "../core/collections.ts";
import { scramble } from "../core/simulate/random.ts";
import { percentSupports } from "../core/tree/branches.ts";
import { NONE } from "../core/tree/tree.ts";
import { merged, type Note } from "../wording/notes/note.ts";
import type { ProvenanceStep } from "../wording/provenance.ts";
import { collectTrees, type Formats, type ReadOptions } from "./collectTrees.ts";
import type { TableReport } from "./columns/columnParts.ts";
import { factsOfExcerpt, spellingsInExcerpt } from "./excerpt.ts";
import { leavesAsWritten, repeatError, treeMaker } from "./meaning/applyReading.ts";
import {
  cellSourcesAmong,
  chooseReading,
  fitsMutations,
  ignoredNames,
  type Reading,
  type ReadingChoice,
  withAncestors,
} from "./meaning/chooseReading.ts";
import { chooseNameList, geneNaming } from "./meaning/geneNames.ts";
import { withoutGeneratedNames } from "./meaning/generatedNames.ts";
import type { Joined, Observer } from "./meaning/joined.ts";
import { withNamesMatched } from "./meaning/matchNames.ts";
import { MutationFinder } from "./meaning/mutations.ts";
import { withRoles } from "./meaning/roles.ts";
import type { Origin } from "./meaning/runs.ts";
import { formUnits, type LabelledTree } from "./meaning/units.ts";
import { type Collector, mayLeaveOut, type Single } from "./readers/common/collector.ts";
import type { RawTree } from "./readers/common/rawTree.ts";
import { type TreeRecord, withHandMadeFitted } from "./records.ts";
import {
  about,
  errorAt,
  type InputError,
  LimitError,
  MAX_BYTES,
  MAX_UNITS,
  type Source,
  TOO_LARGE,
  TOO_MANY_UNITS,
} from "./text/source.ts";

/** All that some sources hold. It is plain data. */
export interface ReadResult {
  readonly sources: readonly Source[];
  /** The reading that was asked for, and the one that was used. */
  readonly choice: ReadingChoice;
  readonly reading: Reading;
  readonly records: readonly TreeRecord[];
  /** In the sources. Of a run past the limit, `records` are only those that burn-in and thinning keep. */
  readonly treeCount: number;
  readonly notes: readonly Note[];
  /** What was done to get these records from the sources. */
  readonly readSteps: readonly ProvenanceStep[];
  /** Whether trees that were read as leaf-labelled could be mutation trees as well. */
  readonly fitsMutations: boolean;
  readonly singles: readonly Single[];
  /** What the columns of the tables beside the trees were taken for. */
  readonly tables: readonly TableReport[];
}

/** See `readTrees`. */
export function readSources(
  formats: Formats,
  input: string | readonly Source[],
  choice: ReadingChoice = "auto",
  sampling: ReadOptions = {},
  method?: string,
): ReadResult {
  const given = typeof input === "string" ? [{ name: "", text: input }] : input;
  if (sumOf(given.map((source) => source.text.length)) > MAX_BYTES)
    throw new LimitError(about({ name: "" }, TOO_LARGE));
  const wanted = (!sampling.isFlat && formats.sortOutput?.(given, sampling)) || given;
  const sources = formats.joinRuns?.(wanted) ?? wanted;
  const wantsCells = choice === "leaf-labelled";
  const { collector, counts, origins, isSampled } = collectTrees(formats, sources, wantsCells, sampling);
  const { notes } = collector;
  chooseNameList(collector);
  const joined: Joined = formats.companions?.join(collector, wantsCells) ?? collector;
  const firstPlaces = new Map<Source, number>();
  let total = 0;
  for (const [source, count] of counts) {
    firstPlaces.set(source, total);
    total += count;
  }
  const idOf = ({ source, number }: RawTree): number => (firstPlaces.get(source) as number) + number - 1;
  const current = joined.trees.filter((raw) => origins[idOf(raw)]);
  const written = withoutGeneratedNames(withCellsAlike(withoutSingles(current, collector)), collector);
  const reading = choice === "auto" ? automaticReading(written, collector, method) : choice;
  const ofCells =
    choice === "auto" && reading === "mutation" && !sampling.isBeforeRoles
      ? cellSourcesAmong(written, collector)
      : undefined;
  const raws =
    reading === "mutation"
      ? written.map((raw) => (ofCells?.has(raw.source) ? raw : (raw.asMutations ?? raw)))
      : withoutRepeats(sampling.isFlat ? written : withAncestors(written, collector), collector);
  const labelled = labelTrees(raws, reading, collector, sampling.collapse, joined.annotator, ofCells);
  const { annotations = [], tables = [] } = joined.annotator?.finish() ?? {};
  const bySource = groupBy(raws, (raw) => raw.source);
  const names = [...bySource].flatMap(([source, ofSource]) =>
    treeNames(source, ofSource, counts.get(source) as number, (raw) => origins[idOf(raw)] as Origin),
  );
  notes.push(...notesOnSources(bySource));

  const sourcePlaces = new Map(sources.map((source, place) => [source, place]));
  const excerpts = new Map(sources.map((source) => [source, source.excerpt && factsOfExcerpt(source.excerpt)]));
  const records = raws.map((raw, rank) => ({
    name: names[rank],
    weight: raw.weight ?? 1,
    run: (origins[idOf(raw)] as Origin).run,
    rank: (origins[idOf(raw)] as Origin).rank,
    score: raw.score,
    id: idOf(raw),
    number: raw.number,
    writtenLabels: collector.lists.size > 0 && reading === "mutation" ? fingerprintOf(raw) : 0,
    source: sourcePlaces.get(raw.source) as number,
    group: raw.group,
    file: raw.source.name,
    isHandMade: raw.source.isHandMade,
    isSampled,
    annotations: annotations[rank],
    unrooted: raw.unrooted !== undefined,

    ...excerpts.get(raw.source)?.(raw.number),
    ...labelled[rank],
  }));
  const named = withNamesMatched(records, sampling);
  return {
    sources: given,
    choice,
    reading,
    records: withHandMadeFitted(sampling.isBeforeRoles ? named.records : withRoles(named.records, sources), sources),
    readSteps: named.provenance,
    treeCount: total,
    singles: collector.singles,
    tables: [...collector.treeTables, ...tables],
    notes: merged([...notes, ...notesOnSupport(records, sources), ...named.notes]),
    fitsMutations: reading !== "mutation" && fitsMutations(raws, collector.labels),
  };
}

function automaticReading(trees: readonly RawTree[], collector: Collector, method?: string): Reading {
  const { labels, notes, nameLists } = collector;
  const { reading, isDoubtful } = chooseReading(trees, labels);
  const hasGeneNames = nameLists.length > 0 && labels.every((label) => /^\d+$/.test(label));
  if (reading === "leaf-labelled" && (hasGeneNames || method) && fitsMutations(trees, labels)) {
    notes.push({ kind: "mutation-reading", method: hasGeneNames ? undefined : method });
    return "mutation";
  }
  const ignored = reading === "leaf-labelled" ? ignoredNames(trees, labels) : [];
  if (isDoubtful || ignored.length > 0) notes.push({ kind: "inner-labels", names: ignored });
  return reading;
}

function labelTrees(
  raws: readonly RawTree[],
  reading: Reading,
  collector: Collector,
  collapse: number | undefined,
  annotator?: Observer,
  ofCells?: ReadonlySet<Source>,
): LabelledTree[] {
  const naming = geneNaming(collector, raws, reading);
  const makeTree = treeMaker(collector.labels, reading, naming.rename, collapse);
  const makeCellTree = treeMaker(collector.labels, "leaf-labelled", (labels) => labels, collapse);
  const finder = new MutationFinder(collector);
  const labelled = formUnits(
    raws.map((raw) => {
      const isApart = ofCells?.has(raw.source);
      const bearers = reading === "mutation" && !isApart ? finder.find(raw) : leavesAsWritten(raw);
      const made = (isApart ? makeCellTree : makeTree)(raw, bearers);
      annotator?.observe(raw, made, bearers.nodes, () =>
        naming.rename(bearers.labels.map((label) => collector.labels[label])),
      );
      const { excerpt } = raw.source;
      return excerpt ? { ...made, spellings: spellingsInExcerpt(excerpt, raw.number) } : made;
    }),
  );
  const tooLarge = raws.find((_, place) => (labelled[place].units?.length ?? 0) > MAX_UNITS);
  if (tooLarge) throw errorAt(tooLarge.source, tooLarge.offset, TOO_MANY_UNITS, tooLarge.number);
  naming.finish();
  for (const note of finder.notes()) collector.notes.push(note);
  return labelled;
}

function fingerprintOf({ labels }: RawTree): number {
  return labels.reduce((sum, label) => sum + scramble(label + 1), 0);
}

/** A patient with a single clone of one name has no tree to compare, and must not hold up the others. */
function withoutSingles(trees: readonly RawTree[], { singles, labels, lists, notes }: Collector): readonly RawTree[] {
  const kept = trees.filter((raw) => {
    if (raw.group === undefined) return true;
    const named = raw.labels.filter((label) => label !== NONE);
    if (named.length > 1 || (lists.get(named[0])?.length ?? 1) > 1) return true;
    singles.push({ group: raw.group, label: labels[named[0]] });
    return false;
  });
  if (kept.length === 0) return trees;
  if (singles.length > 0) notes.push({ kind: "single-clones", names: [...new Set(singles.map(({ group }) => group))] });
  return kept;
}

/** A few trees with a leaf twice cost only themselves. Where they are many, the reading itself is in doubt. */
function withoutRepeats(trees: readonly RawTree[], { notes }: Collector): readonly RawTree[] {
  return [...groupBy(trees, ({ source }) => source)].flatMap(([source, own]) => {
    const faulty = own.filter(({ leafRepeat }) => leafRepeat);
    if (!mayLeaveOut(source, faulty.length, own.length - faulty.length, own[0].group !== undefined)) return own;
    for (const raw of faulty) notes.push({ kind: "faulty-tree", message: (repeatError(raw) as InputError).message });
    return without(own, faulty);
  });
}

/** If one graph had to lose its attached cells, all do, or their leaves would differ. */
function withCellsAlike(trees: readonly RawTree[]): readonly RawTree[] {
  if (!trees.some((tree) => tree.withoutCells === true)) return trees;
  return trees.map((tree) => (typeof tree.withoutCells === "object" ? tree.withoutCells : tree));
}

function notesOnSources(bySource: ReadonlyMap<Source, readonly RawTree[]>): Note[] {
  const notes = [...bySource].flatMap(([{ name }, raws]): Note[] => {
    const marked = raws.filter((raw) => raw.unrooted === "marked").map((raw) => raw.number);
    return marked.length > 0 ? [{ kind: "marked-unrooted", files: [name], names: marked }] : [];
  });
  const given = [...bySource].filter(([{ isHandMade, excerpt }]) => !isHandMade && !excerpt);
  const unweighted = given.filter(([, raws]) => raws.every(({ weight }) => weight === undefined));
  if (unweighted.length > 0 && unweighted.length < given.length)
    notes.push({ kind: "partly-weighted", names: unweighted.map(([{ name }]) => name) });
  return notes;
}

function treeNames(
  { name: file }: Source,
  raws: readonly RawTree[],
  treeCount: number,
  originOf: (raw: RawTree) => Origin,
): string[] {
  if (file && treeCount === 1) return [file];
  const areDistinct = new Set(raws.map((raw) => raw.name)).size === raws.length;
  const countInGroup = new Map<string, number>();
  const runs = groupBy(raws, (raw) => originOf(raw).run);
  const groupCount = new Set(raws.map(({ group }) => group)).size;
  return raws.map((raw) => {
    const { name, group, number } = raw;
    const { run, rank } = originOf(raw);
    if (runs.size > groupCount && runs.get(run)?.length === 1) return group ? `${group} ${run.name}` : run.name;
    if (runs.size > groupCount && !group && !(name && areDistinct)) return `${run.name} #${rank + 1}`;
    if (group) return `${group} #${countInGroup.set(group, (countInGroup.get(group) ?? 0) + 1).get(group)}`;
    if (name && areDistinct) return file ? `${file}: ${name}` : name;
    return file ? `${file} #${number}` : `tree ${number}`;
  });
}

function notesOnSupport(records: readonly TreeRecord[], sources: readonly Source[]): Note[] {
  return records.flatMap((record): Note[] => {
    const files = [sources[record.source].name];
    if (record.branches?.supports && !percentSupports(record)) return [{ kind: "support-counts", files }];
    return record.branches?.supportLabels?.some(Boolean) ? [{ kind: "several-supports", files }] : [];
  });
}
