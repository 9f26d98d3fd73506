import type { CloneStep } from "../../../core/mutation/cloneSteps.ts";
import { type Gesture, mix } from "../gesture.ts";
import { LINE, PADDING } from "./boxes.ts";
import { type Extent, enclosing } from "./cloneLayout.ts";
import { type CloneScene, type Edge, type Rectangle, type SceneBox, type SceneName, shiftedBox } from "./cloneScene.ts";
import type { Turn } from "./tidyColumn.ts";

/** What travels in one step: groups of mutations that change their clone, or the clones of one branch. */
export interface Travellers {
  readonly groups: readonly (readonly number[])[];
  /** The top of the branch first. */
  readonly branch: readonly number[];
}

export function travellersOf(step: CloneStep, childrenOf: (node: number) => readonly number[]): Travellers {
  if ("reordering" in step) {
    const { rising, sinking } = step.reordering;
    return { groups: [rising, sinking].filter((leaves) => leaves.length > 0), branch: [] };
  }
  if (step.move.branch === undefined) return { groups: [step.move.subject.leaves], branch: [] };
  const branch = [step.move.branch];
  for (const node of branch) branch.push(...childrenOf(node));
  return { groups: [], branch };
}

/** The picture on the way from one scene to the next. Its last lit box is the one to watch. */
export function glide(before: CloneScene, after: CloneScene, travellers: Travellers, gesture: Gesture): CloneScene {
  const share = gesture.glide;
  const travelling = new Set(travellers.groups.flat());
  const inBranch = new Set(travellers.branch);
  const pairs = pairBoxes(before, after, travelling);
  const [start, end] = [before, after].map((scene) => new NameIndex(scene));
  const namesOf = (leaves: readonly number[]): SceneName[] =>
    leaves.flatMap((leaf) => mixNames(start, end, leaf, share));

  let landing: CloneScene["landing"];
  const boxes = pairs.map(([old, next]): SceneBox => {
    const known = (old ?? next) as SceneBox;
    const box = mixBoxes(old ?? start.ghostOf(known), next ?? end.ghostOf(known), share);
    const names = namesOf((old?.leaves ?? []).filter((leaf) => !travelling.has(leaf)));
    if (!old || !inBranch.has(old.node)) return { ...box, names };
    if (old.node !== travellers.branch[0]) return { ...box, names, isLit: true };
    landing = next;
    return { ...box, names, isLit: true, edge: box.edge && { ...box.edge, opacity: 1 - gesture.lift } };
  });

  const chips = travellers.groups.map((leaves, rank): SceneBox => {
    const [from, to] = [start.frameOf(leaves), end.frameOf(leaves)];
    landing ??= to;
    const chip = {
      ...mixRectangles(from, to, share),
      node: leaves[0],
      leaves,
      look: boxes[0].look,
      opacity: 0,
      isLit: true,
    };
    // Names that travel straight up or down swing out, so as not to pass over those that stay or each other.
    const swing = Math.abs(to.x - from.x) < chip.width ? (rank === 0 ? 1 : -1) * Math.min(0.6 * chip.width, 6) : 0;
    return shiftedBox({ ...chip, names: namesOf(leaves) }, swing * Math.sin(Math.PI * share));
  });
  return {
    boxes: [...boxes, ...chips],
    extent: mixExtents(before.extent, after.extent, share),
    glow: gesture.glow,
    landing,
  };
}

type BoxPair = readonly [before: SceneBox | undefined, after: SceneBox | undefined];

/** A box stays the same box if it keeps a mutation that stays put, or else its node, or else its place in a swap. */
function pairBoxes(before: CloneScene, after: CloneScene, travelling: ReadonlySet<number>): BoxPair[] {
  const byLeaf = new Map(after.boxes.flatMap((box) => box.leaves.map((leaf) => [leaf, box] as const)));
  const byNode = new Map(after.boxes.map((box) => [box.node, box]));
  const free = new Set(after.boxes);
  const partners = new Map<SceneBox, SceneBox>();
  const pairBy = (find: (box: SceneBox) => SceneBox | undefined): void => {
    for (const box of before.boxes) {
      const partner = partners.has(box) ? undefined : find(box);
      if (partner && free.delete(partner)) partners.set(box, partner);
    }
  };
  pairBy(({ leaves }) => byLeaf.get(leaves.find((leaf) => !travelling.has(leaf)) ?? -1));
  pairBy(({ node }) => byNode.get(node));
  pairBy(({ leaves }) => [...free].find((box) => box.leaves.length > 0 && leaves.length > 0));
  return [
    ...before.boxes.map((box): BoxPair => [box, partners.get(box)]),
    ...[...free].map((box): BoxPair => [undefined, box]),
  ];
}

/** Where each leaf's names are in one scene. */
class NameIndex {
  private readonly homes = new Map<number, SceneBox>();

  constructor(scene: CloneScene) {
    for (const box of scene.boxes) for (const leaf of box.leaves) this.homes.set(leaf, box);
  }

  shown(leaf: number): SceneName[] {
    return (this.homes.get(leaf) as SceneBox).names.filter((name) => name.leaf === leaf);
  }

  /** A name that is left out of its box lies, unseen, on the line that counts the rest. */
  hidden(name: SceneName): SceneName {
    const { x, y } = (this.homes.get(name.leaf) as SceneBox).names.at(-1) as SceneName;
    return { ...name, x, y, opacity: 0 };
  }

  /** Just round the names of some leaves of one clone, or of several tips. */
  frameOf(leaves: readonly number[]): Rectangle {
    const home = this.homes.get(leaves[0]) as SceneBox;
    if (home.leaves.length === leaves.length && leaves.every((leaf) => this.homes.get(leaf) === home)) {
      return { x: home.x, y: home.y, width: home.width, height: home.height };
    }
    const shown = leaves.flatMap((leaf) => this.shown(leaf));
    const { left, right, top, bottom } = enclosing(
      (shown.length > 0 ? shown : home.names.slice(-1)).map(({ x, y, width }) => ({
        left: x - width / 2 - PADDING / 2,
        right: x + width / 2 + PADDING / 2,
        top: y - LINE / 2,
        bottom: y + LINE / 2,
      })),
    );
    return { x: (left + right) / 2, y: top, width: right - left, height: bottom - top };
  }

  /** A box that this scene lacks, unseen where it grows from or melts to: round its names, or in place. */
  ghostOf(box: SceneBox): SceneBox {
    const frame = box.leaves.length > 0 ? this.frameOf(box.leaves) : box;
    const edge = box.edge && { from: frame, turns: [frame], opacity: 0 };
    return { ...box, ...frame, edge, opacity: 0 };
  }
}

function mixNames(start: NameIndex, end: NameIndex, leaf: number, share: number): SceneName[] {
  const [old, next] = [start, end].map((index) => new Map(index.shown(leaf).map((name) => [name.rank, name])));
  return [...new Map([...next, ...old]).values()].map((name) => {
    const [from, to] = [old.get(name.rank) ?? start.hidden(name), next.get(name.rank) ?? end.hidden(name)];
    return {
      ...(share < 0.5 ? from : to),
      ...mixPoints(from, to, share),
      opacity: mix(from.opacity, to.opacity, share),
    };
  });
}

const mixPoints = (from: Turn, to: Turn, share: number): Turn => ({
  x: mix(from.x, to.x, share),
  y: mix(from.y, to.y, share),
});

function mixRectangles(from: Rectangle, to: Rectangle, share: number): Rectangle {
  return {
    ...mixPoints(from, to, share),
    width: mix(from.width, to.width, share),
    height: mix(from.height, to.height, share),
  };
}

function mixBoxes(from: SceneBox, to: SceneBox, share: number): SceneBox {
  // A root's edge is one of no length at its top.
  const edgeOf = (box: SceneBox): Edge => box.edge ?? { from: box, turns: [box], opacity: 0 };
  const edge = (from.edge ?? to.edge) && mixEdges(edgeOf(from), edgeOf(to), share);
  return {
    ...(share < 1 ? from : to),
    ...mixRectangles(from, to, share),
    edge,
    opacity: mix(from.opacity, to.opacity, share),
  };
}

function mixEdges(from: Edge, to: Edge, share: number): Edge {
  const turnOf = ({ turns }: Edge, rank: number): Turn => turns[Math.min(rank, turns.length - 1)];
  const turns = (from.turns.length > to.turns.length ? from : to).turns.map((_, rank) =>
    mixPoints(turnOf(from, rank), turnOf(to, rank), share),
  );
  return { from: mixPoints(from.from, to.from, share), turns, opacity: mix(from.opacity, to.opacity, share) };
}

function mixExtents(from: Extent, to: Extent, share: number): Extent {
  const side = (name: keyof Extent): number => mix(from[name], to[name], share);
  return { left: side("left"), right: side("right"), top: side("top"), bottom: side("bottom") };
}
