import { groupBy, sumOf, without } from "../core/collections.ts";
import { NONE } from "../core/tree/tree.ts";
import type { Note } from "../wording/notes/note.ts";
import { baseName } from "../wording/words.ts";
import type { Companions } from "./meaning/joined.ts";
import { type Cell, layoutOf } from "./meaning/layout.ts";
import type { NameOptions } from "./meaning/matchNames.ts";
import { type Origin, originsOf, type Sighting, sightingOf } from "./meaning/runs.ts";
import { burntOf, noneLeft, type Sampling, sampled } from "./meaning/sampling.ts";
import { type OldRules, sampledByFile } from "./oldRules.ts";
import { Collector, type Reader, type TreeFilter } from "./readers/common/collector.ts";
import type { RawTree } from "./readers/common/rawTree.ts";
import { firstLines } from "./text/scanner.ts";
import {
  about,
  ForeignFileError,
  InputError,
  LimitError,
  MAX_TREES,
  MAX_TREES_BEFORE_THINNING,
  type Source,
  TOO_LONG_A_RUN,
  TOO_MANY_TREES,
} from "./text/source.ts";

export class TooLongError extends LimitError {
  /** `thin` is a thinning that should be enough, going by how much of the text had been read. */
  constructor(
    source: Source,
    readonly thin: number,
  ) {
    super(about(source, `${TOO_MANY_TREES}; thin them, to one in ${thin} or fewer, or drop a burn-in`));
  }
}

/** There is a table that would go with trees, but no tree. */
export class LoneTableError extends InputError {}

const NAMES_TREES = /tree|edge|parent|struct|truth|\.(nwk|newick|new|nhx|tre|nex|nexus|t|gv|dot|samples)(\.gz)?$/i;

/** What is known of formats. The page's first trees need only Newick, so the rest is given, not imported. */
export interface Formats {
  readonly readers: readonly Reader[];
  /** Passes over what a pipeline wrote beside its trees. */
  readonly sortOutput?: (sources: readonly Source[], options: ReadOptions) => readonly Source[];
  /** Makes one source of the files that a pipeline wrote for one run. */
  readonly joinRuns?: (sources: readonly Source[]) => readonly Source[];
  readonly companions?: Companions;
  /** What to say of a text, by its first lines, in which its reader found no tree. */
  readonly noTreeFound?: (lines: readonly string[]) => string;
}

/** What the reading itself must know of a selection. */
export interface ReadOptions extends Sampling, OldRules, NameOptions {
  /** Only mutation trees are collapsed as they are read, since they keep no lengths. */
  readonly collapse?: number;
  readonly reference?: string;
  readonly rootFirst?: boolean;
  /** Whether a program's own summary is read from its whole folder, though it is not the reference. */
  readonly readsSummaries?: boolean;
}

interface Collected {
  readonly collector: Collector;
  /** The trees in each source, including any that were not kept. */
  readonly counts: ReadonlyMap<Source, number>;
  /** By the place of each tree among all of them. */
  readonly origins: readonly (Origin | undefined)[];
  /** Whether there were too many to hold, so that burn-in and thinning have been applied already. */
  readonly isSampled: boolean;
}

/** Runs the readers. A run that is too long is read twice: a burn-in in percent needs its length first. */
export function collectTrees(
  formats: Formats,
  sources: readonly Source[],
  wantsCells: boolean,
  sampling: ReadOptions,
): Collected {
  const { readers, companions } = formats;
  const counts = new Map<Source, number>();
  const tally = new Tally(sources, sampling);
  const seen: Sighting[] = [];
  const note: TreeFilter["keeps"] = (source, traits) => seen.push(sightingOf(source, traits)) <= MAX_TREES + 1;
  const whole = new Collector(
    { check: tally.check, keeps: note },
    wantsCells,
    sampling.rootFirst,
    sampling.isBeforeRoles,
  );
  const refusals = new Map<Source, InputError>();
  const guesses = new Set<Source>();
  const read = (collector: Collector, source: Source): number => {
    const [treeCount, noteCount, seenCount] = [collector.trees.length, collector.notes.length, seen.length];
    try {
      const lines = firstLines(source.text).map(({ text }) => text);
      const reader = readers.find((one) => one.recognises(lines, source)) as Reader;
      if (reader.isGuess && !NAMES_TREES.test(baseName(source.name)) && !source.text.startsWith("#"))
        guesses.add(source);
      const count = collector.collect(source, reader);
      const isCompanion = collector.nameLists.at(-1) === source || collector.sheets.at(-1)?.source === source;
      if (count > 0 || isCompanion) return count;
      throw new ForeignFileError(about(source, formats.noTreeFound?.(lines) ?? "no tree found"));
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof LimitError) throw error;
      const gaveNothing = collector.trees.length === treeCount;
      const isTable = gaveNothing && sources.length > 1 && companions?.keepUntitled(collector, error);
      // A file that was picked as one of trees, and is faulty, is to be mended.
      const isUnknown = gaveNothing && (error instanceof ForeignFileError || !NAMES_TREES.test(baseName(source.name)));
      if (!(isTable || source.isFound || (isUnknown && source.name !== "" && sources.length > 1))) throw error;
      collector.trees.length = treeCount;
      seen.length = seenCount;
      collector.notes.splice(noteCount, Number.POSITIVE_INFINITY, ...(source.notes ?? []));
      if (!isTable) refusals.set(source, error);
      return 0;
    }
  };
  for (const source of sources) {
    const count = read(whole, source);
    if (count > 0) counts.set(source, count);
    tally.add(source, count);
  }
  tally.finish();
  if (counts.size === 0) {
    const errors = [...refusals.values()];
    const telling = errors.find((error) => !(error instanceof ForeignFileError));
    if (telling || (errors.length > 0 && whole.sheets.length === 0)) throw telling ?? errors[0];
    const sheet = whole.sheets.find(({ refusal }) => refusal) ?? whole.sheets[0];
    if (sheet) throw sheet.refusal ?? new LoneTableError(about(sheet.source, `no tree found: ${sheet.alone}`));
    const [names] = whole.nameLists;
    throw new InputError(
      about(names ?? { name: "" }, `no tree found${names ? ", only names; open it together with the trees" : ""}`),
    );
  }
  const strays = sampling.isFlat ? [] : straysAmong(guesses, whole);
  if (strays.length > 0) {
    const rest = collectTrees(formats, without(sources, strays), wantsCells, sampling);
    rest.collector.notes.push(...strays.flatMap((source) => source.notes ?? []), {
      kind: "strays",
      names: strays.map(({ name }) => name),
    });
    return rest;
  }
  const notes = notesOnFound(refusals);
  const cells = sampling.isFlat ? new Map<Source, Cell>() : layoutOf([...counts.keys()], sampling.reference, notes);
  const placed = seen.map((tree) =>
    cells.has(tree.source) ? { ...tree, ...cells.get(tree.source), isLaidOut: true } : tree,
  );
  const found = originsOf(placed, notes);
  const origins = placed.map((tree) => found.get(tree));
  const regroup = ({ trees }: Collector): void => {
    for (const [rank, raw] of trees.entries())
      if (cells.has(raw.source)) trees[rank] = { ...raw, ...cells.get(raw.source) };
  };
  regroup(whole);
  whole.notes.push(...notes);
  if (whole.trees.length <= MAX_TREES) return { collector: whole, counts, origins, isSampled: false };

  whole.trees.length = 0;
  const drawn = origins.filter((origin): origin is Origin => origin !== undefined && !origin.source.isHandMade);
  const kept = sampling.isByFile ? sampledByFile(drawn, sampling) : sampled(drawn, sampling);
  let rank = 0;
  const keeps: TreeFilter["keeps"] = (source) => kept.has(origins[rank++] as Origin) || source.isHandMade === true;
  const thinned = new Collector(
    { check: () => undefined, keeps },
    wantsCells,
    sampling.rootFirst,
    sampling.isBeforeRoles,
  );
  for (const source of sources) read(thinned, source);
  thinned.notes.push(...notes);
  regroup(thinned);
  if (thinned.trees.length > MAX_TREES)
    throw new TooLongError(sources[0], Math.ceil(sumOf(counts.values()) / MAX_TREES) + 1);
  if (thinned.trees.length === 0) throw new InputError(noneLeft(sumOf(counts.values())));
  return { collector: thinned, counts, origins, isSampled: true };
}

/** Files that are trees only by their shape, beside sure trees with which they have few names in common. */
function straysAmong(guesses: ReadonlySet<Source>, { trees }: Collector): Source[] {
  if (guesses.size === 0) return [];
  const firsts = [...groupBy(trees, ({ source }) => source).values()].map(([first]) => first);
  const namesOf = (tree: RawTree): Set<number> =>
    new Set((tree.asMutations ?? tree).labels.filter((label) => label !== NONE));
  const sure = firsts.filter(({ source }) => !guesses.has(source)).map(namesOf);
  const isAlike = (own: Set<number>, other: Set<number>): boolean =>
    3 * [...own].filter((label) => other.has(label)).length >= 2 * Math.max(own.size, other.size);
  return firsts
    .filter((tree) => guesses.has(tree.source) && tree.source.name !== "" && sure.length > 0)
    .filter((tree) => !sure.some((other) => isAlike(namesOf(tree), other)))
    .map(({ source }) => source);
}

/** Files of other kinds share a note, and each faulty file has its own. */
function notesOnFound(refusals: ReadonlyMap<Source, InputError>): Note[] {
  const faults = [...refusals.values()].filter((error) => !(error instanceof ForeignFileError));
  const foreign = [...refusals].flatMap(([{ name }, error]) => (error instanceof ForeignFileError ? name : []));
  const notes = faults.map(({ message }): Note => ({ kind: "faulty-file", message }));
  return foreign.length > 0 ? [...notes, { kind: "foreign", names: foreign }] : notes;
}

/** Stops the reading as soon as burn-in and thinning are sure to leave too many trees. */
class Tally {
  private readonly wholeLength: number;
  private length = 0;
  private count = 0;
  private unburnt = 0;
  private overfull: Source | undefined;

  constructor(
    sources: readonly Source[],
    private readonly sampling: Sampling,
  ) {
    this.wholeLength = sumOf(sources.map(({ text }) => text.length));
  }

  add(source: Source, count: number): void {
    this.length += source.text.length;
    this.count += count;
    this.unburnt += count - burntOf(this.sampling, count);
  }

  finish(): void {
    if (this.overfull) throw new TooLongError(this.overfull, Math.ceil((1.05 * this.unburnt) / MAX_TREES));
  }

  readonly check: TreeFilter["check"] = (source, count, offset) => {
    if (this.count + count <= MAX_TREES) return;
    if (this.count + count > MAX_TREES_BEFORE_THINNING) throw new LimitError(about(source, TOO_LONG_A_RUN));
    const unburnt = this.unburnt + count - burntOf(this.sampling, count);
    if (unburnt <= MAX_TREES * (this.sampling.thin ?? 1)) return;
    const shareRead = (this.length + offset + 1) / this.wholeLength;
    // Thinning cannot help a run that is too long even before it, so one that may be is counted to its end.
    if ((this.count + count) / shareRead > MAX_TREES_BEFORE_THINNING / 2) this.overfull ??= source;
    else throw new TooLongError(source, Math.ceil((1.05 * unburnt) / shareRead / MAX_TREES));
  };
}
