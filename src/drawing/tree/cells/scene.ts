import { NONE } from "../../../core/tree/tree.ts";
import type { Tone } from "../../marks.ts";
import type { Folds } from "./folds.ts";
import { type Layout, type Placed, subtreeOf } from "./layout.ts";

/** A node and the edge that leads to it, in the units of `Layout`. */
export interface SceneNode {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** Where the edge starts: it runs vertically from here, then horizontally to the node. */
  readonly fromX: number;
  readonly fromY: number;
  /** Of the node's own bracket, and of its parent's, to which the vertical part belongs. */
  readonly tone: Tone;
  readonly parentTone: Tone;
  /** The size of the dot on an inner node, from 0 to 1. */
  readonly presence: number;
}

/** A place where a subtree can land: the node it would hang from, and the end of its new edge. */
export interface Landing {
  readonly x: number;
  readonly y: number;
  readonly toX: number;
  readonly toY: number;
}

/** One picture of one tree, as plain data. */
export interface Scene {
  readonly nodes: readonly SceneNode[];
  readonly leafCount: number;
  readonly rows: number;
  readonly levels: number;
  readonly folds?: Folds;
  /** A subtree that is lit. `lift` is how far it has let go of the tree, from 0 to 1. */
  readonly lit?: {
    readonly top: number;
    readonly nodes: ReadonlySet<number>;
    readonly glow: number;
    readonly lift: number;
  };
  readonly landing?: Landing;
}

/** Where the stub above the root starts. */
export const ROOT_STUB = -0.03;

/** A node with the edge that leads to it from `from`. */
export function sceneNode(
  { id, parent, x, y }: Placed,
  from: Pick<Placed, "x" | "y">,
  toneOf: (node: number) => Tone,
  presence = 1,
): SceneNode {
  return {
    id,
    x,
    y,
    fromX: from.x,
    fromY: from.y,
    tone: toneOf(id),
    parentTone: toneOf(parent === NONE ? id : parent),
    presence,
  };
}

export function stillScene(layout: Layout, toneOf: (node: number) => Tone = () => "plain"): Scene {
  const nodes = [...layout.nodes.values()].map((node) =>
    sceneNode(node, layout.nodes.get(node.parent) ?? { x: ROOT_STUB, y: node.y }, toneOf),
  );
  return { ...layout, nodes };
}

/** The scene with one subtree picked out, or as it is for none. */
export function withLit(scene: Scene, layout: Layout, top: number | undefined): Scene {
  return top === undefined ? scene : { ...scene, lit: { top, nodes: subtreeOf(layout, top), glow: 1, lift: 0 } };
}
