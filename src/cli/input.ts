import { groupsOf } from "../analysis/dataset/groups.ts";
import { commonRootFor, ROOTS_DIFFER } from "../analysis/dataset/rooting.ts";
import { adjustTrees, pickTrees, type Selection, toTreeSet } from "../analysis/dataset/selection.ts";
import { range } from "../core/collections.ts";
import type { TreeSet } from "../core/tree/tree.ts";
import { READING_CHOICES } from "../formats/meaning/chooseReading.ts";
import type { Sampling } from "../formats/meaning/sampling.ts";
import type { ReadResult, ReadTree } from "../formats/readSources.ts";
import { readTrees } from "../formats/readTrees.ts";
import { decodeFiles } from "../formats/text/decode.ts";
import { InputError, type Source } from "../formats/text/source.ts";
import { withRootFirst } from "../formats/text/vectorRoot.ts";
import { quoteLabel } from "../formats/writers/writeNewick.ts";
import { checkPicks, picksIn, withPicks } from "../library/columns.ts";
import { type Arguments, usageError } from "./arguments.ts";
import { loadFiles } from "./files.ts";

export interface Input extends ReadResult {
  readonly sources: readonly Source[];
  /** All that were read; `trees` are those that the options pick. */
  readonly allTrees: readonly ReadTree[];
  readonly selection: Selection;
  /** For `--group all`. */
  readonly wantsEachGroup: boolean;
  /** What the verbs add to. */
  readonly warnings: string[];
}

/** Some of the trees as one set. It warns where their roots differ by chance. */
export function setOf(trees: readonly ReadTree[], { selection, warnings }: Input): TreeSet {
  const adjusted = adjustTrees(trees, selection);
  const set = toTreeSet(adjusted);
  const leaf = selection.rootOn === undefined ? commonRootFor(adjusted) : undefined;
  if (leaf !== undefined) warnings.push(`${ROOTS_DIFFER}. Give them one root, as with --root ${quoteLabel(leaf)}.`);
  return set;
}

export async function readInput(args: Arguments): Promise<Input> {
  const reading = args.choice("reading", READING_CHOICES);
  const files = await loadFiles(args.files);
  const sampling = samplingOf(args);
  const method = args.text("method");
  const needsMutations = method === "ancestry" || method === "settled" ? `the ${method} method` : undefined;
  // The bytes are let go before the trees take up room.
  const sources = withRootFirst(await decodeFiles(files.splice(0)), args.has("root-first"));
  const picks = picksIn(args.text("columns"), sources);
  const withColumns = withPicks(sources, picks);
  const result = readTrees(withColumns, reading, sampling, needsMutations);
  // A group may itself be called that.
  const wantsEachGroup = args.text("group") === "all" && !groupsOf(result.trees).some(({ name }) => name === "all");
  if (wantsEachGroup && args.verb !== "consensus" && args.verb !== "page")
    throw usageError("--group all goes with consensus and page only");
  const group = args.has("group") && !wantsEachGroup ? findGroup(args, result.trees) : undefined;
  const selection = { ...sampling, ...selectionOf(args, result), group };
  const trees = pickTrees(result.trees, selection);
  const warnings = [...result.warnings, ...checkPicks(picks, result.tables)];
  return { ...result, sources: withColumns, warnings, allTrees: result.trees, trees, selection, wantsEachGroup };
}

function samplingOf(args: Arguments): Sampling {
  const burnIn = args.text("burn-in") ?? "";
  return {
    burnIn: /^\d+(\.\d+)?%$/.test(burnIn) ? (burnIn as `${number}%`) : args.whole("burn-in", 0, 0),
    thin: args.whole("thin", 1, 1),
  };
}

function selectionOf(args: Arguments, { treeCount }: ReadResult): Selection {
  return {
    leftOut: args
      .text("leave-out")
      ?.split(",")
      .flatMap((span) => placesIn(span, treeCount)),
    sharedLeaves: args.has("shared-leaves"),
    rootOn: args.text("root"),
  };
}

function placesIn(span: string, treeCount: number): number[] {
  const [, first = 0, last = first] = /^(\d+)(?:-(\d+))?$/.exec(span.trim()) ?? [];
  if (Number(first) < 1 || Number(last) > treeCount || Number(last) < Number(first)) {
    throw usageError(`--leave-out takes tree numbers from 1 to ${treeCount}, such as 2,5-7, not ${span}`);
  }
  return range(Number(last)).slice(Number(first) - 1);
}

function findGroup(args: Arguments, trees: readonly ReadTree[]): number {
  const groups = groupsOf(trees);
  const named = groups.findIndex((group) => group.name === args.text("group"));
  if (named >= 0) return named;
  if (!/^\d+$/.test(args.text("group") ?? ""))
    throw new InputError(`There is no group ${args.text("group")}. The read verb lists the groups.`);
  return args.whole("group", 1, 1, groups.length) - 1;
}
