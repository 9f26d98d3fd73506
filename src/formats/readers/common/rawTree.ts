import { NONE } from "../../../core/tree/tree.ts";
import type { ColumnPart } from "../../columns/columnParts.ts";
import type { InputError, Source } from "../../text/source.ts";

/** What a file says of the nodes of one tree, beside their labels. Each list is by node. */
export interface CloneFacts {
  /** What the file calls them, such as "3". */
  readonly names?: readonly (string | undefined)[];
  readonly samples?: readonly string[];
  /** Cancer cell fractions, for each sample. */
  readonly fractions?: readonly (readonly number[] | undefined)[];
  /** The number of cells; or their share, from 0 to 1, where a file gives only that. */
  readonly cells?: readonly (number | undefined)[];
}

/** What a file says of where a tree comes from. */
export interface SampleFacts {
  /** The patient or the replicate, in a file of several. */
  readonly group?: string;
  /** The run, in a file of several. */
  readonly run?: string;
  /** How many files that were joined into this one come before it. */
  readonly part?: number;
  /** The step of the chain at which it was sampled. */
  readonly state?: number;
  /** What the tree counts for, where the file says so. */
  readonly weight?: number;
  /** A log-likelihood or log density. Scores can be compared only where `scoredAs` is the same. */
  readonly score?: number;
  readonly scoredAs?: string;
}

export interface TreeTraits extends SampleFacts {
  readonly facts?: CloneFacts;
  readonly name?: string;
  /** `marked` by [&U]; `declared` by UTREE. */
  readonly unrooted?: "marked" | "declared";
  /** Whether the format gives every node a name, as a graph does. */
  readonly namesEveryNode?: boolean;
  /** Whether the file says that its labels are mutations, by braces round a clone or in so many words. */
  readonly holdsMutations?: boolean;
  /** Whether it is one of our own exports, in which every label means what it says. */
  readonly isOurs?: boolean;
  /** The tree that the mutation reading takes instead, where the text can be parsed in two ways. */
  readonly asMutations?: RawTree;
  /** For a graph with attached cells: the tree without them, or `true` if this already is that tree. */
  readonly withoutCells?: RawTree | true;
}

/** Whether a node is the root, or the only labelled one at the top: Newick's reader may put a bare node above it. */
export const isTop = ({ parents, labels }: RawTree, node: number): boolean =>
  parents[node] === NONE || (parents[parents[node]] === NONE && labels[parents[node]] === NONE);

/** A tree as written, before a reading is chosen. */
export interface RawTree extends TreeTraits {
  readonly source: Source;
  readonly offset: number;
  /** Counts from 1 within the source. */
  readonly number: number;
  readonly parents: Int32Array;
  /** For each node, its label's place in `Collector.labels`, or `NONE`. */
  readonly labels: Int32Array;
  readonly hasInnerLabels: boolean;
  /** Inner nodes whose labels are leaves too, as those of sampled ancestors are. */
  readonly ancestors?: ReadonlySet<number>;
  /** The length of the branch above each node, or NaN. */
  readonly lengths?: Float64Array;
  /** Support that the file gives apart from the labels, as it is written. */
  readonly supports?: readonly (string | undefined)[];
  /** The first label used twice, and the first used on two leaves. */
  readonly repeat?: { readonly label: string; readonly offset: number };
  readonly leafRepeat?: { readonly label: string; readonly offset: number };
}

/** A table that holds no tree, and may say something of those that are opened with it. */
export interface Sheet {
  readonly source: Source;
  /** Distinct, and never empty. */
  readonly titles: readonly string[];
  /** Each as long as the titles. */
  readonly rows: readonly (readonly string[])[];
  /** What to say of it where there are no trees. */
  readonly alone: string;
  /** For the further columns of a table that does hold trees: the column that names its nodes. */
  readonly key?: { readonly column: number; readonly part: ColumnPart };
  /** For a text that nothing recognised: why it is no tree, to be said unless it proves to be about the trees. */
  readonly refusal?: InputError;
}
