// A program writes its sample, and also trees that sum it up, that it started from, or that repeat it. What the files hold
// tells them apart, so that renamed files and unknown programs are read safely too.

import { groupBy, sumOf, without } from "../../core/collections.ts";
import { fullKey, isMutationTree } from "../../core/mutation/mutationTree.ts";
import { splitKeys } from "../../core/tree/roots.ts";
import { sameTree } from "../../core/tree/tree.ts";
import type { TreeRecord } from "../records.ts";
import type { Role, Source } from "../text/source.ts";

/** Beside a run of this many trees, a file of one tree is a summary. */
export const FEWEST_SAMPLED = 10;

/** Where nothing else was opened that would show what these are. */
const STARTING_TREES = /\.(startTree|bionj)(\.gz)?$|RAxML_(parsimony|random)Tree\./;
const SEARCH_RESULTS = /\.mlTrees(\.gz)?$|RAxML_result\./;
const MRBAYES_CHECKPOINT = /^#NEXUS\s+\[ID: \d+\]\s+\[generation: /;

/** The trees of one file, or of one run. */
type Batch = readonly TreeRecord[];

/** Those that are no inputs get their roles. */
export function withRoles(records: readonly TreeRecord[], sources: readonly Source[]): readonly TreeRecord[] {
  const roles = new Map<TreeRecord, Role>();
  const open = records.filter(({ role, isHandMade }) => role === undefined && !isHandMade);
  for (const own of groupBy(open, ({ group }) => group).values()) {
    const give = (batches: readonly Batch[], role: Role): void => {
      const left = own.length - sumOf(batches.map(({ length }) => length));
      // Some tree must be left to vote.
      if (left > own.filter((record) => roles.has(record)).length)
        for (const record of batches.flat()) roles.set(record, role);
    };
    const voting = (keyOf: (record: TreeRecord) => unknown): Batch[] => [
      ...groupBy(
        own.filter((record) => !roles.has(record)),
        keyOf,
      ).values(),
    ];
    const [files, runs] = [() => voting(({ source }) => source), () => voting(({ run }) => run)];
    if (files().length + runs().length === 2) continue;
    give(
      files().filter(
        ([{ file, source }]) => STARTING_TREES.test(file) || MRBAYES_CHECKPOINT.test(sources[source].text.slice(0, 80)),
      ),
      "spare",
    );
    const summaries = summariesAmong(runs());
    give(summaries, "summary");
    give(repeatsAmong(files()), "spare");
    const best = summaries.flat();
    give(startsAmong(runs(), best), "spare");
    give(
      runs().filter((run) => isSearches(run, best)),
      "spare",
    );
  }
  return roles.size > 0
    ? records.map((record) => (roles.has(record) ? { ...record, role: roles.get(record) } : record))
    : records;
}

const isOneFile = (run: Batch): boolean => run.every(({ source }) => source === run[0].source);

/** Numbered files of one tree each may be a sample themselves, unless a file holds one. */
function summariesAmong(runs: readonly Batch[]): Batch[] {
  const samples = runs.filter(({ length }) => length >= FEWEST_SAMPLED);
  if (samples.length === 0) return [];
  // MrBayes writes its consensus twice, with support and without.
  const isOneTree = ([first, second = first, third]: Batch): boolean => !third && sameTree(first.tree, second.tree);
  const isOfSingleFiles = (run: Batch): boolean => new Set(run.map(({ source }) => source)).size === run.length;
  const hasFile = samples.some(isOneFile);
  return runs.filter((run) => isOneTree(run) || (isOfSingleFiles(run) && (hasFile || run.length < FEWEST_SAMPLED)));
}

function lengthsOf({ branches }: TreeRecord): number[] {
  return [...(branches?.lengths ?? [])].filter((length) => length >= 0).sort((a, b) => a - b);
}

const hasOwnLengths = (record: TreeRecord): boolean => new Set(lengthsOf(record)).size > 1;

/** Equal for one tree that was written twice, whatever its root. */
function shapeOf({ kind, tree }: TreeRecord): string {
  return kind === "mutations" ? fullKey(tree) : String([...new Set(splitKeys(tree))].sort());
}

/** Whether a list of trees that is no chain holds a summary itself, with its very lengths, as the searches for it do. */
function holdsBest(run: Batch, summaries: Batch): boolean {
  if (run[0].run.order === "chain") return false;
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 0.01 * a + 1e-5;
  return summaries
    .slice(0, FEWEST_SAMPLED)
    .filter(hasOwnLengths)
    .some((best) => {
      const lengths = lengthsOf(best);
      const isAlike = (own: readonly number[]): boolean =>
        own.length === lengths.length && own.every((length, rank) => isNear(length, lengths[rank]));
      return run.some((record) => isAlike(lengthsOf(record)) && shapeOf(record) === shapeOf(best));
    });
}

/** They give way to bootstraps, and vote where there is nothing else. */
const isSearches = (run: Batch, summaries: Batch): boolean =>
  SEARCH_RESULTS.test(run[0].file) || holdsBest(run, summaries);

/** There is one starting tree for each search, and no program has fitted its lengths. */
function startsAmong(runs: readonly Batch[], summaries: Batch): Batch[] {
  const isFor = (run: Batch, searches: Batch): boolean =>
    searches !== run &&
    searches.length === run.length &&
    isOneFile(searches) === isOneFile(run) &&
    holdsBest(searches, summaries);
  return runs.filter((run) => !run[0].run.order && !hasOwnLengths(run[0]) && runs.some((other) => isFor(run, other)));
}

/** A number that two trees share only if they have one topology, one total length and one score. */
export function fingerprintOf({ tree, branches, score = 0 }: TreeRecord): number {
  let [hash, total] = [0, score];
  for (const parent of tree.parents) hash = (Math.imul(hash, 0x9e3779b1) + parent) | 0;
  for (const tip of isMutationTree(tree) ? tree.tips : []) hash = (Math.imul(hash, 0x9e3779b1) + tip) | 0;
  for (const length of branches?.lengths ?? []) total += length || 0;
  return hash + Math.fround(total);
}

/** The files whose trees are just those of the others. Of two that are the same, the later one repeats the earlier. */
function repeatsAmong(files: readonly Batch[]): Batch[] {
  let kept = files.filter(({ length }) => length > 1);
  if (kept.length < 2) return [];
  const prints = new Map(kept.map((file) => [file, file.map(fingerprintOf)]));
  const counts = new Map<number, number>();
  const count = (file: Batch, change: number): void => {
    for (const print of prints.get(file) ?? []) counts.set(print, (counts.get(print) ?? 0) + change);
  };
  for (const file of kept) count(file, 1);
  const repeats: Batch[] = [];
  for (const file of kept.toReversed().sort((a, b) => b.length - a.length)) {
    const others = without(kept, [file]);
    const own = groupBy(prints.get(file) ?? [], (print) => print);
    const isWithin = [...own].every(([print, { length }]) => (counts.get(print) ?? 0) >= 2 * length);
    // Two runs on few leaves find the same topologies by chance, but never the same lengths.
    const isTelling = own.size >= FEWEST_SAMPLED && hasOwnLengths(file[0]);
    const isTheirSum =
      file.length === sumOf(others.map(({ length }) => length)) &&
      (others.length > 1 ? file.length >= FEWEST_SAMPLED : own.size >= FEWEST_SAMPLED);
    if (!(isWithin && (isTelling || isTheirSum)) && !listsTopologiesOf(file, others)) continue;
    repeats.push(file);
    kept = others;
    count(file, -1);
  }
  return repeats;
}

/** As MrBayes's list of the trees that its chains found, by their probability. */
function listsTopologiesOf(file: Batch, others: readonly Batch[]): boolean {
  if (file[0].run.order !== "sorted") return false;
  const sampled = new Set(others.flatMap((other) => (other[0].run.order === "chain" ? other.map(shapeOf) : [])));
  return file.every((record) => sampled.has(shapeOf(record)));
}
