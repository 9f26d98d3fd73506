import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { treeLoader } from "../../src/analysis/dataset/loadTrees.ts";
import { endsOf, pairOf } from "../../src/analysis/pair.ts";
import { randomTree, seededRandom } from "../../src/core/simulate/random.ts";
import { ALL_FORMATS } from "../../src/formats/readTrees.ts";
import { writeMutationNewick, writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { fromFragment, toFragment } from "../../src/state/saving/link.ts";
import { FORMAT_VERSION, parseWork, toDocument } from "../../src/state/saving/workFormat.ts";
import { fixture } from "../support/data.ts";
import { numbered } from "../support/trees.ts";

// Made by the releases. They must never be edited: they stand for the links and files that people hold.
const FILE = readFileSync(fixture("version-1.sbm.json"), "utf8");
const FRAGMENT = readFileSync(fixture("version-1.link.txt"), "utf8").trim();
const FILE_2 = readFileSync(fixture("version-2.sbm.json"), "utf8");
const FILE_3 = readFileSync(fixture("version-3.sbm.json"), "utf8");
const { input, settings } = parseWork(FILE_3, "The file");
const linkOf = (version) => readFileSync(fixture(`version-${version}.link.txt`), "utf8").trim();

const pooled = (old) => ({ ...old, selection: { ...old.selection, isPooled: true, runs: "pooled", isFlat: true } });

const at = (id) => ({ kind: "input", id });

/** What every version up to 3 becomes: its copy of a consensus is `to`, and its trees still go by their places. */
function migrated({ transform: { guest, from, to, ...playing }, ...rest }, consensus) {
  expect(to).toBe(-1);
  const transform = { ...playing, from: at(from), to: { kind: "written", ...guest } };
  return {
    drawing: "mutations",
    ...rest,
    transform,
    consensus: { ...consensus, opensOnRefined: rest.view === "consensus" || undefined },
    countsPlaces: true,
  };
}

async function expectToOpen(version, { input, settings }) {
  // These versions left roots and names as they were.
  const selection = { ...input.selection, unrooted: false, matchNames: false, isBeforeRoles: true };
  const whole = { input: { ...input, selection }, settings };
  expect(parseWork(readFileSync(fixture(`version-${version}.sbm.json`), "utf8"), "The file")).toEqual(whole);
  expect(await fromFragment(linkOf(version))).toEqual(whole);
}

test("a version-1 file and link open whole, with defaults for what is newer", () => {
  const old = JSON.parse(FILE);
  const { subset, ...kept } = old.settings.consensus;
  const consensus = { ...kept, measure: "sbm", subsets: [{ reason: "Picked trees", ids: subset, isPicked: true }] };
  const files = old.input.files.map((file) => ({
    ...file,
    notes: file.notes?.map((sentence) => ({ kind: "earlier", sentence })),
  }));
  return expectToOpen(1, { input: pooled({ ...old.input, files }), settings: migrated(old.settings, consensus) });
});

test("a version-2 file and link open whole", () => {
  const old = JSON.parse(FILE_2);
  return expectToOpen(2, {
    input: pooled(old.input),
    settings: migrated(old.settings, { ...old.settings.consensus, level: 80 }),
  });
});

test("the default consensus of version 2 stays where it was on screen, and only there", () => {
  const untouched = FILE_2.replace('"method":"ancestry",', "").replace('"tab":"order"', '"tab":"all"');
  const consensusOf = (text) => parseWork(text, "The file").settings.consensus;
  expect(consensusOf(untouched)).toMatchObject({ method: "ancestry", tab: "overlay" });
  expect(consensusOf(untouched.replace('"view":"consensus"', '"view":"learn"'))).toMatchObject({
    method: undefined,
    tab: undefined,
  });
});

test("a version-3 file and link open whole", () => {
  const old = JSON.parse(FILE_3);
  const { narrowed, ...kept } = old.settings.consensus;
  const subsets = narrowed.map(({ reason, trees }) => ({ reason, ids: trees }));
  return expectToOpen(3, {
    input: { ...old.input, selection: { ...old.input.selection, runs: "pooled", isFlat: true } },
    settings: migrated(old.settings, { ...kept, subsets }),
  });
});

test("a version-5 file and link open whole", () => {
  const { input, settings } = JSON.parse(readFileSync(fixture("version-5.sbm.json"), "utf8"));
  return expectToOpen(5, { input, settings });
});

test("a version-6 file and link open whole", async () => {
  const file = readFileSync(fixture("version-6.sbm.json"), "utf8");
  const { input, settings } = JSON.parse(file);
  expect(input.selection).toMatchObject({ unrooted: true, matchNames: true });
  expect(parseWork(file, "The file")).toEqual({ input, settings });
  expect(await fromFragment(linkOf(6))).toEqual({ input, settings });
});

function loadOld(change) {
  const old = JSON.parse(FILE);
  const work = parseWork(
    JSON.stringify({ ...old, input: { text: "", reading: "auto", selection: {}, ...change } }),
    "It",
  );
  return treeLoader()({ ...work.input, sources: work.input.files, revision: Math.random() }, ALL_FORMATS).set;
}

test("version 1's group is the same trees, although clones now make its groups comparable", () => {
  const files = [{ name: "f", text: "3 #trees\n2 #edges\nr a;b\na;b c\n2 #edges\nr a\na b;c\n2 #edges\nr a\nr b;c" }];
  expect(loadOld({ files, selection: { group: 1 } })).toMatchObject({
    records: [{ name: "f #2" }, { name: "f #3" }],
    labels: ["a", "b;c", "r"],
  });
});

test("version 1's sandbox trees and guests, which are cell trees, still fit their mutation trees", () => {
  const edges = { name: "f", text: "r a;b\na;b c\nr d" };
  const set = loadOld({ files: [edges, { name: "sandbox", text: "(('a;b',d),c,r);", isHandMade: true }] });
  expect([set.trees.length, set.labels]).toEqual([2, ["a;b", "c", "d", "r"]]);
  const own = loadOld({ files: [edges] });
  const { end } = pairOf(own, endsOf(own, at(0), { kind: "written", name: "Consensus", newick: "(('a;b',c),d,r);" }));
  expect(writeMutationNewick(end.tree, set.units)).toBe("((c){a,b},d)r;");
});

test("work survives a link and a file", async () => {
  expect(await fromFragment(await toFragment({ input, settings }))).toEqual({ input, settings });
  expect(parseWork(JSON.stringify(toDocument({ input, settings })), "The file")).toEqual({ input, settings });
});

test("the parts chosen for a table's columns survive too, and an unknown part is refused", async () => {
  const withPart = (part) => ({
    input: { ...input, files: [{ name: "a.csv", text: "id,k\na,1", columns: [{ title: "k", part }] }] },
    settings,
  });
  expect(await fromFragment(await toFragment(withPart("clone")))).toEqual(withPart("clone"));
  expect(() => parseWork(JSON.stringify(toDocument(withPart("size"))), "The file")).toThrow(/columns.0.part/);
});

test("too much for a link gives none", async () => {
  const random = seededRandom(1);
  const text = Array.from({ length: 10 }, () => writeNewick(randomTree(500, "binary", random), numbered(500))).join(
    "\n",
  );
  expect(await toFragment({ input: { ...input, text }, settings })).toBeUndefined();
});

test("a link that is cut off or altered is called damaged", async () => {
  for (let at = 20; at < FRAGMENT.length - 2; at += 23) {
    await expect(fromFragment(FRAGMENT.slice(0, at))).rejects.toThrow(/damaged or cut off/);
    await expect(
      fromFragment(FRAGMENT.slice(0, at) + (FRAGMENT[at] === "A" ? "B" : "A") + FRAGMENT.slice(at + 1)),
    ).rejects.toThrow(/damaged/);
  }
});

test("a newer version and a wrong field are named", async () => {
  await expect(fromFragment(`v${FORMAT_VERSION + 1}.abc`)).rejects.toThrow(/newer version/);
  expect(() => parseWork(FILE.replace('"version":1', `"version":${FORMAT_VERSION + 1}`), "The file")).toThrow(
    /newer version/,
  );
  expect(() => parseWork(FILE.replace('"thin":1', '"thin":0'), "The file")).toThrow(
    "input.selection.thin is missing or wrong",
  );
});

test("links and saved work pass the limits of files", { tags: "slow" }, async () => {
  const withInput = (change) => JSON.stringify({ ...JSON.parse(FILE), input: { ...input, ...change } });
  const bomb = gzipSync(withInput({ text: " ".repeat(101 * 2 ** 20) }), { level: 1 });
  await expect(fromFragment(`v1.${bomb.toString("base64url")}`)).rejects.toThrow(/This link cannot be opened.*100 MB/);
  const files = Array(10_002).fill({ name: "a", text: "(a,b);" });
  expect(() => parseWork(withInput({ files }), "The file")).toThrow(/more than 10,000 files/);
});

test("version 4 keeps its pooled runs, its burn-in by file and its refined consensus", () => {
  const old = toDocument({
    input: { ...input, selection: { burnIn: 1 } },
    settings: { ...settings, view: "consensus", consensus: { ...settings.consensus, opensOnRefined: undefined } },
  });
  expect(parseWork(JSON.stringify({ ...old, version: 4 }), "The file")).toMatchObject({
    input: { selection: { burnIn: 1, runs: "pooled", isFlat: true, isByFile: true } },
    settings: { consensus: { opensOnRefined: true } },
  });
});
