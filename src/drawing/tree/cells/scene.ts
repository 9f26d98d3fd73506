import { type HierarchyNode, hierarchy } from "d3-hierarchy";
import type { Marking } from "../../../core/consensus/support/support.ts";
import { NONE } from "../../../core/tree/tree.ts";
import type { Tone } from "../../marks.ts";
import { type OrderedTree, preorder } from "../leafOrder.ts";
import type { Folds } from "./folds.ts";

export interface Placed {
  readonly id: number;
  readonly parent: number;
  /** From 0 at the root to 1 at the leaves. */
  readonly x: number;
  /** In rows, from 0. */
  readonly y: number;
}

/** A horizontal cladogram with aligned leaves. */
export interface Layout {
  /** By id, parents first and top to bottom. */
  readonly nodes: ReadonlyMap<number, Placed>;
  readonly leafCount: number;
  readonly rows: number;
  /** How many levels share the width. */
  readonly levels: number;
  readonly folds?: Folds;
  /** With folds: the node that is drawn in the place of each node. */
  readonly standIns?: ReadonlyMap<number, number>;
  /** With folds: the inner nodes that are drawn in the place of others above them. */
  readonly shortened?: ReadonlySet<number>;
}

/**
 * A node's x follows from its height alone, so a subtree keeps its shape wherever it hangs. `minLevels` holds the
 * scale still over a sequence.
 */
export function layOut(ordered: OrderedTree, folds?: Folds, minLevels = 1): Layout {
  const { shown, standIns } = folds ? withoutFolded(ordered, folds) : { shown: ordered };
  const root = hierarchy(shown.root, (node) => shown.children[node]);
  const levels = Math.max(minLevels, root.height);
  const rowsOf = new Map<HierarchyNode<number>, number>();
  let rows = 0;
  root.eachAfter((node) => {
    const [first, last] = [node.children?.[0], node.children?.at(-1)].map((child) => child && rowsOf.get(child));
    rowsOf.set(node, first === undefined || last === undefined ? rows++ : (first + last) / 2);
  });
  const nodes = new Map<number, Placed>();
  root.eachBefore((node) => {
    const x = node.parent || !node.children ? 1 - node.height / levels : 0;
    nodes.set(node.data, { id: node.data, parent: node.parent?.data ?? NONE, x, y: rowsOf.get(node) as number });
  });
  const shortened = new Set<number>();
  for (const [node, standIn] of standIns ?? [])
    if (standIn !== node && standIn >= ordered.leafCount) shortened.add(standIn);
  return { nodes, leafCount: ordered.leafCount, rows, levels, folds, standIns, shortened };
}

function withoutFolded(ordered: OrderedTree, folds: Folds): { shown: OrderedTree; standIns: Map<number, number> } {
  const children: number[][] = [];
  const standIns = new Map<number, number>();
  for (const node of preorder(ordered).reverse()) {
    children[node] = ordered.children[node].flatMap((child) => standIns.get(child) ?? []);
    if (children[node].length === 1) standIns.set(node, children[node][0]);
    else if (children[node].length > 1 || folds[node] > 0) standIns.set(node, node);
  }
  return { shown: { leafCount: ordered.leafCount, root: standIns.get(ordered.root) as number, children }, standIns };
}

/** The node and everything drawn below it. Parents must come first. */
export function subtreeOf(nodes: Iterable<Placed>, top: number): Set<number> {
  const members = new Set([top]);
  for (const { id, parent } of nodes) if (members.has(parent)) members.add(id);
  return members;
}

/** A node and the edge that leads to it, in the units of `Layout`. */
export interface SceneNode {
  readonly id: number;
  readonly parent: number;
  readonly x: number;
  readonly y: number;
  /** Where the edge starts: it runs vertically from here, then horizontally to the node. */
  readonly fromX: number;
  readonly fromY: number;
  /** The vertical part of an edge belongs to the parent's bracket, so it has the parent's tone. */
  readonly tone: Tone;
  readonly parentTone: Tone;
  /** The size of the dot on an inner node, or the strength of a leaf's label, from 0 to 1. */
  readonly presence: number;
}

/** A place where a subtree can land: the node it would hang from, and the end of its new edge. */
interface Landing {
  readonly x: number;
  readonly y: number;
  readonly toX: number;
  readonly toY: number;
}

/** The MCAT of a round, and the leaves that still have to travel in it. Each shows as far as it glows, from 0 to 1. */
export interface Match {
  readonly leaves: ReadonlySet<number>;
  readonly glow: number;
  readonly travellers: ReadonlySet<number>;
  readonly travellersGlow: number;
}

/** The whole tree, to draw small beside a part of it, and the rows of it that the part shows. */
export interface Overview {
  readonly whole: Scene;
  readonly windows: readonly { readonly first: number; readonly last: number; readonly opacity: number }[];
}

/** One picture of one tree, as plain data. */
export interface Scene {
  readonly nodes: readonly SceneNode[];
  readonly leafCount: number;
  readonly rows: number;
  readonly levels: number;
  /** Where it is drawn to scale, the length from the root to the farthest leaf. */
  readonly depth?: number;
  /** Rows are spaced as if there were at least so many, which holds the scale still while some come and go. */
  readonly rowRoom?: number;
  /** Whether subtrees travel in this tree, so that their labels need room to pass the others. */
  readonly hasPassingRoom?: boolean;
  readonly folds?: Folds;
  /** The leaves whose row is a flagged node: a match that is contracted. */
  readonly flagged?: ReadonlySet<number>;
  /** The nodes whose edge stands for a path of several. */
  readonly shortened?: ReadonlySet<number>;
  /** In a consensus: the branches that are not firm, and the nodes whose children the inputs group further. */
  readonly dashed?: Pick<Marking, "isLoose" | "isOpen">;
  readonly match?: Match;
  readonly overview?: Overview;
  /** A subtree that is lit. `lift` is how far it has let go of the tree, from 0 to 1. */
  readonly lit?: {
    readonly top: number;
    readonly nodes: ReadonlySet<number>;
    readonly glow: number;
    readonly lift: number;
    /** The leaves that it changes places with. */
    readonly passed?: ReadonlySet<number>;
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
    parent,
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
export function withLit(scene: Scene, top: number | undefined): Scene {
  return top === undefined ? scene : { ...scene, lit: { top, nodes: subtreeOf(scene.nodes, top), glow: 1, lift: 0 } };
}

export function withMatch(
  scene: Scene,
  leaves: readonly number[] | undefined,
  travellers: readonly number[] = [],
): Scene {
  return {
    ...scene,
    match: leaves && { leaves: new Set(leaves), glow: 1, travellers: new Set(travellers), travellersGlow: 1 },
  };
}
