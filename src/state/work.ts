import { isTruth } from "../analysis/dataset/reference.ts";
import type { Subset, TreeSet } from "../analysis/dataset/treeSet.ts";
import { judgeable } from "../analysis/judging.ts";
import type { Selection } from "../analysis/options/selection.ts";
import { inputRef, type TreeRef } from "../analysis/pair.ts";
import { type ConsensusChoice, fitsMethod, type Method, methodsFor } from "../core/consensus/choices.ts";
import { FEW_TREES } from "../core/consensus/inputs.ts";
import { DEFAULT_LEVEL, LEVELS } from "../core/consensus/settled/level.ts";
import type { PathMethod } from "../core/moves/movingTree.ts";
import type { MeasureName } from "../core/mutation/measures.ts";
import type { ScoreMeasureName } from "../core/score/scoreMeasures.ts";
import type { ReadingChoice } from "../formats/meaning/chooseReading.ts";
import type { TreeRecord } from "../formats/records.ts";
import type { Source } from "../formats/text/source.ts";
import type { Sandbox } from "./sandbox.ts";

export const VIEWS = ["transform", "consensus", "learn"] as const;
export type View = (typeof VIEWS)[number];

/** The four tabs, each followed by the pages that are reached from within it. */
export const CONSENSUS_TABS = [
  "questions",
  "order",
  "overlay",
  "unstable",
  "inputs",
  "spread",
  "families",
  "methods",
  "steps",
] as const;
export type ConsensusTab = (typeof CONSENSUS_TABS)[number];

/** How trees of the mutation reading are drawn. */
export const DRAWINGS = ["mutations", "cells"] as const;

/** Where the root of a cell tree is drawn. */
export const ROOT_PLACES = ["top", "side"] as const;
export type RootPlace = (typeof ROOT_PLACES)[number];

/** The trees as the user gave them. */
export interface TreeInput {
  readonly text: string;
  readonly files: readonly Source[];
  readonly reading: ReadingChoice;
  readonly selection: Selection;
}

export function sourcesOf({ text, files }: TreeInput): readonly Source[] {
  return text.trim() === "" ? files : [{ name: "", text }, ...files];
}

export interface TransformSettings {
  /** Until they are chosen, the first two trees. */
  readonly from?: TreeRef;
  readonly to?: TreeRef;
  readonly method: PathMethod;
  /** 2.5 is halfway through the third move. */
  readonly step: number;
  /** Whether to play through all the trees, instead of from one to another. */
  readonly isTour?: boolean;
  /** Whether the two trees face each other, instead of playing. Until it is chosen, what suits them. */
  readonly isFacing?: boolean;
}

/** The subsets but for a last one that was picked on the map, which the next pick replaces. */
export const assumedOf = (subsets: readonly Subset[]): readonly Subset[] =>
  subsets.at(-1)?.isPicked ? subsets.slice(0, -1) : subsets;

export const STEPPED_METHODS = ["mcat", "pair-merging"] as const;

export interface FollowedSteps {
  readonly method: (typeof STEPPED_METHODS)[number];
  readonly step: number;
}

export interface ConsensusSettings extends Pick<ConsensusChoice, "objective" | "planner"> {
  /** Until these three are chosen, what suits the trees. */
  readonly method?: Method;
  readonly level?: number;
  readonly tab?: ConsensusTab;
  /** Up to version 4, cell trees opened on the refined consensus. Where it was shown, it still is. */
  readonly opensOnRefined?: boolean;
  /** The distance that the matrix shows. */
  readonly measure: MeasureName;
  /** The two mutations whose order is shown. */
  readonly pair?: readonly string[];
  /** How many families to part the trees into, if not as many as they fall into. */
  readonly families?: number;
  /** Whether to compare all pairs rather than a sample. */
  readonly allPairs?: boolean;
  /** The id of the tree that faces the consensus. */
  readonly facing?: number;
  /** The id of the summary or the reference that stands where the consensus does. */
  readonly judged?: number;
  /** Which of the paper's methods is followed step by step, and how far. */
  readonly followed?: FollowedSteps;
  /** The consensus is of the trees that are in all of these. */
  readonly subsets?: readonly Subset[];
}

/** We advise the settled tree. Of a few trees that are no patient's posterior, it has what most of them agree on. */
export function choiceFor(set: TreeSet, settings: ConsensusSettings): Required<ConsensusChoice> {
  const { method, objective, planner, level, opensOnRefined } = settings;
  const isPlain = set.trees.length <= FEW_TREES && !set.weights && set.records[0].group === undefined;
  return {
    method:
      methodsFor(set).find((other) => other === method) ??
      (opensOnRefined && set.kind === "cells" && fitsMethod("refined", set.trees[0]) ? "refined" : "settled"),
    objective,
    planner,
    level: level ?? (isPlain ? LEVELS[0] : DEFAULT_LEVEL),
  };
}

/** Until a method is chosen, a best cell tree is shown with its support. For mutation trees we advise the consensus. */
export function judgedFor(set: TreeSet, { judged, method }: ConsensusSettings): TreeRecord | undefined {
  const all = judgeable(set);
  const isUsual =
    set.patchyInputs || (method === undefined && set.kind === "cells" && all.length > 0 && !isTruth(all[0]));
  return all.find(({ id }) => id === judged) ?? (isUsual ? all[0] : undefined);
}

export const tabFor = ({ trees }: TreeSet, { tab }: ConsensusSettings): ConsensusTab =>
  tab ?? (trees.length <= FEW_TREES ? "inputs" : "questions");

/** What is asked of one group of trees, or of all together. */
export interface GroupSettings {
  readonly transform: TransformSettings;
  readonly consensus: ConsensusSettings;
}

export interface Settings extends GroupSettings {
  readonly view: View;
  /** The page within Learn. */
  readonly lesson: string;
  readonly drawing: (typeof DRAWINGS)[number];
  /** Until it is chosen, what suits the tree. */
  readonly rootPlace?: RootPlace;
  /** Whether still trees are drawn with their branch lengths. */
  readonly isToScale?: boolean;
  /** What is sought in the gallery. */
  readonly search?: string;
  /** The measure that the plot of scores shows. */
  readonly scoredBy?: ScoreMeasureName;
  readonly sandbox?: Sandbox;
  /** What was asked of the groups that are not on screen, by their number. The gallery's is under "all". */
  readonly elsewhere?: Readonly<Record<string, GroupSettings>>;
  /** Whether trees are still named by their places among the chosen ones, as up to version 3, and not by their ids. */
  readonly countsPlaces?: boolean;
}

/**
 * Where the trees came from. Those of a link or a saved file are "given", as typed ones are. Earlier releases saved an
 * untouched link just as they did an example, which leaves it "unknown".
 */
export type Origin = "given" | "example" | "example with tables" | "unknown";

/** Everything that a link, a saved file and the autosave hold. */
export interface Work {
  readonly input: TreeInput;
  readonly settings: Settings;
}

export const EMPTY_WORK: Work = {
  input: { text: "", files: [], reading: "auto", selection: {} },
  settings: {
    view: "transform",
    lesson: "",
    drawing: "mutations",
    transform: { method: "mcat", step: 0 },
    consensus: {
      objective: "median",
      planner: "shortest",
      measure: "sbm",
    },
  },
};

/** No trees, in the view that `work` is in. */
export function emptyWorkLike({ settings: { view, lesson } }: Work): Work {
  return { input: { ...EMPTY_WORK.input }, settings: { ...EMPTY_WORK.settings, view, lesson } };
}

/** The same settings where the trees have other ids. Those that have none are let go. */
export function renumbered(
  { transform, consensus }: GroupSettings,
  idOf: (id: number) => number | undefined,
): GroupSettings {
  const subsetsOf = (subsets: readonly Subset[]): Subset[] =>
    subsets.map((subset) => ({ ...subset, ids: subset.ids.flatMap((id) => idOf(id) ?? []) }));
  const refOf = (ref?: TreeRef): TreeRef | undefined => {
    if (ref?.kind === "consensus") return { ...ref, subsets: subsetsOf(ref.subsets) };
    if (ref?.kind !== "input") return ref;
    const id = idOf(ref.id);
    return id === undefined ? undefined : inputRef(id);
  };
  const { facing, judged, subsets } = consensus;
  return {
    transform: { ...transform, from: refOf(transform.from), to: refOf(transform.to) },
    consensus: {
      ...consensus,
      judged: judged === undefined ? undefined : idOf(judged),
      facing: facing === undefined ? undefined : idOf(facing),
      subsets: subsets && subsetsOf(subsets),
    },
  };
}
