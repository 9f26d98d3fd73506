import type { Naming, Tree } from "../../core/tree/tree.ts";
import type { Keyed } from "../key.ts";
import type { Figure, Mark, Point, Size, Viewport } from "../marks.ts";

export type NamedTree = Naming & { readonly tree: Tree };

/** A place in a picture that is not zoomed, and the zoom that it takes to read it. */
export interface Spot extends Point {
  readonly zoom: number;
}

/** What the reader has asked to see in a picture. */
export interface Emphasis {
  /** The leaf that was searched for. */
  readonly found?: number;
  /** The part under the pointer. */
  readonly pointed?: number;
  /** The leaves that a question is about. */
  readonly picked?: readonly number[];
}

/**
 * One picture of a tree, in either drawing. Its parts are what can be pointed at: the nodes of a cell tree, or the
 * mutations of a mutation tree. In both, a leaf's number is a part.
 */
export interface StillTree extends Keyed {
  readonly noun: "leaf" | "mutation";
  readonly labels: readonly string[];
  /** Given where the tree can be turned. */
  readonly isRootOnTop?: boolean;
  marks(viewport: Viewport, emphasis?: Emphasis): Mark[];
  partAt(point: Point, viewport: Viewport): number | undefined;
  /** The parts that inputs can agree or disagree on, in reading order. */
  claims(): readonly number[];
  /** Nothing for a part that is folded away. */
  spotOf(part: number, size: Size): Spot | undefined;
  /** Where to look first, if not at the whole. */
  home?(size: Size): Spot;
  largestZoom(size: Size): number;
  /** The whole tree, in the room that it takes with every name in full. It has a key if that is not the screen's. */
  printed(): Figure & Keyed;
}

/** A tree for print, with what explains it. */
export const printedTree = ({ key, legend, printed }: StillTree): Figure & Keyed => ({ key, legend, ...printed() });
