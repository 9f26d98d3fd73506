import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeFiles } from "../../src/formats/text/decode.ts";
import { describeNote } from "../../src/wording/notes/note.ts";
import { readTrees } from "../support/read.ts";

const open = async (...parts) => (await decodeFiles([{ name: "f", blob: new Blob(parts) }]))[0];
const labelsOf = (source) => readTrees([source]).records[0].labels;

test("zeros after a gzip file are padding, and hide no damage", async () => {
  for (const texts of [["(A,B);"], ["(A,B);".repeat(20_000), "(C,D);"], ["(A,B);", ""]]) {
    for (const zeros of [0, 1, 3, 4, 9, 512, 20_000]) {
      const packed = Buffer.concat(texts.map((text) => gzipSync(text)));
      expect((await open(packed, Buffer.alloc(zeros))).text).toBe(texts.join(""));
      const checksum = gzipSync(texts[0]).length - 7;
      await expect(open(packed.with(checksum, packed[checksum] ^ 1), Buffer.alloc(zeros))).rejects.toThrow(/damaged/);
      await expect(open(packed.subarray(0, 14), Buffer.alloc(zeros))).rejects.toThrow(/damaged/);
    }
  }
});

test("spaces may follow a quoted field anywhere, but a quote must be closed", () => {
  for (const end of [" ", "\t", "\u00a0", "  \n", " \r\n ", " \r"])
    expect(labelsOf({ name: "f", text: `parent,child\nr,"a" \nr,"b, c"${end}` })).toEqual(["a", "b, c", "r"]);
  expect(() => readTrees('parent,child\nr,a\nr,"b ')).toThrow(/line 3.*quote/i);
});

const phyloXml = (encoding, name) => [
  `<?xml version="1.0" encoding="${encoding}"?><phyloxml><phylogeny><clade><clade><name>A</name></clade><clade><name>`,
  name,
  "</name></clade></clade></phylogeny></phyloxml>",
];

test.each([
  ["ISO-8859-1", [0xe9], "é"],
  ["ISO-8859-2", [0xa3], "Ł"],
  ["ISO-8859-7", [0xe1], "α"],
  ["windows-1251", [0xc6], "Ж"],
  ["Shift_JIS", [0x96, 0xd8], "木"],
])("XML is read in the encoding that it declares: %s", async (encoding, bytes, name) => {
  const source = await open(...phyloXml(encoding, Uint8Array.from(bytes)));
  expect([labelsOf(source), source.notes]).toEqual([["A", name], undefined]);
});

test("a declaration that is out of date gets a note, and an unknown one a message", async () => {
  const resaved = await open(...phyloXml("ISO-8859-1", "é"));
  expect([labelsOf(resaved), resaved.notes.map(describeNote)]).toEqual([
    ["A", "é"],
    [expect.stringContaining("but is UTF-8")],
  ]);
  expect(labelsOf(await open(...phyloXml("UTF-16", "é")))).toEqual(["A", "é"]);
  await expect(open(...phyloXml("IBM-999", Uint8Array.of(0xe9)))).rejects.toThrow(/declared encoding, IBM-999/);
});
