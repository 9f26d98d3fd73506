import { type HierarchyNode, hierarchy, tree } from "d3-hierarchy";
import { sumOf } from "../../../core/collections.ts";
import { type Box, LEVEL } from "./boxes.ts";

/** Goes down (or up) to `y`, then across to `x`. */
export interface Turn {
  readonly x: number;
  readonly y: number;
}

export interface Slot {
  /** The middle of the box's top edge. */
  readonly x: number;
  readonly y: number;
  /** The way from the bottom of its parent to above it. */
  readonly turns: readonly Turn[];
}

export interface Spacing {
  /** The levels between a parent and an only child; siblings get one more, for the line that joins them. */
  readonly gap: number;
  /** Siblings that together are wider than this go in several rows. */
  readonly rowWidth: number;
}

/**
 * d3's tidy layout takes nodes of one height, so each box, gap and stem is a pile of slabs one level high. A subtree
 * then has the same shape wherever it hangs.
 */
type Slab = HierarchyNode<{ readonly width: number }>;

interface Pile {
  readonly top: Slab;
  readonly bottom: Slab;
}

interface Subtree {
  readonly top: Slab;
  readonly levels: number;
  /** Roughly its width. */
  readonly spread: number;
}

/** Places the clones of one column, given parents first, with the first at 0, 0. */
export function tidyColumn(
  nodes: readonly number[],
  childrenOf: (node: number) => readonly number[],
  boxes: ReadonlyMap<number, Box>,
  spacing: Spacing,
): Map<number, Slot> {
  const siblingGap = 0.3 + 0.5 * spacing.gap;
  const subtrees = new Map<number, Subtree>();
  // For each child, the top slab of every gap and stem on the way to it.
  const ways = new Map<number, Slab[]>();
  const subtreeOf = (node: number): Subtree => subtrees.get(node) as Subtree;

  for (const node of nodes.toReversed()) {
    const box = boxes.get(node) as Box;
    const gap = spacing.gap + Number(childrenOf(node).length > 1);
    const own = pile(box.width, box.levels);
    const rows = intoRows(childrenOf(node), (child) => subtreeOf(child).spread, spacing.rowWidth);
    const stems: Slab[] = [];
    let [above, levels, spread] = [own.bottom, box.levels, box.width + siblingGap];
    for (const row of rows) {
      const heads = row.map((child) => {
        const head = pile((boxes.get(child) as Box).width, gap);
        hang(head.bottom, [subtreeOf(child).top]);
        ways.set(child, [...stems, head.top]);
        return head.top;
      });
      const rowLevels = gap + Math.max(...row.map((child) => subtreeOf(child).levels));
      // The next row hangs from a stem that runs down through the middle of this one.
      const stem = row === rows.at(-1) ? undefined : pile(0, rowLevels);
      hang(above, stem ? heads.toSpliced(Math.ceil(heads.length / 2), 0, stem.top) : heads);
      if (stem) stems.push(stem.top);
      above = stem?.bottom ?? above;
      levels += rowLevels;
      spread = Math.max(spread, sumOf(row.map((child) => subtreeOf(child).spread)));
    }
    subtrees.set(node, { top: own.top, levels, spread });
  }

  const root = subtreeOf(nodes[0]).top;
  root.eachBefore((slab) => Object.assign(slab, { depth: (slab.parent?.depth ?? -1) + 1 }));
  tree<Slab["data"]>()
    .nodeSize([1, LEVEL])
    .separation((a, b) => (a.data.width + b.data.width) / 2 + siblingGap)(root);
  const turnAt = ({ x = 0, y = 0 }: Slab): Turn => ({ x, y: y + 0.8 * LEVEL });
  return new Map(
    nodes.map((node) => {
      const { x = 0, y = 0 } = subtreeOf(node).top;
      return [node, { x, y, turns: ways.get(node)?.map(turnAt) ?? [] }];
    }),
  );
}

/** Linked by hand, since `hierarchy` takes quadratic time on a long chain. */
function pile(width: number, levels: number): Pile {
  const top = hierarchy({ width });
  let bottom = top;
  for (let level = 1; level < levels; level++) [bottom] = hang(bottom, [hierarchy({ width })]);
  return { top, bottom };
}

function hang(parent: Slab, children: Slab[]): Slab[] {
  for (const child of children) child.parent = parent;
  parent.children = children;
  return children;
}

/** Fills each row in turn, so that a change leaves the rows before it alone. Two siblings always stay side by side. */
function intoRows(
  children: readonly number[],
  spreadOf: (node: number) => number,
  rowWidth: number,
): (readonly number[])[] {
  if (children.length === 0) return [];
  const rows: number[][] = [[]];
  let filled = 0;
  for (const child of children) {
    if (rows[rows.length - 1].length >= 2 && filled + spreadOf(child) > rowWidth) {
      rows.push([]);
      filled = 0;
    }
    rows[rows.length - 1].push(child);
    filled += spreadOf(child);
  }
  return rows;
}
