import { cheapest, groupBy, sumOf, without } from "../core/collections.ts";
import type { InSteps } from "../core/inSteps.ts";
import { fullKey } from "../core/mutation/mutationTree.ts";
import { countsWithoutGermline } from "../core/mutation/units.ts";
import { type Score, scoreAgainst } from "../core/score/score.ts";
import { type ScoreMeasureName, scoreMeasure } from "../core/score/scoreMeasures.ts";
import type { Naming } from "../core/tree/tree.ts";
import { type LabelledTree, namesOf } from "../formats/meaning/units.ts";
import type { TreeRecord } from "../formats/records.ts";
import { attempt } from "../formats/text/source.ts";
import type { Note } from "../wording/notes/note.ts";
import { rootedAlike } from "./dataset/rooting.ts";
import type { ScoringGroup } from "./dataset/selection.ts";
import { onSharedLeaves } from "./dataset/sharedLeaves.ts";

export interface TreeScore extends Score {
  readonly id: number;
  readonly group?: string;
  readonly run: string;
  readonly name: string;
  readonly weight: number;
  /** The share of the reference's leaves or mutations that it has. */
  readonly coverage: number;
  readonly isConsensus?: boolean;
}

/** How many of the reference's leaves or mutations a tree has, and how many there are. A germline is no mutation. */
export function coverOf(tree: Naming, reference: LabelledTree): { has: number; of: number } {
  const counts = reference.kind === "mutations" ? countsWithoutGermline([reference.tree], reference.units) : undefined;
  const names = reference.units?.flatMap((unit, leaf) => (counts?.[leaf] ? unit : [])) ?? reference.labels;
  return { has: names.length - without(names, namesOf(tree)).length, of: names.length };
}

export interface Scoring {
  readonly scores: readonly TreeScore[];
  /** On what could not be scored. */
  readonly notes: readonly Note[];
}

type Compared = LabelledTree & Partial<TreeRecord>;

/**
 * The two on the leaves that they share, and with one root if the tree is to have that. Throws `InputError` if the
 * leaves are too few.
 */
export function comparable(tree: Compared, reference: Compared): readonly Compared[] {
  const pair = tree.labels === reference.labels ? [reference, tree] : onSharedLeaves([reference, tree]);
  return (tree.isRootedAlike ? rootedAlike(pair) : pair).toReversed();
}

export function* scoreAll(scoringGroups: readonly ScoringGroup[]): InSteps<Scoring> {
  const total = sumOf(scoringGroups.map(({ records }) => records.length));
  const scores: TreeScore[] = [];
  const [problems, cut] = [new Map<string, string[]>(), [] as string[]];
  let done = 0;
  for (const { records, reference } of scoringGroups) {
    // A posterior has the same tree many times.
    const known = new Map<string, Score>();
    for (const record of reference ? records : []) {
      const { id, group, run, name, weight, undecided } = record;
      const { value: pair, problem = "" } = attempt(() => comparable(record, reference as TreeRecord));
      if (pair) {
        const [own, theirs] = pair;
        const isCut = record.labels !== reference?.labels;
        const key =
          fullKey(own.tree) +
          (undecided ?? "") +
          (isCut ? own.labels.join() : "") +
          (own.isRootedAlike ? fullKey(theirs.tree) : "");
        const score = known.get(key) ?? scoreAgainst(own.tree, theirs.tree, own, own.isRerooted, undecided);
        known.set(key, score);
        const { has, of } = isCut ? coverOf(record, reference as TreeRecord) : { has: 1, of: 1 };
        scores.push({
          id,
          group,
          run: run.name,
          name,
          weight,
          ...score,
          coverage: has / of,
          isConsensus: id < 0 || undefined,
        });
        if (isCut) cut.push(name);
      } else problems.set(problem, [...(problems.get(problem) ?? []), name]);
      yield ++done / total;
    }
  }
  const notes = [...problems].map(([message, names]): Note => ({ kind: "not-scored", message, names }));
  if (cut.length > 0) notes.push({ kind: "scored-in-part", names: cut });
  return { scores, notes };
}

/** One point of a plot: a tree or, among several groups, the weighted mean of a run's trees. */
interface ScorePoint {
  readonly value: number;
  readonly weight: number;
  readonly name: string;
  /** The id of its tree, or of the tree that is nearest to the mean. */
  readonly id: number;
}

/** A row for each run. */
export function scoreRows(
  scores: readonly TreeScore[],
  measure: ScoreMeasureName,
): { name: string; coverage?: number; dots: ScorePoint[] }[] {
  const { of } = scoreMeasure(measure);
  const hasGroups = scores.some(({ group }) => group !== scores[0].group);
  return [...groupBy(scores, ({ run }) => run)].map(([name, own]) => {
    const parts = groupBy(
      own.filter((score) => !Number.isNaN(of(score))),
      (score) => (hasGroups ? score.group : score.id),
    );
    const dots = [...parts.values()].map((trees) => {
      const total = sumOf(trees.map(({ weight }) => weight));
      const value = sumOf(trees.map((tree) => of(tree) * (total > 0 ? tree.weight / total : 1 / trees.length)));
      const { id, group, name: tree, weight } = cheapest(trees, (one) => Math.abs(of(one) - value));
      return hasGroups ? { value, weight: 1, name: group ?? tree, id } : { value, weight, name: tree, id };
    });
    const coverage = sumOf(own.map((score) => score.coverage)) / own.length;
    return { name, dots, coverage: coverage < 1 ? coverage : undefined };
  });
}

/** The titles, and a row for each tree. Cell trees lack the columns of mutations. */
export function scoreTable(scores: readonly TreeScore[]): (string | number)[][] {
  const fieldsOf = (score: TreeScore): [string, string | number][] => {
    const { group = "", run, name, weight, distance, lowerBound, reorderings, rf, normalizedRf, caset, disc } = score;
    const counts = (["branches", "orders", "clones", "lineages"] as const).flatMap((kind) =>
      Object.entries(score[kind] ?? {}).map(([count, value]): [string, number] => [`${kind}_${count}`, value]),
    );
    const moves = { distance, lower_bound: lowerBound, reorderings, rf, normalized_rf: normalizedRf };
    const sets = caset === null || disc === null ? {} : { caset, disc };
    return [
      ...Object.entries({ group, run, name, weight, ...moves }),
      ...counts,
      ...Object.entries({ ...sets, coverage: score.coverage }),
    ];
  };
  const rows = scores.map(fieldsOf);
  return [(rows[0] ?? []).map(([title]) => title), ...rows.map((row) => row.map(([, value]) => value))];
}
