import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { createTar } from "nanotar";
import { expect, test } from "vitest";
import { InputError } from "../../src/formats/text/source.ts";
import { describeNote } from "../../src/wording/notes/note.ts";
import { decode, npy, open, zip } from "../support/archives.ts";

const TREES = { "run/a.nwk": "((A,B),C);", "run/b.nwk": "((A,C),B);".repeat(50) };
const PNG = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0]);
const tar = (members) => Buffer.from(createTar(Object.entries(members).map(([name, data]) => ({ name, data }))));
const PACKERS = [
  ["stored", (members) => zip(members, { method: 0 })],
  ["deflated", (members) => zip(members)],
  ["LZMA", (members) => zip(members, { method: 14 })],
  ["tar", tar],
  ["tar.gz", (members) => gzipSync(tar(members))],
];

test.each(PACKERS)("a %s archive gives its members, and names those that are passed over", async (_, pack) => {
  const extras = { "__MACOSX/._a": "x", "run/.DS_Store": "x", "run/plot": PNG, "run/out.log": "a b\nb c" };
  const sources = await decode({ f: pack({ ...TREES, ...extras }) });
  expect(sources.map(({ name, text }) => [name, text])).toEqual(
    Object.entries(TREES).map(([name, text]) => [`f/${name}`, text]),
  );
  expect(sources[0].notes.map(describeNote)).toEqual([expect.stringMatching(/^Passed over.*: plot and out.log.$/)]);
});

test.each(PACKERS)("a %s archive that is cut off says so", async (_, pack) => {
  const whole = pack(TREES);
  await expect(decode({ f: whole.subarray(0, Math.min(1024, whole.length - 9)) })).rejects.toThrow(
    /^f: .*damaged or cut off/,
  );
});

test.each([0, 8, 14])("a changed byte in a zip of method %i is refused, or changes no text", async (method) => {
  const whole = zip({ "a.nwk": TREES["run/b.nwk"] }, { method });
  const property = fc.asyncProperty(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
    const changed = Buffer.from(whole);
    changed[at] ^= bits;
    const result = await decode({ f: changed }).catch((error) => error);
    if (!(result instanceof InputError)) expect(result[0].text).toBe(TREES["run/b.nwk"]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([0, 8, 14])("sizes are held to the limit, whatever a header of method %i says", async (method) => {
  await expect(decode({ f: zip(TREES, { method, size: 2 ** 31 }) })).rejects.toThrow(/100 MB/);
  await expect(decode({ f: zip(TREES, { method, size: 4 }) })).rejects.toThrow(/a.nwk in this zip archive is damaged/);
});

test("members are counted, and archives in archives are opened to a depth", async () => {
  const many = Object.fromEntries(Array.from({ length: 10_001 }, (_, file) => [`t${file}`, "(A,B);"]));
  await expect(decode({ f: zip(many, { method: 0 }) })).rejects.toThrow(/10,000 files/);
  const twice = zip({ inner: zip({ "a.gz": gzipSync("(A,B);") }) });
  expect(await decode({ f: twice })).toMatchObject([{ name: "f/inner/a.gz", text: "(A,B);" }]);
  await expect(decode({ f: zip({ a: zip({ b: twice }) }) })).rejects.toThrow(/inside too many/);
});

test.each([
  [zip({ "[Content_Types].xml": "<a/>", "xl/workbook.xml": "<a/>" }), /Excel workbook; save the sheet as CSV/],
  [zip({ "word/document.xml": "<a/>" }), /Word/],
  [zip(TREES, { flags: 1 }), /password/],
  [zip(TREES, { method: 12 }), /method 12/],
  [zip({ "tree_0_-12.5": "x" }), /PhyloWGS's pickled trees/],
  [npy("|O", [2], []), /pickled/],
  [npy("<i8", [9], [1]), /damaged or cut off/],
  [npy("|u1", [1, 1, 1], [1]), /3 dimensions/],
])("file %# is called what it is", async (bytes, message) => {
  await expect(decode({ f: bytes })).rejects.toThrow(message);
});

test.each(["<i8", ">i2", "|u1", "<f4", "<f8"])("an array of %s is its rows, in either order", async (type) => {
  const files = { c: npy(type, [2, 3], [0, 1, 1, 0, 1, 2]), fortran: npy(type, [2, 3], [0, 0, 1, 1, 1, 2], true) };
  expect((await decode(files)).map(({ text }) => text)).toEqual(Array(2).fill("0 1 1\n0 1 2\n"));
});

test("in a folder, what holds no tree is passed over, and what is faulty is named", async () => {
  const others = { "run/about.txt": "Made on Monday, by the usual script.", "run/set.json": { seed: 1 } };
  const { records: trees, warnings } = await open({ ...others, "run/bad.nwk": "(A,,B);", ...TREES }, true);
  expect(trees).toHaveLength(51);
  expect(warnings).toEqual([
    expect.stringMatching(/^run\/bad.nwk, tree 1, line 1, column 4.*passed over/),
    expect.stringMatching(/^Passed over.*about.txt and set.json/),
  ]);
  await expect(open({ "run/bad.nwk": "(A,,B);", ...TREES })).rejects.toThrow(/bad.nwk/);
  await expect(open({ "a.png": PNG, "b.log": "" }, true)).rejects.toThrow(/No tree found.*a.png and b.log/);
});
