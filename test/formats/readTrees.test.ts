import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { groupsOf } from "../../src/analysis/dataset/groups.ts";
import { adjustTrees, select } from "../../src/analysis/dataset/selection.ts";
import { toTreeSet } from "../../src/analysis/dataset/treeSet.ts";
import { decodeFiles } from "../../src/formats/text/decode.ts";
import { writeCsv } from "../../src/formats/writers/writeCsv.ts";
import { writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { readTrees } from "../support/read.ts";

const written = (trees) => trees.map(({ tree, labels }) => writeNewick(tree, labels)).join("");
const read = (input, reading) => written(readTrees(input, reading).records);
const TWO = "((A,B),C);((A,C),B);";
const nexus = (body) => `#NEXUS\n${body}`;

describe("reads", () => {
  test.each([
    ["R console output", '> write.tree(x)\n[1] "((A,B),C);" "((A,C),B);"\n> ', TWO],
    ["an R list", '[[1]]\n[1] "((A,B),C);"\n\n[[2]]\n[1] "((A,C),B);"', TWO],
    ["names in a column", "first\t((A,B),C);\nsecond\t((A,C),B);", TWO],
    ["a numbered list", "1. ((A,B),C)\n2. ((A,C),B)", TWO],
    ["a name and a space", "one ((A,B),C);\ntwo (B,(A,C));", TWO],
    ["a title with a comma", "Trees (run 2, chain 1)\n((A,B),C);\n((A,C),B);", TWO],
    ["a title with an apostrophe", "Ann's trees; unsorted\n((A,B),C);\n((A,C),B);", TWO],
    ["several to a line without semicolons", "((A,B),C) ((A,C),B)", TWO],
    ["invisible spaces", "(\u00a0(A\u200b,\u2009B),\ufeffC)\u200b;\u2028((A,C),B);\x1a", TWO],
    ["every number spelling", "((A:1E+3,B:-.5):5.,C:NaN):1d-3;((A:,C:1::0.9):+1,B:−2);", TWO],
    ["nested comments", "((A[a[b]c],B),C);[x[y]]((A,C),B);", TWO],
    ["a semicolon on its own line", "((A,B),C)\n;\n((A,C),B)\n;", TWO],
    ["an apostrophe in a bare label", "((O'Neil,5'UTR),C);", "(('5''UTR','O''Neil'),C);"],
    ["an apostrophe inside curly quotes", "((‘O’Neil’,B),C);", "((B,'O’Neil'),C);"],
    [
      "a wrap inside a label and a number",
      `((${"A".repeat(40)}\nA,B:0.${"1".repeat(40)}\n1),C);`,
      `((${"A".repeat(41)},B),C);`,
    ],
    [
      "taxon numbers",
      nexus("begin taxa; taxlabels A B C; end; begin trees; tree t=((1,2),3); tree u=((A,3),2); end;"),
      TWO,
    ],
    [
      "numeric taxon names",
      nexus("begin taxa; taxlabels 3 1 2; end; begin trees; tree t=((1,2),3); end;"),
      "((1,2),3);",
    ],
    [
      "joined NEXUS files, each with its table",
      `${nexus("begin trees; translate 1 A,2 B,3 C; tree t=((1,2),3);\n")}${nexus("begin trees; translate 1 A,2 C,3 B; tree t=((1,2),3); end;")}`,
      TWO,
    ],
    [
      "a table only in its block",
      nexus("begin trees; translate 1 A,2 B; tree t=(1,2); end; begin trees; tree u=(1,2); end;"),
      "(A,B);(1,2);",
    ],
    [
      "Graphviz labels and chains",
      'digraph {\n0 [label="Root"]; 1[label="TP 53"]\n0 -> 1 -> {x y} [label=no];\n}',
      "(Root,('TP 53',x,y));",
    ],
    ["cells attached once", "digraph G {\nR -> g;\nnode [color=lightgrey];\ng -> s0;\nR -> s1;\n}", "(R,(g,s0),s1);"],
    ["samples with an error rate", "-10.5\t2\t0.21\t-9.1\t3 0 0 \n", "((1,2,3),4);"],
    ["samples whose tabs became spaces", "-10.5 2 3 0 0\n-10 2 0.2 -9 3 0 0", "((1,2,3),4);((1,2,3),4);"],
    ["bare parent vectors", "3 0 0\n1 3 0", "((1,2,3),4);(((1,3),2),4);"],
    ["edges without headers", "parent child\nr a\na b\na c", "((a,b,c),r);"],
    ["comma-free trees under a title", "My trees, 2\n( 1 2 ) 3\n1 ( 2 3 )", "((1,2),3);(1,(2,3));"],
    ["named mutation trees", "((b)a,c)r;", "((a,b),c,r);"],
    ["labels that trade places", "((b,c)a,d)r;((a,c)b,d)r;", "((a,b,c),d,r);((a,b,c),d,r);"],
    ["distinct support values", "((A,B)95,(C,D)87)100;", "((A,B),(C,D));"],
  ])("%s", (_, text, expected) => expect(read(text)).toBe(expected));

  test("named inner nodes as annotations, and says so", () => {
    const text = "((A,B)x,C)y;";
    expect(readTrees(text).warnings).toEqual([expect.stringMatching(/annotations/)]);
    expect([read(text), read(text, "mutation")]).toEqual(["((A,B),C);", "((A,B,x),C,y);"]);
  });

  test("gene names for SCITE's numbers, and names each tree after its file", () => {
    const sources = [
      { name: "ml0.newick", text: "((2)1)3\n" },
      { name: "x.geneNames", text: "TP53\r\nJAK2\r\n" },
      { name: "ml1.gv", text: "digraph G {\nRoot -> TP53;\nRoot -> JAK2;\n}" },
    ];
    const set = toTreeSet(readTrees(sources).records);
    expect([set.labels, set.records.map(({ name }) => name)]).toEqual([
      ["JAK2", "Root", "TP53"],
      ["ml0.newick", "ml1.gv"],
    ]);
    expect(() => readTrees(sources.with(1, { name: "x.geneNames", text: "a\nb\nc\nd" }))).toThrow(
      /lists 4 names.*2 mutations/,
    );
  });
});

describe("refuses", () => {
  test.each([
    ["a lost first bracket", "A,B),C);", /column 4: a closing bracket has no opening one/],
    [
      "a lost bracket without semicolons",
      "((A,B),C\n((A,C),B)",
      /Tree 1, line 1, column 9: the tree lacks a closing bracket/,
    ],
    ["a lost comma at a line end", "((A\nB),C);", /line 2, column 1: a comma/],
    ["a lost comma after a length", "((A:1 B:2),C);", /comma may be missing/],
    ["decimal commas", "((A:0,1,B:0,2),C);", /decimal comma/],
    [
      "a quote that runs into the next tree",
      "(('A,B),C);\n(('A,C),B);",
      /line 1, column 3: a quote is opened and never closed/,
    ],
    ["an open comment", "((A[x,B),C);", /column 4: a comment/],
    ["one leaf", "(A);", /at least two leaves/],
    ["damage inside a NEXUS run", nexus("begin trees;\ntree a=((A,B),\ntree b=((A,C),B);\nend;"), /Tree 1, line 4/],
    ["a NEXUS tree that lost its head", nexus("begin trees;\ntree a=(A,B);\nB),C);\nend;"), /Line 4.*part of a tree/],
    ["a node with two parents", "digraph {a->b; a->c; b->c}", /c has two parents/],
    ["a cycle", "3 #edges\nr a\nb c\nc b", /line 3.*cycle/],
    ["a short edge list", "3 #edges\nr a\nr b", /announces 3 edges, but 2 follow/],
    ["a short sample in the middle", "-1\t1\t3 0 0\n-1\t1\t3 0\n-1\t1\t3 0 0", /Tree 2, line 2.*lists 2 parents/],
    ["too many leaves", `(${Array.from({ length: 50_001 }, (_, leaf) => leaf)});`, /more than 50,000 leaves/],
    ["too many trees", "(A,B);".repeat(100_001), /more than 100,000 trees/],
    ["endless brackets", "(".repeat(1_000_000), /limit/],
  ])("%s", (_, text, message) => expect(() => readTrees(text)).toThrow(message));
});

describe("decoding", () => {
  const text = "((Ñandú,‘b c’),C);";
  const open = async (bytes) => readTrees(await decodeFiles([{ name: "f", blob: new Blob([bytes]) }]));
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 big-endian without one", Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", Buffer.from("((Ñandú,\x91b c\x92),C);", "latin1")],
    ["gzip", gzipSync(text)],
    ["terminal colours", Buffer.from(`\x1b[32m${text}\x1b[0m`)],
  ])("%s", async (_, bytes) => expect(written((await open(bytes)).records)).toBe("(C,('b c',Ñandú));"));

  test("names what cannot be read", async () => {
    await expect(open(gzipSync(text).subarray(0, 20))).rejects.toThrow(/f: this gzip file is damaged/);
    await expect(open(Buffer.from("PK\x03\x04"))).rejects.toThrow(/zip/);
    await expect(open(gzipSync(Buffer.alloc(101 * 2 ** 20, 32), { level: 1 }))).rejects.toThrow(/100 MB/);
  });
});

describe("selection", () => {
  const all = readTrees([
    { name: "a", text: "(A,B,C);".repeat(8) },
    { name: "b", text: "((A,B),(C,D));".repeat(4) },
  ]);
  const trees = all.records;
  const names = (selection) => select(all, selection).chosen.map(({ name }) => name.replace(" #", ""));

  test("burn-in and thinning count within each run, and then leaving out applies", () => {
    expect(names({ burnIn: "50%" })).toEqual(["a5", "a6", "a7", "a8", "b3", "b4"]);
    expect(names({ burnIn: 3, thin: 2, leftOut: [5] })).toEqual(["a4", "a8", "b4"]);
    expect(() => names({ burnIn: 8 })).toThrow(/none of the 12 trees/);
  });

  test("different leaves are remedied by a group or by the shared leaves", () => {
    expect(() => toTreeSet(trees)).toThrow(/b #1 has D/);
    expect(groupsOf(trees).map((group) => group.records.length)).toEqual([8, 4]);
    expect(names({ group: 1 })).toEqual(["b1", "b2", "b3", "b4"]);
    expect(written(adjustTrees(trees, { sharedLeaves: true }).slice(7, 9))).toBe("(A,B,C);((A,B),C);");
  });

  test("rooting makes two drawings of one unrooted tree equal", () => {
    const drawings = readTrees("((A,B),C,(D,E));(A,B,(C,(D,E)));").records;
    expect(written(adjustTrees(drawings, { rootOn: "E" }))).toBe("((((A,B),C),D),E);".repeat(2));
  });
});

test("CSV keeps formulas, quotes and commas as text", () => {
  expect(writeCsv([["=SUM(1)", 'a "b", c', -1]])).toBe(`'=SUM(1),"a ""b"", c",-1\r\n`);
});
