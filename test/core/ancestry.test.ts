import { expect, test } from "vitest";
import { Analysis } from "../../src/analysis/consensus/analysis.ts";
import { MUTATION_METHODS } from "../../src/core/consensus/choices.ts";
import { measurePair } from "../../src/core/mutation/measures.ts";
import { seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { randomTumour, toMutationTree, withMistakes } from "../../src/core/simulate/tumour.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import {
  canonicalClones,
  clonesNewick,
  mutationSet,
  parseClones,
  randomMutationSets,
  sameClones,
} from "../support/mutations.ts";

const choiceOf = (method) => ({ method, objective: "median", planner: "shortest" });

async function consensusOf(text, method = "ancestry") {
  const set = mutationSet(text);
  return writeMutationNewick(await new Analysis(set).tree(choiceOf(method)), set.units);
}

test.each(MUTATION_METHODS)(
  "%s gives identical inputs back, with their clones, tips and unobserved ancestors",
  async (method) => {
    for (const {
      nested: [tree],
    } of randomMutationSets(method === "ancestry" ? 300 : 40, 1, 25, 1)) {
      expect(sameClones(await consensusOf(`${clonesNewick(tree)};`.repeat(3), method))).toBe(canonicalClones(tree));
    }
  },
);

test("ancestry depends neither on the order of the inputs nor on that of children and names", async () => {
  const random = seededRandom(2);
  const mixed = ({ names, children }) => ({
    names: shuffled(names, random),
    children: shuffled(children.map(mixed), random),
  });
  const textOf = (trees) => trees.map((tree) => `${clonesNewick(tree)};`).join("");
  for (const { nested } of randomMutationSets(100, 4, 12, 2)) {
    expect(sameClones(await consensusOf(textOf(shuffled(nested.map(mixed), random))))).toBe(
      sameClones(await consensusOf(textOf(nested))),
    );
  }
});

test("ancestry has a mutation on every node where the inputs have, and never splits a unit", async () => {
  const nodesOf = (tree) => [tree, ...tree.children.flatMap(nodesOf)];
  for (const { nested, units } of randomMutationSets(100, 3, 10, 3).filter((_, rank) => rank % 2 === 1)) {
    const nodes = nodesOf(parseClones(await consensusOf(nested.map((tree) => `${clonesNewick(tree)};`).join(""))));
    expect(nodes.filter(({ names }) => names.length === 0)).toEqual([]);
    expect(units.filter((unit) => !nodes.some(({ names }) => unit.every((name) => names.includes(name))))).toEqual([]);
  }
});

const [CLONE, A_FIRST, B_FIRST] = ["((c,d){a,b})r;", "(((c,d)b)a)r;", "(((c,d)a)b)r;"];

test.each([
  ["nine inputs in ten keep it", CLONE.repeat(9) + A_FIRST, CLONE],
  ["nine in ten of many keep it", CLONE.repeat(90) + A_FIRST.repeat(10), CLONE],
  ["most keep it, and the rest disagree on its order", CLONE.repeat(6) + A_FIRST.repeat(2) + B_FIRST.repeat(2), CLONE],
  ["many split it, and all the same way", CLONE.repeat(6) + A_FIRST.repeat(4), A_FIRST],
  ["it is large, and two of three keep it", `${"(x){a,b,c,d,e};".repeat(2)}(((((x)e)d)c)b)a;`, "(x){a,b,c,d,e};"],
  ["few keep it", CLONE.repeat(2) + A_FIRST.repeat(3) + B_FIRST.repeat(5), B_FIRST],
])("a clone, where %s", async (_, text, expected) => expect(await consensusOf(text)).toBe(expected));

test("clones whose members waver are kept, and no waverer becomes a node", async () => {
  const random = seededRandom(5);
  const homes = Array.from({ length: 32 }, (_, name) => name >> 3);
  const wavering = () => {
    const own = homes.map((home) => (random(4) === 0 ? random(4) : home));
    const [a, b, c, d] = [0, 1, 2, 3].map(
      (clone) => `{${own.flatMap((home, name) => (home === clone ? `m${name}` : []))}}`,
    );
    return `((${c})${b},${d})${a};`;
  };
  const [a, b, c, d] = [0, 8, 16, 24].map((first) => `{${Array.from({ length: 8 }, (_, rank) => `m${first + rank}`)}}`);
  expect(await consensusOf(Array.from({ length: 60 }, wavering).join(""))).toBe(`((${c})${b},${d})${a};`);
});

test("every method sees which mutation comes last in most inputs", async () => {
  for (const method of MUTATION_METHODS)
    expect(await consensusOf(`((b)a)r;${"((a)b)r;".repeat(4)}`, method)).toBe("((a)b)r;");
});

test("on noisy copies of a tumour, ancestry is far nearer the truth than the inputs, and refined no worse in moves", {
  tags: "slow",
}, async () => {
  const random = seededRandom(4);
  const units = Array.from({ length: 18 }, (_, name) => [`m${name}`]);
  const errors = { inputs: 0, ancestry: 0 };
  for (let set = 0; set < 12; set++) {
    const truth = randomTumour(18, 12, random);
    const errorOf = (tree) =>
      measurePair(
        "disc",
        tree,
        toMutationTree(truth),
        units.map(() => 1),
      );
    const trees = Array.from({ length: 8 }, () =>
      toMutationTree(withMistakes(truth, 3, ["swap", "regraft", "split"], random)),
    );
    const study = new Analysis({ kind: "mutations", trees, units });
    const ancestry = await study.candidate(choiceOf("ancestry"));
    if (set < 3) expect((await study.candidate(choiceOf("refined"))).median).toBeLessThanOrEqual(ancestry.median);
    errors.ancestry += errorOf(ancestry.tree);
    for (const tree of trees) errors.inputs += errorOf(tree) / trees.length;
  }
  expect(errors.ancestry).toBeLessThan(errors.inputs / 3);
});
