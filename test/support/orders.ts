// What a set of mutation trees says of pairs, from the definitions, on the nested values of mutations.ts.
import { seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { clonesNewick, lineages, mutationSet, parseClones, randomClones } from "./mutations.ts";

export function ordersIn(nested) {
  const all = lineages(nested);
  return (a, b) => {
    const [aIsAbove, bIsAbove] = [all.get(b).ancestors.includes(a), all.get(a).ancestors.includes(b)];
    return aIsAbove ? (bIsAbove ? "together" : "before") : bIsAbove ? "after" : "apart";
  };
}

export const nestedOf = (tree, { units }) => parseClones(writeMutationNewick(tree, units));
export const pairsOf = (names) => names.flatMap((a) => names.filter((b) => b !== a).map((b) => [a, b]));

/** In percent of the weight. */
export function sharesIn({ nested, weights }) {
  const orders = nested.map(ordersIn);
  const total = weights.reduce((sum, weight) => sum + weight);
  return (a, b, order) =>
    (100 * weights.reduce((sum, weight, place) => sum + (orders[place](a, b) === order ? weight : 0), 0)) / total;
}

export const renamed = ({ names, children }, rename) => ({
  names: names.map(rename),
  children: children.map((child) => renamed(child, rename)),
});

export const setOf = (nested, weights) => ({
  nested,
  ...mutationSet(nested.map((tree) => `${clonesNewick(tree)};`).join("\n")),
  weights,
});

/** Seeded, weighted sets of trees with clones, in which a few names have changed places and an odd tree is unrelated. */
export function relatedSets(count, mostMutations, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, rank) => {
    const names = Array.from({ length: 3 + random(mostMutations - 2) }, (_, name) => `m${name}`);
    const source = randomClones(names, random, rank % 3 === 0);
    const nested = Array.from({ length: 3 + random(8) }, () => {
      const [a, b] = shuffled(names, random);
      const swapped = renamed(source, (name) => (name === a ? b : name === b ? a : name));
      return random(8) === 0 ? randomClones(names, random) : swapped;
    });
    return {
      mutations: names,
      ...setOf(
        nested,
        nested.map(() => 1 + random(5)),
      ),
    };
  });
}
