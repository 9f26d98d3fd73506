import type { Selection } from "../analysis/dataset/selection.ts";
import type { ConsensusChoice, Method } from "../core/consensus/choices.ts";
import { DEFAULT_LEVEL } from "../core/consensus/settled/level.ts";
import type { MeasureName } from "../core/mutation/measures.ts";
import type { ReadingChoice } from "../formats/meaning/chooseReading.ts";
import type { Source } from "../formats/text/source.ts";

export const VIEWS = ["transform", "consensus", "learn"] as const;
export type View = (typeof VIEWS)[number];

export const PATH_METHODS = ["mcat", "shortest"] as const;
type PathMethod = (typeof PATH_METHODS)[number];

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

/** In `from` or `to`: a guest tree instead of one of the set. */
export const GUEST = -1;
export const OTHER_GUEST = -2;

/** The trees as the user gave them. */
export interface TreeInput {
  readonly text: string;
  readonly files: readonly Source[];
  readonly reading: ReadingChoice;
  readonly selection: Selection;
}

/** A tree that is not one of the inputs, such as their consensus: its cell tree, and the leaves that are tips. */
export interface Guest {
  readonly name: string;
  readonly newick: string;
  readonly tips?: readonly number[];
  /** Of a mutation tree: the leaves of each open box, and a leaf of each box whose edge is loose. */
  readonly open?: readonly (readonly number[])[];
  readonly loose?: readonly number[];
}

export interface TransformSettings {
  readonly from: number;
  readonly to: number;
  readonly method: PathMethod;
  readonly step: number;
  /** Whether to play through all the trees, instead of from one to another. */
  readonly isTour?: boolean;
  readonly guest?: Guest;
  readonly otherGuest?: Guest;
}

/** The trees that are left once an answer is assumed, or some are picked. */
export interface Narrowing {
  readonly reason: string;
  /** Places in the set, ascending. */
  readonly trees: readonly number[];
}

export const PICKED = "Picked trees";

export interface ConsensusSettings extends Required<Omit<ConsensusChoice, "method">> {
  /** Until one is chosen, the best for the trees. */
  readonly method?: Method;
  /** Of the matrix. */
  readonly measure: MeasureName;
  /** The two mutations whose order is shown. */
  readonly pair?: readonly string[];
  readonly tab: ConsensusTab;
  /** How many families to part the trees into, if not as many as they fall into. */
  readonly families?: number;
  /** Whether to compare all pairs rather than a sample. */
  readonly allPairs?: boolean;
  /** The tree that faces the consensus. */
  readonly facing: number;
  /** Each within the one before it. The consensus is of the trees of the last. */
  readonly narrowed?: readonly Narrowing[];
}

export interface Settings {
  readonly view: View;
  /** The page within Learn. */
  readonly lesson: string;
  readonly drawing: (typeof DRAWINGS)[number];
  /** Until it is chosen, what suits the tree. */
  readonly rootPlace?: RootPlace;
  readonly transform: TransformSettings;
  readonly consensus: ConsensusSettings;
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
    transform: { from: 0, to: 1, method: "mcat", step: 0 },
    consensus: {
      objective: "median",
      planner: "shortest",
      level: DEFAULT_LEVEL,
      measure: "sbm",
      tab: "questions",
      facing: 0,
    },
  },
};

/** No trees, in the view that `work` is in. */
export function emptyWorkLike({ settings: { view, lesson } }: Work): Work {
  return { input: { ...EMPTY_WORK.input }, settings: { ...EMPTY_WORK.settings, view, lesson } };
}
