import { type Dataset, notesOnRoots, treeSetOf, voting } from "../analysis/dataset/selection.ts";
import { cutOf } from "../analysis/dataset/sharedLeaves.ts";
import type { TreeSet } from "../analysis/dataset/treeSet.ts";
import { oneOf, type Value } from "../analysis/options/values.ts";
import type { Inputs } from "../core/consensus/inputs.ts";
import { sampleOf } from "../core/consensus/sample.ts";
import type { Measurer } from "../core/distance/measure.ts";
import type { InSteps } from "../core/inSteps.ts";
import { requireTips } from "../core/mutation/mutationTree.ts";
import type { Naming, Tree } from "../core/tree/tree.ts";
import { namesOf } from "../formats/meaning/units.ts";
import type { TreeRecord } from "../formats/records.ts";
import { writeMutationNewick, writeNewick } from "../formats/writers/writeNewick.ts";
import type { Stage } from "../wording/describeScore.ts";
import type { Note } from "../wording/notes/note.ts";
import { roughTime } from "../wording/words.ts";

/** What a verb found, in both forms. Only the one that is asked for is worked out. */
export interface Output<Json> {
  /** A long list may be a generator, since it can be more than one string can hold. */
  json(): {
    [Field in keyof Json]:
      | Json[Field]
      | (NonNullable<Json[Field]> extends readonly (infer Item)[] ? Generator<Item> : never);
  };
  text(): Iterable<string>;
}

/** Where a verb runs: in the command, with its threads and terminal, or in another's program. */
export interface Host {
  readonly measure: Measurer;
  readonly threadCount: number;
  /** The verb adds to them. */
  readonly notes: Note[];
  /** It throws once the work is cancelled. */
  onProgress(stage: Stage, share: number): void;
  /** Lets a cancellation in. */
  pause(): Promise<void>;
  /** For what the user should know before a long wait. */
  announce?(text: string): void;
}

export async function inSteps<Result>(host: Host, stage: Stage, work: InSteps<Result>): Promise<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    await host.pause();
    host.onProgress(stage, step.value);
  }
}

export function* mapped<Item, Result>(items: Iterable<Item>, convert: (item: Item) => Result): Generator<Result> {
  for (const item of items) yield convert(item);
}

export const isGenerator = (value: unknown): value is Generator<unknown> =>
  Object.prototype.toString.call(value) === "[object Generator]";

/** The chosen trees, or some of them, as one set. It says what was dropped, and where their roots differ by chance. */
export function setFor(dataset: Dataset, host: Host, records = dataset.chosen): TreeSet {
  const set = treeSetOf(dataset, records);
  noteAdjustments(dataset, set.records, host);
  return set;
}

/** The dataset with only the trees that vote. It says which do not. */
export function votingFor<Handed extends Dataset>(given: Handed, { notes }: Host): Handed {
  const dataset = { ...given, ...voting(given) };
  for (const step of dataset.provenance) if (step.kind === "votes") notes.push({ kind: "not-voting", step });
  return dataset;
}

export function noteAdjustments(dataset: Dataset, adjusted: readonly TreeRecord[], { notes }: Host): void {
  const [first] = adjusted;
  const names = first.whole
    ? cutOf(
        adjusted.flatMap(({ whole }) => whole ?? []),
        first,
      ).others
    : [];
  if (names.length > 0)
    notes.push({
      kind: "leaves-dropped",
      names,
      kept: namesOf(first).length,
      areMutations: first.kind === "mutations",
    });
  notes.push(...notesOnRoots(dataset, adjusted));
}

export const writeSvg = (help: string): { value: Value<"svg">; help: string } => ({ value: oneOf(["svg"]), help });

/** With the option `write`. */
export interface WrittenAnswer {
  readonly text: string;
}

export function writtenOutput(lines: readonly string[]): Output<WrittenAnswer> {
  return { json: () => ({ text: lines.map((line) => `${line}\n`).join("") }), text: () => lines };
}

export const svgOutput = (svg: string): Output<WrittenAnswer> => writtenOutput(svg.trimEnd().split("\n"));

export interface WrittenTree {
  /** The bare topology of the cell tree. */
  readonly newick: string;
  /** In the mutation reading: every mutation on its node, with braces round a clone of several. */
  readonly mutationTree?: string;
}

export function written(tree: Tree, { kind, labels, units }: Naming): WrittenTree {
  const mutationTree = kind === "mutations" ? writeMutationNewick(requireTips(tree), units) : undefined;
  return { newick: writeNewick(tree, labels), mutationTree };
}

const LONG_WAIT_SECONDS = 60;

/** Says at the start that comparing all pairs will take long, if it will. `sentenceFor` is given the rough time. */
export function announceAllPairs(host: Host, inputs: Inputs, sentenceFor: (time: string) => string): void {
  if (!host.announce) return;
  const seconds = (sampleOf(inputs).allPairsSeconds ?? 0) / host.threadCount;
  if (seconds > LONG_WAIT_SECONDS) host.announce(sentenceFor(roughTime(seconds)));
}
