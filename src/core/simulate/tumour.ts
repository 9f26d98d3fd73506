import { range } from "../collections.ts";
import { buildMutationTree, type MutationTree } from "../mutation/mutationTree.ts";
import { NONE } from "../tree/tree.ts";
import { type Random, shuffled } from "./random.ts";

/** Clone `i` hangs from `parents[i]` and holds the mutations `clones[i]`. Clone 0 is the root. */
export interface Tumour {
  readonly parents: number[];
  readonly clones: number[][];
}

/** Mostly a chain, with a branch here and there, as inferred tumour trees are. Mutations are numbered at random. */
export function randomTumour(mutationCount: number, cloneCount: number, random: Random): Tumour {
  const parentOf = (clone: number): number =>
    clone === 0 ? NONE : Math.max(0, clone - 1 - (random(5) === 0 ? 1 + random(5) : 0));
  const clones = range(cloneCount).map((): number[] => []);
  shuffled(range(mutationCount), random).forEach((mutation, rank) => {
    clones[rank < cloneCount ? rank : random(cloneCount)].push(mutation);
  });
  return { parents: range(cloneCount).map(parentOf), clones };
}

/** What noisy data do to a clone that is not the root. Each leaves the tumour as it is where it does not apply. */
const MISTAKES = {
  /** It comes before its parent. */
  swap({ parents, clones }: Tumour, clone: number): void {
    const parent = parents[clone];
    if (parent !== 0) [clones[clone], clones[parent]] = [clones[parent], clones[clone]];
  },
  /** It hangs from its grandparent or a sibling. */
  regraft({ parents }: Tumour, clone: number, random: Random): void {
    const parent = parents[clone];
    const places = range(parents.length).filter(
      (other) => other !== clone && (parents[other] === parent || other === parents[parent]),
    );
    parents[clone] = places[random(places.length)] ?? parent;
  },
  /** It falls in two, in either order. */
  split({ parents, clones }: Tumour, clone: number, random: Random): void {
    if (clones[clone].length < 2) return;
    const later = shuffled(clones[clone], random);
    clones.push(later.splice(0, 1 + random(later.length - 1)));
    clones[clone] = later;
    parents[clone] = parents.push(parents[clone]) - 1;
  },
  /** One of its mutations, or its only one, is put in its parent. */
  merge({ parents, clones }: Tumour, clone: number, random: Random): void {
    const parent = parents[clone];
    clones[parent].push(...clones[clone].splice(random(clones[clone].length), 1));
    if (clones[clone].length > 0) return;
    for (const [other, above] of parents.entries()) if (above === clone) parents[other] = parent;
    parents[clone] = NONE;
  },
};

type Mistake = keyof typeof MISTAKES;

/** A copy with `count` mistakes, each of a kind drawn from `kinds`. */
export function withMistakes(tumour: Tumour, count: number, kinds: readonly Mistake[], random: Random): Tumour {
  const copy = { parents: tumour.parents.slice(), clones: tumour.clones.map((clone) => clone.slice()) };
  for (let made = 0; made < count; made++) {
    const clone = 1 + random(copy.parents.length - 1);
    if (copy.parents[clone] >= 0) MISTAKES[kinds[random(kinds.length)]](copy, clone, random);
  }
  return copy;
}

/** With one leaf for each mutation. */
export function toMutationTree({ parents, clones }: Tumour): MutationTree {
  const cloneOf: number[] = [];
  for (const [clone, mutations] of clones.entries()) for (const mutation of mutations) cloneOf[mutation] = clone;
  const leafCount = cloneOf.length;
  return buildMutationTree(
    leafCount,
    [...cloneOf, ...parents].map((node) => (node === NONE ? NONE : leafCount + node)),
  );
}
