import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { cloneOf } from "../../core/mutation/mutationTree.ts";
import { clusterKeys, keyOfLeaves } from "../../core/tree/clusterKeys.ts";
import type { Tree, TreeSet, Units } from "../../core/tree/tree.ts";
import { NONE } from "../../core/tree/tree.ts";
import { leavesOf } from "../../core/tree/treeIndex.ts";
import type { Size, Tone } from "../marks.ts";
import { layOut } from "./cells/layout.ts";
import type { Scene } from "./cells/scene.ts";
import { stillScene } from "./cells/scene.ts";
import type { CloneScene, SceneBox } from "./clones/cloneScene.ts";
import type { Fitting } from "./clones/fitShape.ts";
import { fittedScene, stillSource } from "./clones/framedScene.ts";
import { orderLike } from "./leafOrder.ts";

// A tree that is compared on some of its leaves, drawn with all of them. Those that take no part are faint.

export type Named = Pick<TreeSet, "labels" | "units"> & { readonly tree: Tree };

const FAINT = 0.38;

/** `shared` is the same tree cut down, and `other` what that is compared with. */
export function wholeScene(whole: Named, shared: Named, other: Tree, rows: readonly number[]): Scene {
  const sharedLeaves = new Map(shared.labels.map((label, leaf) => [label, leaf]));
  const known = new Set(clusterKeys(other));
  const toneOf = (node: number): Tone => {
    const leaves = leavesOf(whole.tree, node).flatMap((leaf) => sharedLeaves.get(whole.labels[leaf]) ?? []);
    return leaves.length < 2 || known.has(keyOfLeaves(leaves)) ? "quiet" : "conflict";
  };
  const ownRows = whole.labels.map((label) => rows[sharedLeaves.get(label) ?? NONE] ?? rows.length / 2);
  const scene = stillScene(layOut(orderLike(whole.tree, ownRows)), toneOf);
  const isFaint = (node: number): boolean => node < whole.labels.length && !sharedLeaves.has(whole.labels[node]);
  return { ...scene, nodes: scene.nodes.map((node) => (isFaint(node.id) ? { ...node, presence: FAINT } : node)) };
}

/** The same for mutation trees. */
export function wholeClones(whole: Named, shared: Named, other: Tree, size: Size, fitting: Fitting): CloneScene {
  const [units, sharedUnits] = [whole.units as Units, shared.units as Units];
  const sharedLeaves = new Map(sharedUnits.flatMap((unit, leaf) => unit.map((name) => [name, leaf] as const)));
  const { looks } = stillSource(shared.tree as MutationTree, other as MutationTree);
  const scene = fittedScene(stillSource(whole.tree as MutationTree), size, { ...fitting, units });
  const boxes = scene.boxes.map((box): SceneBox => {
    const [leaf] = box.leaves.flatMap((own) => units[own]).flatMap((name) => sharedLeaves.get(name) ?? []);
    const names = box.names.map((name) =>
      name.rank < 0 || sharedLeaves.has(units[name.leaf][name.rank]) ? name : { ...name, opacity: FAINT },
    );
    if (leaf !== undefined) return { ...box, names, look: looks(cloneOf(shared.tree as MutationTree, leaf)) };
    return { ...box, names, look: { box: "quiet", edge: "quiet" }, opacity: FAINT };
  });
  return { ...scene, boxes };
}
