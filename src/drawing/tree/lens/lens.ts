import { cheapest, lastThat, range } from "../../../core/collections.ts";
import { NONE } from "../../../core/tree/tree.ts";
import type { Folds } from "../cells/folds.ts";
import { type OrderedTree, preorder } from "../leafOrder.ts";

/** What a lens must show as it is. */
export interface Focus {
  /** Nodes that keep a row, or rows, of their own. */
  readonly anchors: readonly number[];
  /** Leaves that are named in the captions. */
  readonly leaves: readonly number[];
}

/** A way to fold a tree, which holds for all the moves of its focus. */
export interface Lens {
  readonly folds: Folds;
  /** For each leaf, the leaf whose row it is in. */
  readonly rowLeaves: readonly number[];
  /** The leaves whose row is a contracted match. */
  readonly flagged: ReadonlySet<number>;
  readonly rows: number;
}

/** What one level of the tree counts for against one row, in the nearness of a leaf to the focus. */
const ROWS_PER_LEVEL = 3;

/** Folds one tree in many ways. Inside, nodes go by their rank in the drawn order, parents first. */
export class LensMaker {
  private readonly nodes: readonly number[];
  private readonly rankOf: Map<number, number>;
  private readonly parents: Int32Array;
  private readonly leafRanks: readonly number[];

  /** `pieces` has, for each leaf, the contracted match that it is in, or `NONE`. */
  constructor(
    private readonly ordered: OrderedTree,
    private readonly pieces: readonly number[],
  ) {
    this.nodes = preorder(ordered);
    this.rankOf = new Map(this.nodes.map((node, rank) => [node, rank]));
    this.parents = new Int32Array(this.nodes.length).fill(NONE);
    this.nodes.forEach((node, rank) => {
      for (const child of ordered.children[node]) this.parents[this.rankOf.get(child) as number] = rank;
    });
    this.leafRanks = range(this.nodes.length).filter((rank) => this.nodes[rank] < ordered.leafCount);
  }

  /** The focus, with as many of the `wanted` leaves, taken in order, as leave it at most `room` rows. */
  fill({ anchors, leaves }: Focus, wanted: readonly number[], room: number): Lens {
    const withFirst = (count: number): Lens => this.fold({ anchors, leaves: leaves.concat(wanted.slice(0, count)) });
    const whole = withFirst(wanted.length);
    return whole.rows <= room ? whole : withFirst(lastThat(0, wanted.length, (count) => withFirst(count).rows <= room));
  }

  /** All the leaves, the nearest to the focus first. */
  byNearness({ anchors, leaves }: Focus): number[] {
    const { parents, leafRanks, nodes } = this;
    const levels = new Float64Array(nodes.length).fill(nodes.length);
    for (const rank of this.ranksOf([...anchors, ...leaves])) levels[rank] = 0;
    for (let rank = nodes.length - 1; rank > 0; rank--)
      levels[parents[rank]] = Math.min(levels[parents[rank]], levels[rank] + 1);
    for (let rank = 1; rank < nodes.length; rank++) levels[rank] = Math.min(levels[rank], levels[parents[rank]] + 1);
    const gaps = leafRanks.map((rank) => (levels[rank] === 0 ? 0 : nodes.length));
    for (let row = 1; row < gaps.length; row++) gaps[row] = Math.min(gaps[row], gaps[row - 1] + 1);
    for (let row = gaps.length - 2; row >= 0; row--) gaps[row] = Math.min(gaps[row], gaps[row + 1] + 1);
    const costs = leafRanks.map((rank, row) => ROWS_PER_LEVEL * levels[rank] + gaps[row]);
    return range(costs.length)
      .sort((a, b) => costs[a] - costs[b])
      .map((row) => nodes[leafRanks[row]]);
  }

  /** The fewest rows that show the focus: whatever else hangs together, or along one path, becomes one wedge. */
  fold(focus: Focus): Lens {
    const { nodes, pieces } = this;
    const { keys, attachments } = this.rowKeys(focus);
    const runs: number[][] = [];
    for (const [row, rank] of this.leafRanks.entries()) {
      if (row === 0 || keys[rank] !== keys[this.leafRanks[row - 1]]) runs.push([]);
      runs[runs.length - 1].push(rank);
    }
    const folds = this.leafRanks.map(() => 0);
    const rowLeaves = folds.slice();
    const flagged = new Set<number>();
    for (const run of runs) {
      // A wedge along a path is named by, and hangs at, its end that is nearest to what is shown.
      const leaf = nodes[cheapest(run, (rank) => nodes[rank] - attachments[rank] * folds.length)];
      folds[leaf] = run.length;
      for (const rank of run) rowLeaves[nodes[rank]] = leaf;
      if (pieces[leaf] !== NONE && run.every((rank) => pieces[nodes[rank]] === pieces[leaf])) flagged.add(leaf);
    }
    return { folds: Object.assign(folds, { rowLeaves }), rowLeaves, flagged, rows: runs.length };
  }

  /** Neighbouring leaves with one key share a row. `attachments` has the shown node that each hangs from. */
  private rowKeys({ anchors, leaves }: Focus): { keys: Int32Array; attachments: Int32Array } {
    const { parents, nodes } = this;
    const count = nodes.length;
    const isAnchor = new Uint8Array(count);
    for (const rank of this.ranksOf(anchors)) isAnchor[rank] = 1;
    const isShown = isAnchor.slice();
    for (const rank of this.ranksOf(leaves)) isShown[rank] = 1;
    const pieceOf = this.piecesOfNodes(isAnchor);
    // For a shown node, the first at or below it where the path forks or ends.
    const stops = new Int32Array(count).fill(NONE);
    for (let rank = count - 1; rank >= 0; rank--) {
      if (!isShown[rank]) continue;
      if (stops[rank] === NONE || isAnchor[rank]) stops[rank] = rank;
      if (rank === 0) break;
      stops[parents[rank]] = stops[parents[rank]] === NONE ? stops[rank] : parents[rank];
      isShown[parents[rank]] = 1;
    }
    const [keys, attachments] = [new Int32Array(count), new Int32Array(count)];
    for (let rank = 1; rank < count; rank++) {
      const parent = parents[rank];
      const isInside = !isShown[parent] || pieceOf[parent] !== NONE;
      attachments[rank] = isInside ? attachments[parent] : parent;
      if (isInside) keys[rank] = keys[parent];
      else if (!isShown[rank]) keys[rank] = (stops[parent] === parent ? 1 : 2) * count + stops[parent];
      else if (pieceOf[rank] !== NONE && !isAnchor[rank]) keys[rank] = -1 - parent - count * pieceOf[rank];
      else keys[rank] = rank;
    }
    return { keys, attachments };
  }

  /** For each node, the match that holds all of it, unless something inside it must be seen. */
  private piecesOfNodes(isAnchor: Uint8Array): number[] {
    const { parents, nodes, pieces, ordered } = this;
    const pieceOf: (number | undefined)[] = nodes.map((node) => (node < ordered.leafCount ? pieces[node] : undefined));
    for (let rank = nodes.length - 1; rank > 0; rank--) {
      const isAlike = !isAnchor[rank] && (pieceOf[parents[rank]] ?? pieceOf[rank]) === pieceOf[rank];
      pieceOf[parents[rank]] = isAlike ? pieceOf[rank] : NONE;
    }
    return pieceOf as number[];
  }

  /** Nodes that are born later have no rank, and need none: they are made of anchors. */
  private ranksOf(nodes: readonly number[]): number[] {
    return nodes.flatMap((node) => this.rankOf.get(node) ?? []);
  }
}
