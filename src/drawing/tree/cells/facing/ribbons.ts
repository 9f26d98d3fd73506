import { clamp } from "../../../../core/collections.ts";
import type { Matches } from "../../../../core/tree/agreement/bestMatches.ts";
import { identicalSubtrees } from "../../../../core/tree/sharedClusters.ts";
import { indexTree, isWithin, NONE, rootOf, type Tree } from "../../../../core/tree/tree.ts";
import { colour, filled, type Mark, tidy } from "../../../marks.ts";
import type { Projection } from "../projection.ts";

/** Rows of the left tree, and the rows of the right one that they are joined to. */
export interface Ribbon {
  /** A `clade` has about the same leaves in both trees. The other two are leaves that lie side by side in both. */
  readonly kind: "clade" | "run" | "stray";
  readonly firsts: readonly [number, number];
  readonly sizes: [number, number];
}

/** From this fit on, two clades count as nearly the same. */
export const NEARLY = 0.8;

/** Two trees as they are drawn, with the first row of each node. */
export interface Faced {
  readonly trees: readonly Tree[];
  readonly matches: readonly Matches[];
  readonly firstRows: readonly (readonly number[])[];
}

/**
 * The largest clades that agree, and then the leaves that those leave over. A clade of up to `mostRows` agrees if it
 * nearly fits its match. A larger one must be the very same subtree, or its ribbon would hide what differs inside it.
 */
export function ribbonsOf(
  { trees, matches, firstRows }: Faced,
  mostRows: number,
  strays: ReadonlySet<number>,
): Ribbon[] {
  const [left, right] = trees;
  const [own, theirs] = [indexTree(left), indexTree(right)];
  const [{ partners, fits }, back] = matches;
  const identical = identicalSubtrees(left, right);
  const strayCounts = Array.from(left.parents, (_, node) => Number(strays.has(node)));
  for (let node = 0; node < rootOf(left); node++) strayCounts[left.parents[node]] += strayCounts[node];
  const ribbons: Ribbon[] = [];
  const holders = new Array<number>(left.parents.length).fill(NONE);
  const loose: number[] = [];
  for (let node = rootOf(left) - 1; node >= 0; node--) {
    const holder = holders[left.parents[node]];
    const partner = partners[node];
    holders[node] = holder;
    if (node < left.leafCount) {
      if (holder === NONE || !isWithin(theirs, node, partners[holder])) loose.push(node);
      continue;
    }
    const isNear = own.sizes[node] <= mostRows && fits[node] >= NEARLY && back.partners[partner] === node;
    if (holder !== NONE || !(identical[node] || isNear) || strayCounts[node] > (1 - NEARLY) * own.sizes[node]) continue;
    holders[node] = node;
    const firsts = [firstRows[0][node], firstRows[1][partner]] as const;
    ribbons.push({ kind: "clade", firsts, sizes: [own.sizes[node], theirs.sizes[partner]] });
  }
  let run: Ribbon | undefined;
  for (const leaf of loose.sort((a, b) => firstRows[0][a] - firstRows[0][b])) {
    const kind = strays.has(leaf) ? "stray" : "run";
    const firsts = [firstRows[0][leaf], firstRows[1][leaf]] as const;
    const isNext = (side: number): boolean => run !== undefined && run.firsts[side] + run.sizes[side] === firsts[side];
    if (mostRows > 0 && run?.kind === kind && isNext(0) && isNext(1)) run.sizes.fill(run.sizes[0] + 1);
    else {
      run = { kind, firsts, sizes: [1, 1] };
      ribbons.push(run);
    }
  }
  return ribbons;
}

const LOOKS = {
  unknown: ["quiet", 0.45],
  run: ["matched", 0.3],
  clade: ["matched", 0.35],
  stray: ["moving", 0.6],
  aside: ["moving", 0.2],
  chosen: ["moving", 0.9],
  lit: ["ink", 0.6],
} as const;

/** `sides` are the two projections, and `ends` the pixels between which the ribbons run. */
export function ribbonMarks(
  name: keyof typeof LOOKS,
  ribbons: readonly Ribbon[],
  sides: readonly Projection[],
  ends: readonly [number, number],
): Mark {
  const [{ rowHeight, viewport }] = sides;
  const [start, end, middle] = [...ends, (ends[0] + ends[1]) / 2].map(tidy);
  const thinnest = clamp(rowHeight, 0.4, 1.2);
  // A gap between neighbours tells them apart, where there is room for one.
  const gapOf = (size: number): number =>
    rowHeight > 6 ? rowHeight : name === "clade" && size * rowHeight > 12 ? 2 : 0;
  const drawn = new Set<number>();
  let d = "";
  for (const { firsts, sizes } of ribbons) {
    const [from, to] = [0, 1].map((side) => sides[side].y(firsts[side] + (sizes[side] - 1) / 2));
    const [left, right] = sizes.map((size) => Math.max(thinnest, size * rowHeight - gapOf(size)) / 2);
    const isInView = (y: number, half: number): boolean => y + half > 0 && y - half < viewport.height;
    if (!isInView(from, left) && !isInView(to, right)) continue;
    const key = Math.round(from) * 2 ** 21 + Math.round(to);
    if (left < 1 && drawn.has(key)) continue;
    drawn.add(key);
    const [a, b, c, e] = [from - left, to - right, to + right, from + left].map(tidy);
    d += `M${start},${a}C${middle},${a} ${middle},${b} ${end},${b}V${c}C${middle},${c} ${middle},${e} ${start},${e}Z`;
  }
  const [fill, opacity] = LOOKS[name];
  // The outline keeps a thin ribbon from vanishing where it is steep.
  const outline = {
    stroke: colour(fill),
    "stroke-width": name === "clade" || (name === "run" && rowHeight < 2) ? 0 : tidy(thinnest / 2),
  };
  return filled(`links ${name}`, d, fill, { class: `links ${name}`, opacity, ...outline });
}
