import { groupsOf } from "../analysis/dataset/groups.ts";
import { recordsNamed, referenceChoices } from "../analysis/dataset/reference.ts";
import type { Dataset, Selection } from "../analysis/dataset/selection.ts";
import { describeTies, notesOn, select } from "../analysis/dataset/selection.ts";
import { range } from "../core/collections.ts";
import type { ReadingChoice } from "../formats/meaning/chooseReading.ts";
import { READING_CHOICES } from "../formats/meaning/chooseReading.ts";
import type { ReadResult } from "../formats/readSources.ts";
import { readTrees } from "../formats/readTrees.ts";
import type { TreeRecord } from "../formats/records.ts";
import { decodeFiles } from "../formats/text/decode.ts";
import type { Source } from "../formats/text/source.ts";
import { InputError } from "../formats/text/source.ts";
import { withRootFirst } from "../formats/text/vectorRoot.ts";
import { listed } from "../wording/words.ts";
import { checkPicks, picksIn, withPicks } from "./columns.ts";
import { choiceOf, lengthOf, OptionError, wholeOf } from "./options.ts";

export interface TreeFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** The options of every verb. */
export interface DatasetOptions {
  readonly reading?: ReadingChoice;
  /** A number of trees, or a percentage such as "25%". */
  readonly burnIn?: number | `${number}%`;
  readonly thin?: number;
  /** Numbered from 1, as `read` lists them: `[2, 5]` or "2,5-7". */
  readonly leaveOut?: readonly number[] | string;
  /** Its name, its number from 1, or "all" for each in turn. */
  readonly group?: string | number;
  readonly sharedLeaves?: boolean;
  /** Dissolves the inner branches that are no longer than this. */
  readonly collapse?: number;
  /** The name of the run, file or tree to score the others against. It is none of the chosen trees. */
  readonly reference?: string;
  /** The leaf to root every tree on. */
  readonly root?: string;
  /** Whether parent vectors that fit both SCITE's and Pairtree's convention are read as Pairtree's. */
  readonly rootFirst?: boolean;
  /** What the columns of a table stand for: "id=mutation,k=clone". */
  readonly columns?: string;
}

export async function sourcesOf(files: string | readonly TreeFile[]): Promise<Source[]> {
  if (typeof files === "string") return [{ name: "", text: files }];
  const isFile = (file?: TreeFile): boolean =>
    typeof file?.name === "string" && (typeof file.content === "string" || file.content instanceof Uint8Array);
  if (!Array.isArray(files) || !files.every(isFile))
    throw new InputError("Give the files as a list of { name, content }, with a string or a Uint8Array as content.");
  return decodeFiles(files.map(({ name, content }) => ({ name, blob: new Blob([content]) })));
}

/** `method` is that of a consensus to come, which may speak for the mutation reading. */
export function datasetOf(sources: readonly Source[], options: DatasetOptions, method?: unknown): Dataset {
  const reading = choiceOf("reading", options.reading, READING_CHOICES);
  const { burnIn = 0, thin = 1, rootFirst, sharedLeaves } = options;
  const sampling = {
    burnIn: /^\d+(\.\d+)?%$/.test(String(burnIn)) ? burnIn : wholeOf("burnIn", burnIn, 0),
    thin: wholeOf("thin", thin, 1),
    ...(options.reference !== undefined && { reference: String(options.reference) }),
    ...(options.collapse !== undefined && { collapse: lengthOf("collapse", options.collapse) }),
  };
  const picks = picksIn(options.columns, sources);
  const read = readTrees(withPicks(withRootFirst(sources, rootFirst), picks), reading, sampling, evidenceOf(method));
  checkReference(read, sampling.reference);
  const dataset = select(read, {
    ...sampling,
    ...groupOf(options.group, read.records),
    leftOut: options.leaveOut === undefined ? undefined : idsIn(String(options.leaveOut), read.treeCount),
    sharedLeaves: sharedLeaves || undefined,
    rootOn: options.root === undefined ? undefined : String(options.root),
    rootFirst: rootFirst || undefined,
  });
  const ties = describeTies(dataset.chosen, sampling);
  return {
    ...dataset,
    warnings: [
      ...read.warnings,
      ...notesOn(read.records, sampling),
      ...checkPicks(picks, read.tables),
      ...(ties ? [`${ties} To collapse them, use --collapse 0.`] : []),
    ],
  };
}

const evidenceOf = (method: unknown): string | undefined =>
  method === "ancestry" || method === "settled" ? `the ${method} method` : undefined;

/** The dataset as the command would have read it, had it known the method. */
export function datasetFor(dataset: Dataset, method: unknown): Dataset {
  const { sources, choice, selection, fitsMutations } = dataset;
  if (choice !== "auto" || !fitsMutations || !evidenceOf(method)) return dataset;
  return select(readTrees(sources, choice, selection, evidenceOf(method)), selection);
}

function checkReference({ records }: ReadResult, reference: string | undefined): void {
  if (reference !== undefined && recordsNamed(records, reference).length === 0)
    throw new OptionError(
      "reference",
      `names no run, file or tree: ${reference} is not among ${listed(referenceChoices(records), 6) || "them"}`,
    );
}

/** The dataset as the command would have read it, had it known the reference. */
export function datasetAgainst(dataset: Dataset, reference: string | undefined): Dataset {
  if (reference === undefined || reference === dataset.selection.reference) return dataset;
  const selection = { ...dataset.selection, reference: String(reference) };
  const read = readTrees(dataset.sources, dataset.choice, selection);
  checkReference(read, selection.reference);
  return select(read, selection);
}

function idsIn(spans: string, treeCount: number): number[] {
  return (spans === "" ? [] : spans.split(",")).flatMap((span) => {
    const [, first = 0, last = first] = /^(\d+)(?:-(\d+))?$/.exec(span.trim()) ?? [];
    if (Number(first) < 1 || Number(last) > treeCount || Number(last) < Number(first))
      throw new OptionError("leaveOut", `takes tree numbers from 1 to ${treeCount}, such as 2,5-7, not ${span}`);
    return range(Number(last)).slice(Number(first) - 1);
  });
}

function groupOf(wanted: DatasetOptions["group"], records: readonly TreeRecord[]): Selection {
  if (wanted === undefined) return {};
  const groups = groupsOf(records);
  const named = groups.findIndex(({ name }) => name === wanted);
  if (named >= 0) return { group: named };
  if (wanted === "all") return { isEachGroup: true };
  if (!/^\d+$/.test(String(wanted)))
    throw new InputError(`There is no group ${wanted}. The read verb lists the groups.`);
  return { group: wholeOf("group", wanted, 1, groups.length) - 1 };
}

/** For the verbs that take one set of trees. */
export function checkOneSet({ selection }: Dataset): void {
  if (selection.isEachGroup) throw new OptionError("group", "all goes with consensus and page only");
}
