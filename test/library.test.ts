import { expect, test } from "vitest";
import {
  applyMoves,
  consensus,
  distance,
  InputError,
  mcatPath,
  mutationTree,
  readTreeSet,
  shortestPath,
  toNewick,
} from "../src/index.ts";

const first = (text) => readTreeSet(text).trees[0];
const ABC = first("((a,b),c);");

test("trees with the same labels can come from two calls, or be copies", () => {
  const other = first("((a,c),b);");
  expect([distance(ABC, other), distance(structuredClone(ABC), other)]).toEqual([2, 2]);
  expect(applyMoves(ABC, shortestPath(ABC, other).moves)).toEqual(other);
});

test("both paths give the misplaced leaves, as places among the labels", () => {
  const { trees, labels } = readTreeSet("((1,(2,(3,4))),(5,6)); ((1,(2,(5,4))),(3,6));");
  for (const path of [shortestPath, mcatPath])
    expect(path(trees[0], trees[1]).misplaced.map((leaf) => labels[leaf])).toEqual(["3", "5"]);
});

test.each([
  ["other leaves", () => distance(ABC, first("((a,b),x);")), /different leaves.*c and x/],
  ["other leaves after moves", () => mcatPath(applyMoves(ABC, []), first("((a,b),x);")), /different leaves/],
  ["a reading", () => readTreeSet("(a,b);", "mutations"), /reading cannot be mutations/],
  ["an objective", () => consensus([ABC], { objective: "mean" }), /objective cannot be mean/],
  ["a method", () => consensus([ABC], { method: "best" }), /method cannot be best/],
  ["no trees", () => consensus([]), /one or more trees/],
  ["text for a tree", () => distance("(a,b);", ABC), /as readTreeSet returns them/],
  ["too few labels", () => toNewick(ABC, ["a", "b"]), /3 leaves, but 2 labels/],
  ["an illegal move", () => applyMoves(ABC, [{ kind: "up", subtree: { firstLeaf: 2, size: 1 } }]), /cannot move up/],
  ["cell trees for ancestry", () => consensus([ABC], { method: "ancestry" }), /needs mutation trees/],
  ["cell trees for DISC", () => distance(ABC, ABC, { measure: "disc" }), /needs mutation trees/],
])("misuse throws InputError: %s", async (_, misuse, message) => {
  const error = await (async () => misuse())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("mutation trees are plain cell trees to the caller, and keep their tips", async () => {
  const { trees } = readTreeSet("((b)a)r; ((a)b)r; ((a)b)r;");
  expect(trees[0]).toEqual(trees[1]);
  expect(trees.map(mutationTree)).toEqual(["((b)a)r;", "((a)b)r;", "((a)b)r;"]);
  expect(shortestPath(trees[0], trees[1])).toMatchObject({ moves: [], reorderings: 1 });
  expect(distance(trees[0], trees[1], { measure: "parent-child" })).toBe(4);
  const result = await consensus(trees, { method: "ancestry", write: "edges" });
  expect([result.mutationTree, mutationTree(result.tree)]).toEqual(["((a)b)r;", "((a)b)r;"]);
  expect(result.text).toContain("b\ta\t67\n");
});

test("families are numbered from 1, and a number of them that cannot be is refused", async () => {
  const { trees } = readTreeSet("(((((a,b),c),d),e),f); (a,(b,(c,(d,(e,f)))));".repeat(3));
  const { families } = await consensus(trees, { families: "auto", method: "greedy" });
  expect(families.map((family) => family.trees).sort()).toEqual([
    [1, 3, 5],
    [2, 4, 6],
  ]);
  expect(families.map(({ newick }) => newick)).toContain("(a,(b,(c,(d,(e,f)))));");
  for (const count of [0, 1.5, "some", 3])
    await expect(consensus(trees, { families: count })).rejects.toThrow(InputError);
});
