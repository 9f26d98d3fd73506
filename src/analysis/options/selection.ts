import type { ReadResult } from "../../formats/readSources.ts";
import { attempt } from "../../formats/text/source.ts";
import { RUN_MODES } from "../dataset/runsOfSet.ts";
import * as values from "./values.ts";
import { type Checked, checked, type Given, type OptionRow } from "./values.ts";

/**
 * When an option has its effect. Changing a `read` option reads the sources again, and so does changing a `sample`
 * option where they hold too many trees to keep. The `choose` options apply to the trees that were read.
 */
type Stage = "read" | "sample" | "choose";

type SelectionTable = Readonly<Record<string, OptionRow & { readonly stage: Stage }>>;

/** The options of every verb. The page has them too, and saves each under its key. */
export const SELECTION_OPTIONS = {
  burnIn: { stage: "sample", value: values.wholeOrPercent, help: "drop the first trees of each run" },
  thin: { stage: "sample", value: values.whole(1), help: "keep one tree in N" },
  leftOut: {
    stage: "choose",
    name: "leaveOut",
    value: values.treeNumbers,
    help: "leave out trees, numbered as read lists them",
  },
  group: {
    stage: "choose",
    value: values.group,
    help: "use one of the groups that read lists; consensus also takes all, for each in turn",
  },
  sharedLeaves: { stage: "choose", value: values.yesOrNo, help: "keep only the leaves that all the trees have" },
  collapse: { stage: "read", value: values.length, help: "dissolve the inner branches that are no longer than this" },
  minSupport: { stage: "choose", value: values.percent, help: "dissolve the branches with less support than this" },
  rootOn: { stage: "choose", name: "root", value: values.oneOrMoreNames, help: "root every tree on this outgroup" },
  unrooted: {
    stage: "choose",
    value: values.yesOrNo,
    help: "root the trees alike, on a branch that all have, and count splits",
  },
  matchNames: { stage: "read", value: values.yesOrNo, help: "match the names that the trees spell in different ways" },
  renames: {
    stage: "read",
    name: "rename",
    value: values.renamings,
    help: "rename leaves by a table of two columns: a name, and its new one",
  },
  roles: {
    stage: "choose",
    name: "role",
    value: values.roles,
    help: "whether a file or a run votes, sums the others up, or is passed over",
  },
  rootFirst: {
    stage: "read",
    value: values.yesOrNo,
    help: "read parent vectors that fit both as Pairtree's, not SCITE's",
  },
  reference: {
    // Where it lies says which folders are methods, and which are replicates.
    stage: "read",
    value: values.text("NAME"),
    verbs: ["consensus", "support", "score", "page"],
    help: "the run, file or tree to score the others against, or to show their support on; it has no vote",
  },
} as const satisfies SelectionTable;

/** All that saved work holds of a selection. */
export const SELECTION = {
  ...SELECTION_OPTIONS,
  leftOutRuns: { stage: "choose", value: values.names },
  /** The command pools several runs unless told otherwise, and the page keeps them apart. */
  runs: { stage: "choose", value: values.oneOf(RUN_MODES) },
  /** Whether the page takes the patients of a cohort for one set, rather than a gallery. */
  isPooled: { stage: "choose", value: values.yesOrNo },
  /** Whether even one patient is shown as a gallery, as a search had left it when it was sent. */
  isGallery: { stage: "choose", value: values.yesOrNo },
  // `OldRules` explains the rest.
  isFlat: { stage: "read", value: values.yesOrNo },
  isBeforeRoles: { stage: "read", value: values.yesOrNo },
  isByFile: { stage: "sample", value: values.yesOrNo },
  byWrittenLabels: { stage: "choose", value: values.yesOrNo },
} as const satisfies SelectionTable;

/** Which of the trees read to use, and how to make them comparable. */
export type Selection = Partial<Checked<typeof SELECTION>>;

/** A string that changes when any option of a stage does. */
export const keyOfStage = (selection: Selection, stage: Stage): string =>
  JSON.stringify(
    Object.entries(SELECTION).map(([key, row]) => row.stage === stage && selection[key as keyof Selection]),
  );

/** Without `read`, only the options that are needed for reading are checked. */
export function selectionOf(given: Given<typeof SELECTION_OPTIONS>, read?: ReadResult): Selection {
  const rows = Object.entries(SELECTION_OPTIONS).filter(([, { stage }]) => read || stage !== "choose");
  const options = Object.entries(checked(Object.fromEntries(rows), given, read));
  // In the page, a switch that is off is a choice. Here it is only the default.
  return Object.fromEntries(options.filter(([, value]) => value !== false));
}

export const isSavedValue = ({ value }: OptionRow, saved: unknown): boolean =>
  value.isSaved?.(saved) ?? attempt(() => value.check(saved as never, "")).value === saved;
