import type { Round } from "../../../core/mcat/mcatSequence.ts";
import type { MutationTree } from "../../../core/mutation/mutationTree.ts";
import { judgeClones } from "../../../core/mutation/placements.ts";
import { buildMappedTree } from "../../../core/tree/buildTree.ts";
import { NONE } from "../../../core/tree/tree.ts";
import type { Tone } from "../../marks.ts";
import { type OrderedTree, preorder } from "../leafOrder.ts";

/** The clones of a mutation tree in the order drawn. They keep the node numbers of the cell tree. */
export interface DrawnClones {
  /** Parents first, and from left to right. */
  readonly nodes: readonly number[];
  readonly children: ReadonlyMap<number, readonly number[]>;
  /** The leaves in each clone. */
  readonly members: ReadonlyMap<number, readonly number[]>;
  /** How many leaves lie in or below each clone. */
  readonly sizes: ReadonlyMap<number, number>;
  readonly captions?: ReadonlyMap<number, string>;
}

export function drawnClones(ordered: OrderedTree, tips: Uint8Array): DrawnClones {
  const isClone = (node: number): boolean => tips[node] !== 0;
  const nodes = preorder(ordered).filter(isClone);
  const children = new Map<number, number[]>();
  const members = new Map<number, number[]>();
  const sizes = new Map<number, number>();
  for (const node of nodes.toReversed()) {
    const below = ordered.children[node].filter(isClone);
    const own = node < ordered.leafCount ? [node] : ordered.children[node].filter((child) => !isClone(child));
    children.set(node, below);
    members.set(node, own);
    sizes.set(
      node,
      below.reduce((size, child) => size + (sizes.get(child) as number), own.length),
    );
  }
  return { nodes, children, members, sizes };
}

/** How a clone and the edge into it are drawn. */
export interface CloneLook {
  readonly box: Tone;
  readonly edge: Tone;
  /** The box is dashed: its mutations are not firmly one clone. */
  readonly isOpen?: boolean;
  /** The edge is dashed: the box is somewhere below its parent. */
  readonly isLoose?: boolean;
  /** To write beside the edge. */
  readonly share?: string;
}

export type Looks = (node: number) => CloneLook;

export const PLAIN_LOOKS: Looks = () => ({ box: "plain", edge: "plain" });

/** The clones and edges that `other` has too are quiet, and the rest in conflict. */
export function looksAgainst(ordered: OrderedTree, tips: Uint8Array, other: MutationTree): Looks {
  const parents = new Array<number>(ordered.children.length).fill(NONE);
  for (const node of preorder(ordered)) for (const child of ordered.children[node]) parents[child] = node;
  const { tree, nodeOf } = buildMappedTree(ordered.leafCount, parents);
  const { hasEdge, isSame } = judgeClones({ ...tree, tips }, other);
  const toneIf = (agrees: boolean): Tone => (agrees ? "quiet" : "conflict");
  return (node) => ({ box: toneIf(isSame[nodeOf[node]]), edge: toneIf(hasEdge[nodeOf[node]]) });
}

type Band = "matched" | "contracted";

/** For each leaf: whether it is in the match of round `current` or was contracted earlier, and in which round. */
export type Bands = readonly ({ readonly band: Band; readonly round: number } | undefined)[];

export function bandsAt(
  rounds: readonly Pick<Round, "leaves" | "carriedTo">[],
  current: number,
  leafCount: number,
): Bands {
  const bands = new Array<Bands[number]>(leafCount).fill(undefined);
  rounds.slice(0, current + 1).forEach(({ leaves, carriedTo }, round) => {
    // A round that only carries a piece has no match.
    if (carriedTo) return;
    const band = { band: round === current ? "matched" : "contracted", round } as const;
    for (const leaf of leaves) bands[leaf] = band;
  });
  return bands;
}
