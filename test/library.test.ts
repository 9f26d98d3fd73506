import { expect, test } from "vitest";
import {
  applyMoves,
  consensus,
  distance,
  InputError,
  matrix,
  mcatPath,
  mutationTree,
  path,
  read,
  readDataset,
  readTreeSet,
  shortestPath,
  toNewick,
} from "../src/index.ts";
import { noisyCopies } from "./support/samples.ts";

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

const WEIGHTED = "[&W 0.9] ((A,B),C,D); [&W 0.05] ((A,C),B,D); [&W 0.05] ((A,C),B,D);";

test("a copy of a dataset, or of its bare trees, gives the same answers", async () => {
  const dataset = await readDataset(WEIGHTED);
  for (const verb of [read, path, matrix, consensus]) {
    const answer = await verb(dataset);
    expect(await verb(structuredClone(dataset))).toEqual(answer);
    expect(structuredClone(answer)).toStrictEqual(answer);
  }
  const { trees, labels } = structuredClone(readTreeSet(WEIGHTED));
  expect(toNewick((await consensus(trees, { method: "majority" })).tree, labels)).toBe("((A,B),C,D);");
});

test("a verb tells its progress, and stops when it is cancelled", async () => {
  const dataset = await readDataset(noisyCopies({ leafCount: 20, treeCount: 20, noise: 9 }), {
    burnIn: "25%",
    thin: 3,
  });
  expect(dataset.chosen.map(({ id }) => id)).toEqual([5, 8, 11, 14, 17]);
  for (const verb of [path, matrix, consensus]) {
    const control = new AbortController();
    const onProgress = ({ stage }) => control.abort(new Error(`Stopped at ${stage}`));
    await expect(verb(dataset, { signal: control.signal, onProgress })).rejects.toThrow(/Stopped at \w/);
  }
});

test.each(["dot", "edges", "svg"])("an export as %s says which trees it is of", async (write) => {
  const { text } = await consensus(await readDataset(`${WEIGHTED}[&W 9]((A,C),(B,D));`, { burnIn: 1, root: "D" }), {
    write,
  });
  expect(text).toMatch(/Which trees: the first 1 tree .*burn-in.*rooted on.* D/s);
  if (write !== "svg") expect((await read(await readDataset(text))).trees[0].newick).toBe("(((A,C),B),D);");
});

test("options that mean nothing are named, and those of a wrong type are refused", async () => {
  const dataset = await readDataset("((a,b),c); ((a,c),b); ((a,b),c);", { burnin: 1 });
  const { warnings } = await consensus(dataset, { methd: "strict", burnIn: 2 });
  expect(warnings).toEqual([
    "burnin is no option of readDataset, and was ignored; did you mean burnIn?",
    "methd is no option of consensus, and was ignored; did you mean method?",
    "burnIn is no option of consensus, and was ignored; give it to readDataset.",
  ]);
  expect((await consensus([ABC, ABC], { colour: 1 })).warnings).toHaveLength(1);
  for (const options of [{ onProgress: 1 }, { signal: true }, { allPairs: "no" }, "strict"])
    await expect(consensus(dataset, options)).rejects.toThrow(InputError);
  await expect(readDataset("((a,b),c);", { sharedLeaves: "false" })).rejects.toThrow(
    "must be true or false, not false",
  );
});

test("one cause gives one note, however many files have it", async () => {
  const files = [1, 2, 3, 4].map((run) => ({ name: `run${run}.t`, content: "[&U] ((a,b),c,d);\n".repeat(run + 1) }));
  expect((await readDataset(files)).warnings).toEqual([
    expect.stringMatching(/^run1.t, run2.t, run3.t and run4.t: .*unrooted/),
  ]);
});
