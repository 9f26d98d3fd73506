import { groupBy, sumOf } from "../core/collections.ts";
import { listed } from "../wording/words.ts";
import { type LabelledTree, treeMaker } from "./meaning/applyReading.ts";
import { chooseReading, type Reading, type ReadingChoice } from "./meaning/chooseReading.ts";
import { checkNameCount, isNameList, readGeneNames } from "./meaning/geneNames.ts";
import { isCommaFree, readCommaFree } from "./readers/commaFree.ts";
import { isEdgeList, readEdgeList } from "./readers/edgeList.ts";
import { isGraphviz, readGraphviz } from "./readers/graphviz.ts";
import { readNewick } from "./readers/newick.ts";
import { isNexus, readNexus } from "./readers/nexus.ts";
import { isParentVectors, readParentVectors } from "./readers/parentVectors.ts";
import { Collector, type RawTree } from "./readers/rawTree.ts";
import { MAX_BYTES, TOO_LARGE } from "./text/limits.ts";
import { firstLines } from "./text/lines.ts";
import { about, InputError, LimitError, type Source } from "./text/source.ts";

export interface ReadTree extends LabelledTree {
  readonly name: string;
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
}

/** Reads every tree of the sources, whatever their formats. Their leaf sets may differ. Throws `InputError`. */
export function readTrees(input: string | readonly Source[], choice: ReadingChoice = "auto"): ReadResult {
  const sources = typeof input === "string" ? [{ name: "", text: input }] : input;
  if (sumOf(sources.map((source) => source.text.length)) > MAX_BYTES)
    throw new LimitError(about({ name: "" }, TOO_LARGE));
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

  const { warnings } = collector;
  const raws = withCellsAlike(collector.trees);
  const { reading, isDoubtful } =
    choice === "auto" ? chooseReading(raws, collector.labels) : { reading: choice, isDoubtful: false };
  if (isDoubtful)
    warnings.push("Inner labels were read as annotations. If they are mutations, use the mutation reading.");
  const naming = geneNaming(nameLists, raws, reading, warnings);
  const makeTree = treeMaker(collector.labels, reading, naming.rename);
  const places = new Map(sources.map((source, place) => [source, place]));
  const trees = [...groupBy(raws, (raw) => raw.source)].flatMap(([source, ofSource]) => {
    warnIfUnrooted(source, ofSource, warnings);
    const names = namesOf(source, ofSource);
    return ofSource.map((raw, rank) => ({
      ...makeTree(raw),
      name: names[rank],
      source: places.get(source) as number,
      group: raw.group,
      isHandMade: source.isHandMade,
      unrooted: raw.unrooted !== undefined,
    }));
  });
  naming.finish();
  return { reading, trees, warnings };
}

function readerFor(source: Source, lines: readonly string[]): (collector: Collector) => void {
  // Quoted labels can spell anything, so plain Newick is settled before looking for other formats' keywords.
  if (/^\(+('|[^\s()]+,)/.test(lines[0] ?? "")) return readNewick;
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

function geneNaming(
  lists: readonly Source[],
  raws: readonly RawTree[],
  reading: Reading,
  warnings: string[],
): { rename(labels: string[]): string[]; finish(): void } {
  const [list] = lists;
  if (lists.length > 1)
    throw new InputError(`${listed(lists.map(({ name }) => name))} are each a list of names; open only one.`);
  const names = list ? readGeneNames(list, (warning) => warnings.push(warning)) : [];
  // Where numbered inner nodes were ignored, as in -transpose output, the numbered leaves are cells.
  const leavesAreCells = reading === "leaf-labelled" && raws.some((raw) => raw.hasInnerLabels);
  let wasUsed = false;
  return {
    rename(labels) {
      const isNumbered = labels.every((label) => /^[1-9]\d*$/.test(label) && Number(label) <= labels.length);
      if (!list || leavesAreCells || !isNumbered) return labels;
      checkNameCount(list, names, labels.length);
      wasUsed = true;
      return labels.map((label) => names[Number(label) - 1]);
    },
    finish() {
      if (list && !wasUsed)
        warnings.push(about(list, "the names were not used: the leaves are not numbered mutations"));
    },
  };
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

function namesOf({ name: file }: Source, raws: readonly RawTree[]): string[] {
  if (file && raws.length === 1) return [file];
  const areDistinct = new Set(raws.map((raw) => raw.name)).size === raws.length;
  const countInGroup = new Map<string, number>();
  return raws.map(({ name, group, number }) => {
    if (group) return `${group} #${countInGroup.set(group, (countInGroup.get(group) ?? 0) + 1).get(group)}`;
    if (name && areDistinct) return file ? `${file}: ${name}` : name;
    return file ? `${file} #${number}` : `tree ${number}`;
  });
}
