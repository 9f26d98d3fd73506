// Mutation trees as plain nested values, and the measures from their definitions, with no algorithm from src/.

import { toTreeSet } from "../../src/analysis/dataset/treeSet.ts";
import { seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { readTrees } from "./read.ts";

export const mutationSet = (text) => toTreeSet(readTrees(text, "mutation").records);

/** `{ names, children }` from Newick with braces. */
export function parseClones(newick) {
  const open = [[]];
  let closed = [];
  let names = [];
  for (const token of newick.match(/'(?:[^']|'')*'|[(){},;]|[^(){},;']+/g)) {
    if (token === "(" || token === "{") open.push(token === "(" ? [] : "braces");
    else if (token === "}") open.pop();
    else if (token === "," && open.at(-1) === "braces") continue;
    else if (",);".includes(token)) {
      open.at(-1).push({ names, children: closed });
      closed = token === ")" ? open.pop() : [];
      names = [];
    } else names.push(token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") : token);
  }
  return open[0][0];
}

/** Equal for equal mutation trees, whatever the order of children and of names. */
export const canonicalClones = ({ names, children }) =>
  `(${children.map(canonicalClones).sort()})${JSON.stringify(names.toSorted())}`;
export const sameClones = (newick) => canonicalClones(parseClones(newick));

export function clonesNewick({ names, children }) {
  const quoted = names.map((name) => `'${name.replaceAll("'", "''")}'`);
  return (children.length > 0 ? `(${children.map(clonesNewick)})` : "") + (names.length > 1 ? `{${quoted}}` : quoted);
}

/** Any mutation tree on the names: with clones, and with unobserved ancestors if `isOdd`. */
export function randomClones(names, random, isOdd = true) {
  const roots = [];
  const left = shuffled(names, random);
  const take = (count) =>
    Array.from({ length: Math.min(count, roots.length) }, () => roots.splice(random(roots.length), 1)[0]);
  while (left.length > 0) {
    if (isOdd && roots.length > 1 && random(6) === 0) roots.push({ names: [], children: take(2) });
    const own = left.splice(0, random(3) === 0 ? 2 + random(2) : 1);
    roots.push({ names: own, children: take(left.length === 0 && !isOdd ? roots.length : random(3)) });
  }
  return roots.length > 1 ? { names: [], children: roots } : roots[0];
}

/** Seeded sets of unrelated mutation trees, as nested values and as read. */
export function randomMutationSets(count, treeCount, mostMutations, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, rank) => {
    const names = Array.from({ length: 3 + random(mostMutations - 2) }, (_, name) => `m${name}`);
    const nested = Array.from({ length: treeCount }, () => randomClones(names, random, rank % 2 === 0));
    return { nested, ...mutationSet(nested.map((tree) => `${clonesNewick(tree)};`).join("\n")) };
  });
}

/** For each mutation, those from the root to its node, and those of its parent node. */
export function lineages({ names, children }, above = [], parents = []) {
  const ancestors = [...above, ...names];
  return new Map([
    ...names.map((name) => [name, { ancestors, parents }]),
    ...children.flatMap((child) => [...lineages(child, ancestors, names)]),
  ]);
}

export function measuresByDefinition(first, second) {
  const [a, b] = [first, second].map((tree) => lineages(tree));
  const pairs = [...a.keys()].flatMap((i) => [...a.keys()].filter((j) => j !== i).map((j) => [i, j]));
  const inOnlyOne = (field) =>
    pairs.filter(([i, j]) => a.get(j)[field].includes(i) !== b.get(j)[field].includes(i)).length;
  const meanJaccard = (isCommon) =>
    pairs.reduce((sum, [i, j]) => {
      const [x, y] = [a, b].map((tree) =>
        tree.get(i).ancestors.filter((name) => tree.get(j).ancestors.includes(name) === isCommon),
      );
      const union = new Set([...x, ...y]).size;
      return sum + (union === 0 ? 0 : 1 - (x.length + y.length - union) / union);
    }, 0) / pairs.length;
  return {
    "parent-child": inOnlyOne("parents"),
    "ancestor-descendant": inOnlyOne("ancestors"),
    caset: meanJaccard(true),
    disc: meanJaccard(false),
  };
}
