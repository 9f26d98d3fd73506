import { groupBy, sumOf } from "../core/collections.ts";
import { scramble } from "../core/simulate/random.ts";
import { listed } from "../wording/words.ts";
import { type LabelledTree, leavesAsWritten, treeMaker } from "./meaning/applyReading.ts";
import { chooseReading, fitsMutations, type Reading, type ReadingChoice } from "./meaning/chooseReading.ts";
import { geneNaming, isNameList } from "./meaning/geneNames.ts";
import { MutationFinder } from "./meaning/mutations.ts";
import { formUnits } from "./meaning/units.ts";
import { Collector, type RawTree } from "./readers/common/collector.ts";
import { isEdgeList, readEdgeList } from "./readers/edgeList.ts";
import { isGraphviz, readGraphviz } from "./readers/graphviz/graphviz.ts";
import { isCommaFree, readCommaFree } from "./readers/newick/commaFree.ts";
import { readNewick } from "./readers/newick/newick.ts";
import { isNexus, readNexus } from "./readers/newick/nexus.ts";
import { isParentVectors, readParentVectors } from "./readers/parentVectors.ts";
import { MAX_BYTES, MAX_LEAVES, TOO_LARGE, TOO_MANY_LEAVES } from "./text/limits.ts";
import { firstLines } from "./text/lines.ts";
import { MUTATION_TREE_MARK } from "./text/nameLists.ts";
import { about, errorAt, InputError, LimitError, type Source } from "./text/source.ts";

export interface ReadTree extends LabelledTree {
  readonly name: string;
  /** Among the trees read, from 0. */
  readonly place: number;
  /** Equal for trees with the same labels as written, before any was taken for a list of mutations. */
  readonly writtenLabels: number;
  /** The place of its source among those read, since burn-in counts within each. */
  readonly source: number;
  /** The patient, in a cohort file. */
  readonly group?: string;
  /** Whether the file calls it unrooted. */
  readonly unrooted: boolean;
  readonly isHandMade?: boolean;
}

export interface ReadResult {
  readonly reading: Reading;
  readonly trees: readonly ReadTree[];
  readonly warnings: readonly string[];
  /** Whether trees that were read as leaf-labelled could be mutation trees as well. */
  readonly fitsMutations: boolean;
}

/** Reads every tree of the sources, whatever their formats. Their leaf sets may differ. Throws `InputError`. */
export function readTrees(input: string | readonly Source[], choice: ReadingChoice = "auto"): ReadResult {
  const sources = typeof input === "string" ? [{ name: "", text: input }] : input;
  if (sumOf(sources.map((source) => source.text.length)) > MAX_BYTES)
    throw new LimitError(about({ name: "" }, TOO_LARGE));
  const { collector, nameLists } = collect(sources);
  const { warnings } = collector;
  const written = withCellsAlike(collector.trees);
  const { reading, isDoubtful } =
    choice === "auto" ? chooseReading(written, collector.labels) : { reading: choice, isDoubtful: false };
  if (isDoubtful)
    warnings.push("Inner labels were read as annotations. If they are mutations, use the mutation reading.");
  const raws = reading === "mutation" ? written.map((raw) => raw.asMutations ?? raw) : written;
  const labelled = labelTrees(raws, reading, collector, nameLists);

  const places = new Map(sources.map((source, place) => [source, place]));
  const names = [...groupBy(raws, (raw) => raw.source)].flatMap(([source, ofSource]) => {
    warnIfUnrooted(source, ofSource, warnings);
    return treeNames(source, ofSource);
  });
  const trees = raws.map((raw, place) => ({
    ...labelled[place],
    name: names[place],
    place,
    writtenLabels: collector.lists.size > 0 && reading === "mutation" ? fingerprintOf(raw) : 0,
    source: places.get(raw.source) as number,
    group: raw.group,
    isHandMade: raw.source.isHandMade,
    unrooted: raw.unrooted !== undefined,
  }));
  return { reading, trees, warnings, fitsMutations: reading !== "mutation" && fitsMutations(raws, collector.labels) };
}

function collect(sources: readonly Source[]): { collector: Collector; nameLists: Source[] } {
  const collector = new Collector();
  const nameLists: Source[] = [];
  for (const source of sources) {
    const lines = firstLines(source.text);
    if (source.name && isNameList(source, lines)) nameLists.push(source);
    else if (collector.collect(source, readerFor(source, lines)) === 0)
      throw new InputError(about(source, noTreeFound(lines)));
  }
  if (collector.trees.length === 0) {
    throw new InputError(
      about(
        nameLists[0] ?? { name: "" },
        `no tree found${nameLists[0] ? ", only names; open it together with the trees" : ""}`,
      ),
    );
  }
  return { collector, nameLists };
}

function labelTrees(
  raws: readonly RawTree[],
  reading: Reading,
  collector: Collector,
  nameLists: readonly Source[],
): LabelledTree[] {
  const naming = geneNaming(nameLists, raws, reading, collector.warnings);
  const makeTree = treeMaker(collector.labels, reading, naming.rename);
  const finder = new MutationFinder(collector);
  const labelled = formUnits(
    raws.map((raw) => makeTree(raw, reading === "mutation" ? finder.find(raw) : leavesAsWritten(raw))),
  );
  const tooLarge = raws.find((_, place) => labelled[place].labels.length > MAX_LEAVES);
  if (tooLarge) throw errorAt(tooLarge.source, tooLarge.offset, TOO_MANY_LEAVES, tooLarge.number);
  naming.finish();
  for (const note of finder.notes()) collector.warnings.push(note);
  return labelled;
}

function fingerprintOf({ labels }: RawTree): number {
  return labels.reduce((sum, label) => sum + scramble(label + 1), 0);
}

function readerFor(source: Source, lines: readonly string[]): (collector: Collector) => void {
  // Quoted labels can spell anything, so plain Newick is settled before looking for other formats' keywords.
  const [first = ""] = lines;
  if (/^(\(+('|[^\s()]+,)|\(*\{[^{}]*,)/.test(first) || first.startsWith(`[${MUTATION_TREE_MARK}]`)) return readNewick;
  if (isNexus(lines)) return readNexus;
  if (isGraphviz(lines)) return readGraphviz;
  if (/\.samples(\.gz)?$/i.test(source.name) && isParentVectors(lines)) return readParentVectors;
  if (isEdgeList(lines)) return readEdgeList;
  if (isCommaFree(lines)) return readCommaFree;
  return isParentVectors(lines) ? readParentVectors : readNewick;
}

function noTreeFound(lines: readonly string[]): string {
  if (/^(<|\{)/.test(lines[0] ?? ""))
    return "no tree found: XML and JSON are not read, so export the trees as Newick or NEXUS";
  return lines.length === 0 ? "no tree found: it is empty" : "no tree found; a Newick tree looks like ((A,B),C)";
}

/** If one graph had to lose its attached cells, all do, or their leaves would differ. */
function withCellsAlike(trees: readonly RawTree[]): readonly RawTree[] {
  if (!trees.some((tree) => tree.withoutCells === true)) return trees;
  return trees.map((tree) => (typeof tree.withoutCells === "object" ? tree.withoutCells : tree));
}

function warnIfUnrooted(source: Source, raws: readonly RawTree[], warnings: string[]): void {
  const marked = raws.filter((raw) => raw.unrooted === "marked").map((raw) => raw.number);
  if (marked.length === 0) return;
  const clause =
    marked.length === 1
      ? `tree ${marked[0]} is marked unrooted and is read as rooted where it was written`
      : `trees ${listed(marked)} are marked unrooted and are read as rooted where they were written`;
  warnings.push(about(source, `${clause}. SBM compares rooted trees; you can root them on a leaf`));
}

function treeNames({ name: file }: Source, raws: readonly RawTree[]): string[] {
  if (file && raws.length === 1) return [file];
  const areDistinct = new Set(raws.map((raw) => raw.name)).size === raws.length;
  const countInGroup = new Map<string, number>();
  return raws.map(({ name, group, number }) => {
    if (group) return `${group} #${countInGroup.set(group, (countInGroup.get(group) ?? 0) + 1).get(group)}`;
    if (name && areDistinct) return file ? `${file}: ${name}` : name;
    return file ? `${file} #${number}` : `tree ${number}`;
  });
}
