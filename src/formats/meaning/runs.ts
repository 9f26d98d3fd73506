import { groupBy } from "../../core/collections.ts";
import type { Note } from "../../wording/notes/note.ts";
import { baseName, capitalised } from "../../wording/words.ts";
import type { SampleFacts, TreeTraits } from "../readers/common/rawTree.ts";
import { commonName, unusedName, withoutNumbers } from "../text/fileNames.ts";
import type { Run, Source } from "../text/source.ts";

/** A tree as its reader saw it. */
export interface Sighting extends Omit<SampleFacts, "score"> {
  readonly source: Source;
  /** Whether its folder gave it its run, which other files may share. */
  readonly isLaidOut?: boolean;
}

/** Where a tree stands: in which run, and how many come before it there. */
export interface Origin extends Pick<Sighting, "source" | "group"> {
  readonly run: Run;
  readonly rank: number;
}

/** PhyloBayes and MrBayes write these in the order of sampling, with states or without. */
const CHAIN_FILE = /\.(treelist|t)(\.gz)?$/;
const STATE_NAME = /^(?:(?:state|gen|iter|iteration)[._ ]?|rep\.)(\d+)$/i;

export function sightingOf(source: Source, traits: TreeTraits): Sighting {
  const { group = source.group, run, part, weight, scoredAs, name } = traits;
  const written = name && STATE_NAME.exec(name)?.[1];
  return { source, group, run, part, weight, scoredAs, state: traits.state ?? (written ? Number(written) : undefined) };
}

/** The origin of each tree. One that a resumed run has sampled again has none, and gets a note. */
export function originsOf(sightings: readonly Sighting[], notes: Note[]): Map<Sighting, Origin> {
  const origins = new Map<Sighting, Origin>();
  for (const own of groupBy(sightings, ({ group }) => group).values()) {
    const runs = runsOfGroup(own);
    const shortNames = shortRunNames(runs.map(({ name }) => name));
    runs.forEach(({ name, trees }, place) => {
      const run = { name, shortName: shortNames[place], place, order: orderOf(trees), scoredAs: trees[0].scoredAs };
      for (const [rank, tree] of trees.entries())
        origins.set(tree, { source: tree.source, group: tree.group, run, rank });
    });
  }
  const replaced = origins.size < sightings.length ? sightings.filter((tree) => !origins.has(tree)) : [];
  for (const [source, { length }] of groupBy(replaced, (tree) => tree.source))
    notes.push({ kind: "resumed", files: [source.name], count: length });
  return origins;
}

interface Found {
  readonly name: string;
  readonly trees: readonly Sighting[];
}

function runsOfGroup(sightings: readonly Sighting[]): Found[] {
  const bySource = groupBy(sightings, ({ source }) => source);
  // Files of one tree whose names differ only in a number, as SCITE's do, are one run together.
  const keyOf = ([source, trees]: [Source, Sighting[]]): unknown =>
    trees[0].isLaidOut
      ? trees[0].run
      : trees.length === 1 && trees[0].run === undefined && /\d/.test(source.name)
        ? withoutNumbers(source.name)
        : source;
  const runs = [...groupBy(bySource, keyOf).values()].flatMap((files) => {
    const file = commonName(files.map(([{ name }]) => name));
    const all = files.flatMap(([, trees]) => trees);
    return [...groupBy(all, ({ run }) => run)].flatMap(([value, ofValue]) => {
      const parts = files.length > 1 ? [ofValue] : partsOf(ofValue);
      return parts.map((trees, part) => {
        const inFile = [value, parts.length > 1 && `part ${part + 1}`].filter(Boolean).join(", ");
        return { file, value, inFile, trees };
      });
    });
  });
  const byValue = groupBy(runs, ({ inFile }) => inFile);
  const taken = new Set<string>();
  return runs.map(({ file, value, inFile, trees }) => {
    const isEnough = value !== undefined && byValue.get(inFile)?.length === 1;
    const name = unusedName([!isEnough && file, inFile].filter(Boolean).join(", ") || "trees", taken);
    taken.add(name);
    return { name, trees };
  });
}

/** States that start again begin a new run. Those that go back part of the way replace what was sampled since. */
function partsOf(trees: readonly Sighting[]): Sighting[][] {
  const parts: Sighting[][] = [];
  // States that never change count nothing.
  const counts = trees.some(({ state }) => state !== trees[0].state);
  for (const tree of trees) {
    const own = parts.at(-1);
    const isAtOrPast = (other?: Sighting): boolean =>
      counts && (other?.state ?? Number.NaN) >= (tree.state ?? Number.NaN);
    if (!own || own[0].part !== tree.part || isAtOrPast(own[0])) parts.push([tree]);
    else {
      while (isAtOrPast(own.at(-1))) own.pop();
      own.push(tree);
    }
  }
  return parts;
}

function orderOf(trees: readonly Sighting[]): Run["order"] {
  if (trees.length > 1 && (CHAIN_FILE.test(trees[0].source.name) || trees.every(({ state }) => state !== undefined)))
    return "chain";
  const weights = trees.map(({ weight = Number.NaN }) => weight);
  const isSorted = weights.every((weight, rank) => rank === 0 || weight <= weights[rank - 1]);
  return isSorted && weights[0] > weights[weights.length - 1] ? "sorted" : undefined;
}

/** Without the words that all of the names start or end with. */
function shortRunNames(names: readonly string[]): string[] {
  if (names.length === 1) return [names[0]];
  const words = names.map((name) => name.split(/([^\p{L}\p{N}]+)/u));
  const isShared = (at: number): boolean => words.every((own) => own.length > 1 && own.at(at) === words[0].at(at));
  while (isShared(-1)) for (const own of words) own.pop();
  while (isShared(0)) for (const own of words) own.shift();
  const short = words.map((own) =>
    own
      .join("")
      .replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu, "")
      .replace(/^(run|chain|part|)[ _-]?(\d+)$/i, (_, kind, number) => `${capitalised(kind || "run")} ${number}`),
  );
  // The ending of a file, such as "trees", is no name for a run.
  const isName = (one: string, rank: number): boolean =>
    one !== "" && (/\d/.test(one) || !names[rank].endsWith(`.${one}`));
  const ways = [short.every(isName) ? short : [], names.map(baseName)];
  return ways.find((way) => new Set(way).size === names.length) ?? [...names];
}
