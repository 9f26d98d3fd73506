import { cheapest } from "../../../core/collections.ts";
import { NONE } from "../../../core/tree/tree.ts";
import { type Box, boxOf, LEVEL } from "./boxes.ts";
import type { Contents } from "./cards.ts";
import type { DrawnClones } from "./drawnClones.ts";
import { type Slot, type Spacing, type Turn, tidyColumn } from "./tidyColumn.ts";

/** How a tree is folded to fit its frame. One shape serves a whole sequence, so that the picture holds still. */
export interface Shape extends Spacing {
  /** A clone of more names shows the first of them, and counts the rest. */
  readonly mostNames: number;
  /** Long names are not shortened. */
  readonly isUncut?: boolean;
  /** The trunk goes on in a new column at its first clone with at most this many leaves, for each of these, descending. */
  readonly breaks: readonly number[];
}

export interface PlacedClone extends Slot, Box {
  readonly node: number;
  readonly parent: number;
  readonly leaves: readonly number[];
  readonly height: number;
}

/** The root's top is at 0, 0. */
export interface Extent {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface CloneLayout {
  /** By node, parents first. */
  readonly clones: ReadonlyMap<number, PlacedClone>;
  readonly extent: Extent;
}

const GUTTER = 1.5;
/** Later columns start this far down, under the line that leads to them. */
const COLUMN_DROP = 3 * LEVEL;

/** From the root, always into the child with the most leaves. */
export function trunkOf({ nodes, children, sizes }: DrawnClones): number[] {
  const trunk = [nodes[0]];
  for (const node of trunk) {
    const below = children.get(node) ?? [];
    if (below.length > 0) trunk.push(cheapest(below.toReversed(), (child) => -(sizes.get(child) ?? 0)));
  }
  return trunk;
}

export function layOutClones(drawn: DrawnClones, contents: Contents, shape: Shape): CloneLayout {
  const { nodes, children, members, sizes, captions } = drawn;
  const boxes = new Map(
    nodes.map((node) => [
      node,
      boxOf(members.get(node) ?? [], contents, shape.mostNames, captions?.get(node), shape.isUncut),
    ]),
  );
  const parents = new Map(nodes.flatMap((node) => (children.get(node) ?? []).map((child) => [child, node] as const)));
  const trunk = shape.breaks.length > 0 ? trunkOf(drawn).slice(1) : [];
  const breaks = shape.breaks.flatMap((size) => trunk.find((node) => (sizes.get(node) ?? 0) <= size) ?? []);
  const tops = new Set([nodes[0], ...breaks]);
  const childrenOf = (node: number): number[] => (children.get(node) ?? []).filter((child) => !tops.has(child));

  const clones = new Map<number, PlacedClone>();
  for (const top of tops) {
    const column = [top];
    for (const node of column) column.push(...childrenOf(node));
    const placed = [...tidyColumn(column, childrenOf, boxes, shape)].map(([node, position]): PlacedClone => {
      const box = boxes.get(node) as Box;
      const parent = parents.get(node) ?? NONE;
      return { ...box, ...position, node, parent, leaves: members.get(node) ?? [], height: box.levels * LEVEL };
    });
    for (const clone of clones.size === 0 ? placed : besideOthers(placed, clones)) clones.set(clone.node, clone);
  }
  return { clones, extent: extentOf([...clones.values()]) };
}

/** Moves a column to the right of those before it, and leads the edge into it up through the gutter. */
function besideOthers(column: readonly PlacedClone[], others: ReadonlyMap<number, PlacedClone>): PlacedClone[] {
  const gutter = extentOf([...others.values()]).right + GUTTER;
  const shift = gutter + GUTTER - extentOf(column).left;
  const moved = ({ x, y }: Turn): Turn => ({ x: x + shift, y: y + COLUMN_DROP });
  const parent = others.get(column[0].parent) as PlacedClone;
  const wayIn = [
    { x: gutter, y: parent.y + parent.height + 0.8 * LEVEL },
    { x: shift, y: LEVEL },
  ];
  return column.map((clone, rank) => ({
    ...clone,
    ...moved(clone),
    turns: rank === 0 ? wayIn : clone.turns.map(moved),
  }));
}

function extentOf(clones: readonly PlacedClone[]): Extent {
  return enclosing(
    clones.map(({ x, y, width, height, turns }) => ({
      left: x - width / 2,
      right: x + width / 2,
      top: y,
      bottom: Math.max(y + height, turns[0]?.y ?? 0),
    })),
  );
}

export function enclosing(extents: readonly Extent[]): Extent {
  return extents.reduce((all, one) => ({
    left: Math.min(all.left, one.left),
    right: Math.max(all.right, one.right),
    top: Math.min(all.top, one.top),
    bottom: Math.max(all.bottom, one.bottom),
  }));
}
