// The move and the distance, written again from their definitions on nested lists, with nothing from src/.
import { canonical } from "./trees.ts";

const isLeaf = (node) => typeof node === "string";
const node = (children) => (children.length === 1 ? children[0] : children);
const except = (children, ...ranks) => children.filter((_, rank) => !ranks.includes(rank));

export const leavesOfNested = (tree) => [tree].flat(Number.POSITIVE_INFINITY).sort();

/** Every tree one move away, with the kind of the move and the leaves that made it. */
export function neighbours(tree) {
  if (isLeaf(tree)) return [];
  const found = [];
  const add = (kind, mover, result) => found.push({ kind, leaves: leavesOfNested(mover), tree: result });
  tree.forEach((child, rank) => {
    if (tree.length > 2) add("lift", child, [child, except(tree, rank)]);
    tree.forEach((sibling, other) => {
      if (other === rank) return;
      if (!isLeaf(sibling)) add("down", child, node([...except(tree, rank, other), [...sibling, child]]));
      if (tree.length > 2) add("pair", child, [...except(tree, rank, other), [sibling, child]]);
    });
    if (isLeaf(child)) return;
    for (const [inner, mover] of child.entries())
      add("up", mover, [...except(tree, rank), mover, node(except(child, inner))]);
    for (const below of neighbours(child)) found.push({ ...below, tree: tree.with(rank, below.tree) });
  });
  return found;
}

export function isOneMove(from, to, { kind, leaves } = {}) {
  const isThatMove = (move) => !kind || (move.kind === kind && String(move.leaves) === String(leaves.toSorted()));
  return neighbours(from).some((move) => isThatMove(move) && canonical(move.tree) === canonical(to));
}

/** All trees on some leaves, and for each the places of its neighbours. */
export function wholeSpace(labels) {
  const trees = [labels];
  const places = new Map([[canonical(labels), 0]]);
  const links = [];
  for (const tree of trees) {
    const reached = neighbours(tree).map((next) => {
      const key = canonical(next.tree);
      if (!places.has(key)) places.set(key, trees.push(next.tree) - 1);
      return places.get(key);
    });
    links.push([...new Set(reached)]);
  }
  return { trees, links };
}

export function distancesFrom(start, links) {
  const distances = new Int8Array(links.length).fill(-1);
  distances[start] = 0;
  const queue = [start];
  for (const tree of queue) {
    for (const next of links[tree]) {
      if (distances[next] >= 0) continue;
      distances[next] = distances[tree] + 1;
      queue.push(next);
    }
  }
  return distances;
}

export const nestedNewick = (tree) => `${JSON.stringify(tree).replaceAll("[", "(").replaceAll("]", ")")};`;
