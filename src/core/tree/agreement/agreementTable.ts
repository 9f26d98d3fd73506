import { munkres } from "munkres";
import { cheapest } from "../../collections.ts";
import { indexTree, isWithin, rootOf, type Tree, type TreeIndex } from "../tree.ts";

/** A node of the first tree and a node of the second. */
type NodePair = readonly [number, number];

interface Side extends TreeIndex {
  readonly parents: Int32Array;
  readonly leafChildren: readonly (readonly number[])[];
  readonly innerChildren: readonly (readonly number[])[];
}

function sideOf(tree: Tree): Side {
  const index = indexTree(tree);
  return {
    ...index,
    parents: tree.parents,
    leafChildren: index.children.map((nodes) => nodes.filter((node) => node < tree.leafCount)),
    innerChildren: index.children.map((nodes) => nodes.filter((node) => node >= tree.leafCount)),
  };
}

/**
 * For each node of one tree and each of another, the greatest worth of leaves on which their subtrees are equal. Those
 * leaves lie under one child of either node, or else the children of the two nodes are matched one to one.
 */
export class AgreementTable {
  private readonly first: Side;
  private readonly second: Side;
  private readonly leafCount: number;
  /** Only pairs of inner nodes are stored, in rows of this length. */
  private readonly width: number;
  private readonly cells: Float64Array;
  /** For `matched`: what each child of the second node has without an inner partner. */
  private readonly fallbacks: Float64Array;

  /** `worths` has a whole number above 0 for each leaf. */
  constructor(
    first: Tree,
    second: Tree,
    private readonly worths: readonly number[],
  ) {
    this.first = sideOf(first);
    this.second = sideOf(second);
    this.leafCount = first.leafCount;
    this.width = second.parents.length - this.leafCount;
    this.fallbacks = new Float64Array(second.parents.length);
    this.cells = new Float64Array((first.parents.length - this.leafCount) * this.width);
    for (let a = this.leafCount, cell = 0; a <= rootOf(first); a++) {
      for (let b = this.leafCount; b <= rootOf(second); b++) this.cells[cell++] = this.workOut(a, b);
    }
  }

  /** The leaves of an agreement subtree of the greatest worth, in no order. */
  agreeingLeaves(): number[] {
    const leaves: number[] = [];
    const pending: NodePair[] = [[this.first.parents.length - 1, this.second.parents.length - 1]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = pair;
      const worth = this.worthOf(a, b);
      if (Math.min(a, b) < this.leafCount) {
        leaves.push(Math.min(a, b));
        continue;
      }
      const lower = [
        ...this.first.children[a].map((child): NodePair => [child, b]),
        ...this.second.children[b].map((child): NodePair => [a, child]),
      ].find((nodes) => this.worthOf(...nodes) === worth);
      if (lower) pending.push(lower);
      else pending.push(...this.matchedPairs(a, b));
    }
    return leaves;
  }

  private worthOf(a: number, b: number): number {
    const { leafCount } = this;
    if (a < leafCount) return isWithin(this.second, a, b) ? this.worths[a] : 0;
    if (b < leafCount) return isWithin(this.first, b, a) ? this.worths[b] : 0;
    return this.cells[(a - leafCount) * this.width + b - leafCount];
  }

  private workOut(a: number, b: number): number {
    const ours = this.first.children[a];
    const theirs = this.second.children[b];
    let best = 0;
    let sharing = 0;
    for (const child of ours) {
      const worth = this.worthOf(child, b);
      if (worth > 0) sharing++;
      if (worth > best) best = worth;
    }
    if (sharing < 2) return best;
    for (const child of theirs) best = Math.max(best, this.worthOf(a, child));
    if (ours.length > 2 || theirs.length > 2) return Math.max(best, this.matched(a, b).worth);
    return Math.max(
      best,
      this.worthOf(ours[0], theirs[0]) + this.worthOf(ours[1], theirs[1]),
      this.worthOf(ours[0], theirs[1]) + this.worthOf(ours[1], theirs[0]),
    );
  }

  /**
   * The best matching of the children of two nodes. A leaf has only one possible partner, so leaves never compete for
   * more than that: each inner child falls back on its best leaf, and only inner children need an assignment.
   */
  private matched(a: number, b: number): { worth: number; links: readonly Link[] } {
    const { first, second, fallbacks } = this;
    let worth = 0;
    for (const leaf of first.leafChildren[a]) if (second.parents[leaf] === b) worth += this.worths[leaf];
    for (const column of second.innerChildren[b]) {
      fallbacks[column] = this.bestWithin(second, column, first.leafChildren[a]);
      worth += fallbacks[column];
    }
    const gains: Link[] = [];
    for (const row of first.innerChildren[a]) {
      const fallback = this.bestWithin(first, row, second.leafChildren[b]);
      worth += fallback;
      for (const column of second.innerChildren[b]) {
        const weight = this.worthOf(row, column) - fallback - fallbacks[column];
        if (weight > 0) gains.push({ row, column, weight });
      }
    }
    const links = heaviestMatching(gains);
    for (const { weight } of links) worth += weight;
    return { worth, links };
  }

  private matchedPairs(a: number, b: number): NodePair[] {
    const { first, second } = this;
    const { links } = this.matched(a, b);
    const fallenBack = (side: Side, node: number, leaves: readonly number[], linked: readonly number[]): number[] =>
      side.innerChildren[node].flatMap((child) => {
        const best = linked.includes(child) ? 0 : this.bestWithin(side, child, leaves);
        return leaves.find((leaf) => this.worths[leaf] === best && isWithin(side, leaf, child)) ?? [];
      });
    const [rows, columns] = [links.map(({ row }) => row), links.map(({ column }) => column)];
    return [
      ...first.leafChildren[a].filter((leaf) => second.parents[leaf] === b),
      ...fallenBack(first, a, second.leafChildren[b], rows),
      ...fallenBack(second, b, first.leafChildren[a], columns),
    ]
      .map((leaf): NodePair => [leaf, leaf])
      .concat(links.map(({ row, column }) => [row, column]));
  }

  /** The greatest worth of one of the leaves under a node; 0 if none is there. */
  private bestWithin(side: Side, node: number, leaves: readonly number[]): number {
    let best = 0;
    for (const leaf of leaves) if (this.worths[leaf] > best && isWithin(side, leaf, node)) best = this.worths[leaf];
    return best;
  }
}

interface Link {
  readonly row: number;
  readonly column: number;
  /** Above 0. */
  readonly weight: number;
}

/** Up to so many links, trying every choice is quicker than setting up an assignment problem. */
const FEW_LINKS = 6;

/** The links of the greatest total weight among which no two share a row or a column. */
export function heaviestMatching(links: readonly Link[]): readonly Link[] {
  if (links.length < 2) return links;
  return links.length <= FEW_LINKS ? byTrying(links) : byAssignment(links);
}

function byTrying(links: readonly Link[]): readonly Link[] {
  const choices: { links: readonly Link[]; weight: number }[] = [{ links: [], weight: 0 }];
  for (const link of links) {
    for (const choice of choices.slice()) {
      if (choice.links.some(({ row, column }) => row === link.row || column === link.column)) continue;
      choices.push({ links: [...choice.links, link], weight: choice.weight + link.weight });
    }
  }
  return cheapest(choices, ({ weight }) => -weight).links;
}

function byAssignment(links: readonly Link[]): Link[] {
  const rows = new Map<number, number>();
  const columns = new Map<number, number>();
  const placeIn = (places: Map<number, number>, key: number): number =>
    places.get(key) ?? places.set(key, places.size).size - 1;
  const cells = links.map(({ row, column }) => [placeIn(rows, row), placeIn(columns, column)]);
  const costs = Array.from(rows, () => new Array<number>(columns.size).fill(0));
  for (const [rank, [row, column]] of cells.entries()) costs[row][column] = -links[rank].weight;
  const columnOf = new Map(munkres(costs));
  return links.filter((_, rank) => columnOf.get(cells[rank][0]) === cells[rank][1]);
}
