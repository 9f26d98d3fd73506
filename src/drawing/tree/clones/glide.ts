import type { CloneStep } from "../../../core/mutation/cloneSteps.ts";
import { type Gesture, mix } from "../gesture.ts";
import { LINE } from "./boxes.ts";
import { type CloneScene, type SceneBox, type SceneName, shiftedBox } from "./cloneScene.ts";
import { mixBoxes, mixExtents, mixPoints, mixRectangles } from "./mixing.ts";
import { NameIndex } from "./nameIndex.ts";
import type { Turn } from "./tidyColumn.ts";

const LONGEST_HOP = 3.5 * LINE;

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

/**
 * The picture on the way from one scene to the next. Its first lit box is the one to watch. Each group, or the branch,
 * steps aside by its detour as it lets go, and back as it takes hold.
 */
export function glide(
  before: CloneScene,
  after: CloneScene,
  travellers: Travellers,
  gesture: Gesture,
  detours: readonly Turn[] = [],
): CloneScene {
  const aside = (box: SceneBox, { x, y }: Turn = { x: 0, y: 0 }): SceneBox =>
    shiftedBox(box, x * gesture.lift, y * gesture.lift);
  const hold = Math.max(0, 1 - 4 * gesture.lift);
  const share = gesture.glide;
  const travelling = new Set(travellers.groups.flat());
  const inBranch = new Set(travellers.branch);
  const pairs = pairBoxes(before, after, travelling);
  const [start, end] = [before, after].map((scene) => new NameIndex(scene));
  const namesOf = (leaves: readonly number[]): SceneName[] =>
    leaves.flatMap((leaf) => mixNames(start, end, leaf, share, travelling.has(leaf)));

  const boxes = pairs.map(([old, next]): SceneBox => {
    const known = (old ?? next) as SceneBox;
    const box = mixBoxes(old ?? start.ghostOf(known), next ?? end.ghostOf(known), share);
    const names = namesOf((old?.leaves ?? []).filter((leaf) => !travelling.has(leaf)));
    // A box that comes or goes with its names would be a second copy of their chip.
    if (!old || !next) return { ...box, names, opacity: box.opacity * (known.leaves.length > 0 ? hold : 1) };
    if (!inBranch.has(old.node)) return { ...box, names };
    const edge = box.edge && { ...box.edge, opacity: old.node === travellers.branch[0] ? hold : 1 };
    return aside({ ...box, names, isLit: true, edge }, detours[0]);
  });
  const chips = travellers.groups.map((leaves, rank): SceneBox => {
    const [from, to] = [start.frameOf(leaves), end.frameOf(leaves)];
    const chip = { ...boxes[0], ...mixRectangles(from, to, share), leaves, edge: undefined, opacity: 0, isLit: true };
    return aside({ ...chip, names: namesOf(leaves) }, detours[rank]);
  });
  return {
    boxes: [...boxes, ...chips],
    extent: mixExtents(before.extent, after.extent, share),
    glow: gesture.glow,
    cover: 1 - hold,
    landing: landingOf(travellers, pairs, boxes),
  };
}

/** The place moves along with the clone that it hangs from. */
function landingOf(
  { groups, branch }: Travellers,
  pairs: readonly BoxPair[],
  boxes: readonly SceneBox[],
): CloneScene["landing"] {
  const isArriving = ([old, next]: BoxPair): boolean =>
    groups.length > 0 ? (next?.leaves.includes(groups[0][0]) ?? false) : old?.node === branch[0];
  const [old, arrival] = pairs.find(isArriving) as readonly [SceneBox | undefined, SceneBox];
  if (groups.length > 0 && old) return { host: boxes[pairs.findIndex(isArriving)] };
  const host = pairs.findIndex(([, next]) => next?.node === arrival.parent);
  if (host < 0) return { place: arrival };
  const [now, final] = [boxes[host], pairs[host][1] as SceneBox];
  return { host: now, place: shiftedBox(arrival, now.x - final.x, now.y + now.height - final.y - final.height) };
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

function mixNames(start: NameIndex, end: NameIndex, leaf: number, share: number, travels: boolean): SceneName[] {
  const [old, next] = [start, end].map((index) => new Map(index.shown(leaf).map((name) => [name.rank, name])));
  return [...new Map([...next, ...old]).values()].map((name) => {
    const [from, to] = [old.get(name.rank) ?? start.hidden(name), next.get(name.rank) ?? end.hidden(name)];
    const shown = share < 0.5 ? from : to;
    const opacity = mix(from.opacity, to.opacity, share);
    const [homeFrom, homeTo] = [start.homeOf(leaf), end.homeOf(leaf)];
    const hop = Math.abs(to.y - homeTo.y - (from.y - homeFrom.y));
    if (travels || hop < LONGEST_HOP) return { ...shown, ...mixPoints(from, to, share), opacity };
    // One that goes to another column of its own box fades across, rather than fly over the others.
    const [home, now] = [share < 0.5 ? homeFrom : homeTo, mixPoints(homeFrom, homeTo, share)];
    return {
      ...shown,
      x: shown.x + now.x - home.x,
      y: shown.y + now.y - home.y,
      opacity: opacity * Math.abs(1 - 2 * share),
    };
  });
}
