import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { perturbTree, randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { PAPER_PAIR } from "../../src/ui/examples/examples.ts";
import { serveBuiltPage } from "../support/browser.ts";
import { codeBlocks } from "../support/docs.ts";
import { isOneMove } from "../support/oracle.ts";
import { nestedFrom, numbered } from "../support/trees.ts";

const folder = mkdtempSync(join(tmpdir(), "sbm-command-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (args, input = "", env = {}) =>
  spawnSync(process.execPath, ["dist/node/cli.js", ...args.split(" ")], {
    input,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });

function json(args, input, env) {
  const { status, stdout, stderr } = run(`${args} --json`, input, env);
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

const THREE = "((a,b),c,d);\n((a,c),b,d);\n((a,d),b,c);";
const COHORT =
  "2 # patients\n2 #trees for P1\n2 #edges\nr a\na b\n2 #edges\nr a\nr b\n1 #trees for P2\n2 #edges\nr a\na c\n";

test("a folder is read for its trees", () => {
  mkdirSync(join(folder, "run/deep"), { recursive: true });
  writeFileSync(join(folder, "run/deep/a.nwk"), "((a,b),c);");
  writeFileSync(join(folder, "run/out.log"), "a b");
  expect(json(`read ${join(folder, "run")}`)).toMatchObject({
    trees: [{ name: "run/deep/a.nwk" }],
    warnings: [expect.stringMatching(/Passed over.*out.log/)],
  });
});

test("read lists trees from files and standard input, also with different leaves", () => {
  writeFileSync(join(folder, "t.nwk.gz"), gzipSync("((3)1,2)4"));
  expect(json(`read - ${join(folder, "t.nwk.gz")}`, "Title\n(b,'a a');")).toMatchObject({
    reading: "mutation",
    trees: [
      { name: "tree 1", newick: "('a a',b);" },
      { name: "t.nwk.gz", newick: "((1,3),2,4);" },
    ],
    warnings: [expect.stringContaining("Line 1 was skipped")],
  });
  expect(json("read - --reading leaf-labelled", "((3)1,2)4").trees[0].newick).toBe("(2,3);");
});

test.each(["mcat", "shortest"])("path --method %s prints moves that lead through its trees", (method) => {
  const path = json(`path - --method ${method} --from 2 --to 1`, PAPER_PAIR.join("\n"));
  expect(path).toMatchObject({ distance: 8, lowerBound: 8, exact: true, moves: { length: 8 }, trees: { length: 9 } });
  expect(path.trees.at(-1)).toBe(PAPER_PAIR[0]);
  expect(path.misplaced).toEqual(["3", "5"]);
  expect(
    path.moves.every((move, step) => isOneMove(nestedFrom(path.trees[step]), nestedFrom(path.trees[step + 1]), move)),
  ).toBe(true);
  expect(path.rounds).toEqual(method === "mcat" ? [{ leaves: numbered(6), moveCount: 8, capped: false }] : undefined);
});

test("path says what differs, and of mutation trees no more than is true", () => {
  expect(run("path -", PAPER_PAIR.join("\n")).stdout).toContain("Without 3 and 5 the trees are the same.\n");
  expect(run("path -", "(((c,x)b)a)r; (((c)b)a,x)r;").stdout).toContain(
    "\nWithout x the trees have the same branching",
  );
  expect(json("path -", "((b)a)r; ((a)b)r;")).toMatchObject({ misplaced: [], reorderings: 1 });
});

test("a detour is not called exact", () => {
  const pair = "((a,b),c,(d,e)); ((a,b,c),(d,e));";
  expect(json("path -", pair)).toMatchObject({ distance: 2, lowerBound: 1, exact: false });
  expect(run("path -", pair).stdout).toContain("2 moves by MCAT; the distance is between 1 and 2 moves");
});

test("matrix and consensus print their fields, with a place for each repeat", () => {
  expect(json("matrix -", "((a,b),c);((a,c),b);(c,(b,a));")).toMatchObject({
    names: ["tree 1", "tree 2", "tree 3"],
    distances: [
      [0, 2, 0],
      [2, 0, 2],
      [0, 2, 0],
    ],
  });
  expect(json("consensus -", THREE)).toMatchObject({
    newick: "(a,b,c,d);",
    distances: [1, 1, 1],
    sum: 3,
    max: 1,
    lowerBound: 3,
    bestInput: 4,
    normalized: 0,
  });
  expect(run("consensus -", THREE).stdout).toContain("25% closer to the inputs than the best of them");
});

test("the result depends neither on the number of threads nor on the order of children", () => {
  const random = seededRandom(1);
  const tree = randomTree(24, "ladder", random);
  const text = Array.from({ length: 30 }, () => writeNewick(perturbTree(tree, 30, random), numbered(24))).join("\n");
  const mirrored = text.replace(/[^;\n]+/g, (newick) =>
    newick
      .match(/\d+|./g)
      .reverse()
      .map((token) => ({ "(": ")", ")": "(" })[token] ?? token)
      .join(""),
  );
  expect(json("consensus -", mirrored, { SBM_THREADS: "3" })).toEqual(json("consensus -", text, { SBM_THREADS: "1" }));
});

test("the remedies for different leaves, sampling and rooting are options", () => {
  expect(json("matrix - --group P1", COHORT).names).toEqual(["P1 #1", "P1 #2"]);
  expect(json("consensus - --shared-leaves", COHORT).newick).toBe("(a,r);");
  expect(json("matrix - --burn-in 25% --thin 2 --leave-out 6", THREE.repeat(4)).names).toEqual([
    "tree 4",
    "tree 8",
    "tree 10",
    "tree 12",
  ]);
  expect(json("read - --root a", THREE).trees[0].newick).toBe("(a,(b,(c,d)));");
});

test.each([
  ["read -", "((a,b),c;", /Tree 1, line 1, column 9: the tree lacks a closing bracket/],
  ["matrix -", COHORT, /P2 #1 lacks b and has c[\s\S]*--shared-leaves/],
  ["read no-such-file", "", /no-such-file: there is no such file/],
  ["path - --to 9", THREE, /--to must be a whole number, from 1 to 3/],
  ["path -", "(a,b);", /needs two trees/],
  ["consensus - --method best", THREE, /--method cannot be best/],
  ["consensus - --families some", THREE, /--families must be auto or/],
  ["consensus - --families 4", THREE, /4 families need as many distinct cell trees, and there are only 3/],
  ["matrix - --planner mcat", THREE, /--planner is not an option of matrix/],
  ["consensus - --method ancestry", THREE, /ancestry method needs mutation trees/],
  ["matrix - --measure disc", THREE, /disc measure needs mutation trees/],
  ["consensus - --write dot --json", THREE, /cannot go with --json/],
  ["draw -", "", /no verb draw/],
])("%s on bad input exits 1 with the cause", (args, input, message) => {
  expect(run(args, input)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

const SWAPPED = "digraph{Root->TP53; TP53->KRAS}\ndigraph{Root->KRAS; KRAS->TP53}";

test("mutation trees keep their order, and differ by a reordering where their cell trees agree", () => {
  expect(json("read -", SWAPPED).trees.map((tree) => tree.mutationTree)).toEqual([
    "((KRAS)TP53)Root;",
    "((TP53)KRAS)Root;",
  ]);
  expect(json("read -", THREE).trees[0]).not.toHaveProperty("mutationTree");
  expect(json("path -", SWAPPED)).toMatchObject({ distance: 0, reorderings: 1 });
  expect(run("path -", SWAPPED).stdout).toMatch(/no moves, 1 reordering.*KRAS now comes before TP53/s);
  const between = (measure) => json(`matrix - --measure ${measure}`, SWAPPED).distances[0][1];
  expect(["sbm", "rf", "parent-child", "ancestor-descendant"].map(between)).toEqual([0, 0, 4, 2]);
});

test("settled takes a level, and says what is open in JSON, in words and in files", () => {
  const text = `${"(((c)b)a)Root;".repeat(7)}${"(((c)a)b)Root;".repeat(3)}`;
  const answers = [
    { text: "a → b", share: 0.7 },
    { text: "b → a", share: 0.3 },
  ];
  expect(json("consensus - --method settled", text)).toMatchObject({
    mutationTree: "((c){a,b})Root;",
    openBoxes: [["a", "b"]],
    inputNumber: null,
    questions: [{ kind: "order", subjects: ["a", "b"], answers }],
    resolution: { parents: { agreed: 3, outOf: 3 } },
  });
  expect(json("consensus - --method settled --level 70", text)).toMatchObject({ inputNumber: 1, questions: [] });
  expect(json("consensus - --method typical", `((a,c)b)Root;${text}`).inputNumber).toBe(2);
  expect(run("consensus - --method settled", text).stdout).toMatch(
    /did a and b arise\? a → b: 70%.*none of the inputs.*\{a,b\}\[&order=open\]/s,
  );
  expect(run("consensus - --method settled --write newick", text).stdout).toContain("{a,b}[&support=100][&order=open]");
  expect(run("consensus - --method settled --write dot", text).stdout).toContain('"a\\nb", style="rounded,dashed"');
  expect(run("consensus - --method ancestry --write dot", text).stdout).toContain('[label="70%", style=dashed]');
  for (const level of ["50", "0.8", "101", "most"])
    expect(run(`consensus - --level ${level}`, text)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("above 50"),
    });
});

test("--group all gives each patient's consensus, past one with a single clone", () => {
  const text = "patient,tree,parent,child\nA,1,GL,x\nA,1,x,y\nA,2,GL,y\nA,2,y,x\nB,3,GL,GL\nC,4,GL,z";
  expect(json("consensus - --group all --method settled", text).groups).toMatchObject([
    { name: "A", mutationTree: "({x,y})GL;", questions: [{ kind: "order" }] },
    { name: "C", inputNumber: 1 },
    { name: "B", problem: "A single clone: GL." },
  ]);
  for (const format of ["newick", "dot", "edges"])
    expect(json("read -", run(`consensus - --group all --write ${format}`, text).stdout).groups).toHaveLength(2);
});

test("the command says where the root's place or the method decided something", () => {
  const unrooted = "(A,B,(C,(D,E))); (D,E,(C,(A,B)));";
  expect(run("path -", unrooted).stderr).toMatch(/different roots.*--unrooted/);
  expect(json("path - --root A", unrooted)).toMatchObject({ distance: 0, warnings: [] });
  expect(json("consensus - --method ancestry --all-pairs", "( ( ( 3 ) 2 4 ) 1 ) 5")).toMatchObject({
    mutationTree: "(((3)2,4)1)5;",
    warnings: [expect.stringContaining("the ancestry method was asked for")],
  });
});

test("consensus leads with the verdict, and gives each family its trees, share and tree", () => {
  const [first, second] = ["(((((a,b),c),d),e),f);", "(a,(b,(c,(d,(e,f)))));"];
  const text = (first + second).repeat(2) + first;
  expect(run("consensus -", text).stdout.split("\n")[1]).toMatch(
    /^The 5 trees fall into 2 families.*at least 4 of the 5/,
  );
  const families = [
    { trees: [1, 3, 5], share: 0.6, newick: first },
    { trees: [2, 4], share: 0.4, newick: second },
  ];
  expect(json("consensus - --families auto", text)).toMatchObject({ families, sampled: false, familyCount: 2 });
  expect(json("consensus - --families 1 --method greedy", text).families).toEqual([
    { trees: [1, 2, 3, 4, 5], share: 1, newick: first },
  ]);
  expect(json("consensus -", text)).not.toHaveProperty("families");
  expect(json("read -", run("consensus - --families 2 --write newick", text).stdout).trees).toHaveLength(2);
});

test.each(["newick", "dot", "edges"])("consensus --write %s prints a tree with support that reads back", (format) => {
  const text = "((c,d){a,b})r;((c,d){a,b})r;(((d)c){a,b})r;";
  expect(json("consensus - --method ancestry", text).mutationTree).toBe("((c,d){a,b})r;");
  const { stdout } = run(`consensus - --method ancestry --write ${format}`, text);
  expect(stdout).toContain("67");
  expect(json("read -", stdout)).toMatchObject({ trees: [{ mutationTree: "((c,d){a,b})r;" }], warnings: [] });
});

test("the text matrix keeps its columns, and its names stay text in a spreadsheet", () => {
  const text = "#NEXUS\nbegin trees; tree 'a\tb' = ((a,b),c); tree '=1+1' = ((a,c),b); end;";
  expect(run("matrix -", text).stdout).toBe("\ta b\t'=1+1\na b\t0\t2\n'=1+1\t2\t0\n");
});

test.skipIf(!existsSync("/dev/full"))("a failed write is reported", () => {
  const stdio = ["pipe", openSync("/dev/full", "w"), "pipe"];
  const result = spawnSync(process.execPath, ["dist/node/cli.js", "read", "-"], {
    input: THREE,
    stdio,
    encoding: "utf8",
  });
  expect([result.status, result.stderr]).toEqual([1, expect.stringMatching(/could not be written.*no space/)]);
});

test("the server is on loopback and serves the built page, and no other file", async () => {
  const { url, stop } = await serveBuiltPage();
  try {
    expect(new URL(url).hostname).toBe("127.0.0.1");
    expect(await (await fetch(url)).text()).toContain("default-src 'none'");
    for (const path of ["package.json", "..%2Fnode%2Fcli.js", "assets/"])
      expect((await fetch(url + path)).status).toBe(404);
    expect((await fetch(url, { method: "POST" })).status).toBe(405);
    expect(run(`--port ${new URL(url).port}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("is in use"),
    });
  } finally {
    stop();
  }
});

test("the guide's worked example gives the tree and the verdict that it describes", () => {
  const block = (language) => codeBlocks("docs/guide.md", language)[0].trim();
  writeFileSync(join(folder, "run.samples"), block("samples"));
  writeFileSync(join(folder, "run.geneNames"), block("names"));
  const args = block("sh")
    .replace("sbm-explorer ", "")
    .replace(/run\.\w+/g, (name) => join(folder, name));
  expect(json("read -", run(args).stdout).trees[0].mutationTree).toBe("(((((FBXW7)PIK3CA)SMAD4){KRAS,TP53})APC)Root;");
  expect(run(args.replace(" --write dot", "")).stdout).toContain("1 question stays open");
});

test("--write svg draws the consensus at a level, the families, or the gallery of all groups", () => {
  const svg = (args, input) => run(`consensus - --write svg ${args}`, input);
  expect(svg("--method settled --level 90", THREE).stdout).toMatch(/^<svg.*all 3 trees.*Open questions.*<\/svg>\n$/s);
  expect(svg("--families 2", THREE).stdout).toMatch(/Family A: 67%.*Family B: 33%/s);
  expect(svg("--group all", COHORT).stdout).toMatch(/>P1<.*>2 trees, 1 open question<.*>P2</s);
  expect(svg("--group all --method greedy", COHORT).stderr).toContain("takes no other --method");
});

test("a flag that was given is never advised", () => {
  const apart = "((a,b),c); ((x,y),c);";
  expect(run("consensus -", apart).stderr).toMatch(/Use --shared-leaves, or --group/);
  expect(run("consensus - --shared-leaves", apart).stderr).not.toContain("--shared-leaves");
});

test("a matrix that will take long says so at once, also when no terminal reads it", async () => {
  const random = seededRandom(3);
  const tree = randomTree(400, "binary", random);
  const text = Array.from({ length: 1000 }, () => writeNewick(perturbTree(tree, 600, random), numbered(400))).join(
    "\n",
  );
  const child = spawn(process.execPath, ["dist/node/cli.js", "matrix", "-"]);
  child.stdin.end(text);
  const [said] = await once(child.stderr, "data");
  child.kill();
  expect(String(said)).toMatch(/^This matrix will take .*--measure rf/);
});
