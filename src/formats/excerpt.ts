// Trees that are sent to somebody, without the files that they came from.

import { groupBy } from "../core/collections.ts";
import type { Annotations } from "../core/tree/annotations.ts";
import { describeWithoutOthers, type ProvenanceStep, withoutSteps } from "../wording/provenance.ts";
import { type LabelledTree, namesOf, spellingOf } from "./meaning/units.ts";
import type { TreeRecord } from "./records.ts";
import type { Excerpt, Source } from "./text/source.ts";
import { markedAsMutations, writeFullNewick, writeMutationNewick } from "./writers/writeNewick.ts";

/** A source that is read back as these very records, and holds nothing of any other tree or name. */
export function excerptOf(records: readonly TreeRecord[], provenance: readonly ProvenanceStep[]): Source {
  // Whoever opens the trees makes the cut to the shared leaves, their common root and the choice of a reference again.
  const steps = withoutSteps(
    provenance,
    "shared-leaves",
    "reference",
    "rooted-alike",
    "unrooted",
    "votes",
    "search",
  ).map(describeWithoutOthers);
  const kinds: Excerpt["kinds"][number][] = [];
  const kindOf = new Map<TreeRecord, number>();
  const wholeOf = (record: TreeRecord): LabelledTree => record.whole ?? record;
  for (const [annotations, alike] of groupBy(records, (record) => record.annotations)) {
    for (const own of groupBy(alike, (record) => wholeOf(record).labels).values()) {
      for (const record of own) kindOf.set(record, kinds.length);
      kinds.push(kindFor(wholeOf(own[0]), annotations));
    }
  }
  const lines = records.map((record) => {
    const { kind, tree, branches, labels, units } = wholeOf(record);
    return `${kind === "mutations" ? markedAsMutations(writeMutationNewick(tree, units)) : writeFullNewick({ tree, branches }, labels, { isExact: true })}\n`;
  });
  const runs = new Map([...new Set(records.map(({ run }) => run))].map((run, place) => [run, place]));
  const trees = records.map((record) => {
    const { name, run, rank, score, group, weight, unrooted, isRerooted, isHandMade, role } = record;
    const kind = kindOf.get(record) as number;
    return {
      name,
      run: runs.get(run) as number,
      rank,
      score,
      isRerooted,
      role,
      group,
      weight: weight === 1 ? undefined : weight,
      unrooted: unrooted || undefined,
      isHandMade,
      kind,
    };
  });
  return { name: "shared trees", text: lines.join(""), excerpt: { steps, trees, runs: [...runs.keys()], kinds } };
}

function kindFor(tree: LabelledTree, annotations?: Annotations): Excerpt["kinds"][number] {
  return {
    spellings: tree.units?.flatMap((unit, leaf) => (unit.length > 1 ? spellingOf(unit, tree.labels[leaf]) : [])),
    samples: annotations?.samples,
    annotations:
      annotations &&
      namesOf(tree).flatMap((name) => {
        const annotation = annotations.byName.get(name);
        return annotation ? [[name, annotation] as const] : [];
      }),
  };
}

/** What an excerpt says of each of its trees, by its number from 1. */
export function factsOfExcerpt({
  trees,
  runs,
  kinds,
}: Excerpt): (number: number) => Partial<Omit<TreeRecord, "kind" | "tree" | "units" | "branches">> {
  const annotated = kinds.map(
    ({ samples = [], annotations }) => annotations && { annotations: { samples, byName: new Map(annotations) } },
  );
  return (number) => {
    if (number > trees.length) return {};
    const { kind, run, weight = 1, unrooted = false, role = "input", ...facts } = trees[number - 1];
    return { ...facts, ...(runs[run] && { run: runs[run] }), weight, unrooted, role, ...annotated[kind] };
  };
}

export const spellingsInExcerpt = ({ trees, kinds }: Excerpt, number: number): LabelledTree["spellings"] =>
  kinds[trees[number - 1]?.kind]?.spellings;
