import { groupBy, range, sumOf } from "../collections.ts";
import { indexTree, leavesOf, rootOf, type Tree, type TreeIndex } from "../tree/tree.ts";
import { addSurplus, type Balanceable, balanceGroups } from "./balanceGroups.ts";
import { DisjointSets } from "./disjointSets.ts";
import { type NodePair, NodePairs, sizeOf } from "./nodePairs.ts";
import { Shapes } from "./shapes.ts";

/** An almost v-tree: the node v, and those of its children that are kept. */
interface Forest {
  readonly node: number;
  readonly children: readonly number[];
}

/** A maximum common almost v-tree. */
export interface Mcat {
  /** Ascending. A single leaf when the trees have nothing larger in common. */
  readonly leaves: readonly number[];
  /** Where the match lies in each tree. */
  readonly forests: readonly Forest[];
  /** Whether a search limit was reached, so that a larger match may exist. */
  readonly capped: boolean;
}

/** Children of a node of the first tree that must be taken together. */
interface Group extends Balanceable {
  readonly children: readonly number[];
}

/** One node in each tree looked at so far, and the groups that are usable in all of them. */
interface Placing {
  readonly nodes: readonly number[];
  readonly groups: readonly Group[];
}

const MAX_PLACINGS = 4096;

/** The MCAT of two or more trees on the same two or more leaves. */
export function findMcat(trees: readonly Tree[], shapes: Shapes = new Shapes()): Mcat {
  const [first] = trees;
  const index = indexTree(first);
  const pairs: NodePairs[] = [];
  const pairsWith = (other: number): NodePairs => (pairs[other] ??= new NodePairs(first, trees[other], shapes));
  let best = { size: 1, nodes: trees.map((tree) => tree.parents[0]), children: [0] };
  let capped = false;

  // Large nodes first, so that most of the others can be dismissed by their size.
  const inner = range(rootOf(first) + 1).slice(first.leafCount);
  for (const node of inner.sort((a, b) => index.sizes[b] - index.sizes[a])) {
    if (index.sizes[node] <= best.size) break;
    // The bounds are cheap and dismiss most nodes, so every tree is asked before any groups are formed.
    const nodePairs: NodePair[][] = [];
    while (nodePairs.length < trees.length - 1 && nodePairs.at(-1)?.length !== 0) {
      nodePairs.push(pairsWith(nodePairs.length + 1).at(node, best.size));
    }
    if (nodePairs.at(-1)?.length === 0) continue;

    let placings: Placing[] = [];
    for (let other = 1; other < trees.length && (other === 1 || placings.length > 0); other++) {
      const options = nodePairs[other - 1].map((pair) => ({
        nodes: [node, pair.other],
        groups: groupsOf(pair, pairsWith(other), other, first, shapes),
      }));
      const combined =
        other === 1 ? options : placings.flatMap((placing) => options.map((option) => combine(placing, option, index)));
      placings = combined.filter((placing) => leafCountOf(placing.groups) > best.size);
      if (placings.splice(MAX_PLACINGS).length > 0) capped = true;
    }
    for (const { nodes, groups } of placings) {
      const balance = balanceGroups(groups);
      const size = leafCountOf(balance.chosen);
      capped ||= balance.capped;
      if (size > best.size)
        best = { size, nodes: [...nodes], children: balance.chosen.flatMap((group) => group.children) };
    }
  }

  const leaves = best.children.flatMap((child) => leavesOf(first, child)).sort((a, b) => a - b);
  const isMatched = new Set(leaves);
  const forests = best.nodes.map((node, tree) => {
    const { children, firstLeaves } = indexTree(trees[tree]);
    return { node, children: children[node].filter((child) => isMatched.has(firstLeaves[child])) };
  });
  return { leaves, forests, capped };
}

const leafCountOf = (groups: readonly Group[]): number => sumOf(groups.map((group) => group.size));

function groupsOf(pair: NodePair, pairs: NodePairs, other: number, first: Tree, shapes: Shapes): Group[] {
  const firstShapes = shapes.of(first);
  return pairs.usableGroups(pair).map(({ children, otherChildren }) => {
    const surplus = new Map<string, number>();
    // The commonest group by far: one subtree on each side, with the same shape.
    const isPlain = children.length === 1 && firstShapes[children[0]] === pairs.otherShapes[otherChildren[0]];
    if (!isPlain) {
      for (const child of children) addSurplus(surplus, `${other}:${firstShapes[child]}`, 1);
      for (const child of otherChildren) addSurplus(surplus, `${other}:${pairs.otherShapes[child]}`, -1);
    }
    return { children, size: sizeOf(children, indexTree(first)), surplus };
  });
}

/** Merges the groups of two placings that share a child, and keeps those that both placings cover entirely. */
function combine(placing: Placing, option: Placing, index: TreeIndex): Placing {
  const nodes = [...placing.nodes, option.nodes[1]];
  const all = [...placing.groups, ...option.groups];
  const addsNothing = (group: Group): boolean => group.children.length === 1 && group.surplus.size === 0;
  if (option.groups.every(addsNothing)) {
    const allowed = new Set(option.groups.map((group) => group.children[0]));
    return { nodes, groups: placing.groups.filter((group) => group.children.every((child) => allowed.has(child))) };
  }
  const connected = new DisjointSets();
  for (const { children } of all) for (const child of children) connected.join(children[0], child);
  const groups: Group[] = [];
  for (const parts of groupBy(all, (group) => connected.leaderOf(group.children[0])).values()) {
    const children = [...new Set(parts.flatMap((part) => part.children))];
    const size = sizeOf(children, index);
    if (leafCountOf(parts) !== 2 * size) continue;
    const surplus = new Map<string, number>();
    for (const part of parts) for (const [shape, count] of part.surplus) addSurplus(surplus, shape, count);
    groups.push({ children, size, surplus });
  }
  return { nodes, groups };
}
