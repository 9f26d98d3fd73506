import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { select } from "../../src/analysis/dataset/selection.ts";
import { range } from "../../src/core/collections.ts";
import { Collector } from "../../src/formats/readers/common/collector.ts";
import { decodeFiles } from "../../src/formats/text/decode.ts";
import { writeMutationNewick, writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { consensus, readTreeSet, toNewick } from "../../src/index.ts";
import { describeNote } from "../../src/wording/notes/note.ts";
import { sameClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";

const written = ({ tree, labels, units }) =>
  sameClones(units ? writeMutationNewick(tree, units) : writeNewick(tree, labels));
const nexus = (body) => `#NEXUS\nbegin trees;\n${body}\nend;`;

test("text that a reader does not claim is noted, without its doing anything", () => {
  const collector = new Collector();
  collector.collect({ name: "f", text: "one\ntwo\n\nfour" }, { read: ({ ledger }) => ledger.claim(4, 7) });
  expect(collector.notes.map(describeNote)).toEqual(["f: lines 1 and 4 were skipped: they are not trees."]);
});

test.each([
  ["text between graphs", "digraph{r->a}\nr->b\n", "(a)r;", /Line 2 was skipped/],
  ["labels on edges between named nodes", "digraph{r->a[label=TP53]; a->b}", "((b)a)r;", /edges not used: TP53/],
  [
    "mutations on edges between numbers",
    "digraph{0->1[label=A]; 1->2[label=B]}",
    "(B)A;",
    /node numbers were not used/,
  ],
  ["a label beside a node", "digraph{r->a; a[xlabel=KRAS]}", "(a)r;", /not used: KRAS/],
  ["an invisible edge", "digraph{r->a; r->b; a->b[style=invis]}", "(a,b)r;", /Invisible edges left out: a → b/],
  ["an undirected graph", "graph{r--a--b}", "((b)a)r;", /undirected/],
  [
    "a count under the mutations",
    "digraph{0[label=<A<br/>12 cells>]; 1[label=<+1R4 -1R6:8>]; 0->1}",
    "({+1R4,'-1R6:8'})A;",
    /12 cells/,
  ],
  ["names with colons", "digraph{Root->chr1:100; chr1:100->chr1:200}", "(('chr1:200')'chr1:100')Root;"],
  ["a record's ports", 'digraph{r[shape=record,label="<l>A|<m>B"]; r:l->a; r:m->b}', "(a,b){A,B};"],
  ["entities and escapes", 'digraph{r->a; a[label="A&amp;B\\lC"]}', "({A&B,C})r;"],
  ["clones called like generated nodes", "Node1 Node2\nNode2 Node3", "((Node3)Node2)Node1;"],
  ["generated names in a graph", "digraph{root->internal_1->{a b}; root->c}", "((a,b),c);", /internal_1/],
  ["a name on one clade", "((A,B)TP53,(C,D));", "((A,B),(C,D));", /\(TP53\) were read as annotations/],
  ["mutations in a comment", "((A,B)[&mutations={x,y}],C);", "((A,B),C);", /not from comments.*mutations/],
  ["support that is also a key", nexus("translate 1 A,2 B,3 C;tree t=((1,2)1,3);"), "((A,B),C);"],
  ["a likelihood for a weight", nexus("tree t=[&W -120.5]((A,B),C);"), "((A,B),C);", /not weights/],
  ["unknown titles over edges", "up down\nr a\na b", "((b)a)r;", /Line 1 was skipped/],
  ["a remark after an edge", "r a # sure\na b\nr c", "((b)a,c)r;"],
  ["pairs without titles", "r,a\na,b\n", "((b)a)r;"],
  ["parents that pandas made decimals", ",node,parent\n0,1,\n1,2,1.0\n2,3,2.0\n", "((3)2)1;"],
  ["R's table without a corner", '"from" "to"\n"1" "r" "a"\n"2" "a" "b"', "((b)a)r;"],
  ["a Markdown table", "| parent | child |\n|---|---|\n| r | a |\n| a | b |", "((b)a)r;"],
  [
    "ggtree's table",
    "parent,node,branch.length,label\n4,1,1,A\n5,2,1,B\n5,3,1,C\n4,4,NA,NA\n4,5,1,95",
    "(A,(B,C));",
    /branch.length/,
  ],
  ["a matrix with parents in its columns", ",r,a,b\nr,0,0,0\na,1,0,0\nb,1,0,0", "(a,b)r;", /from the columns/],
  ["a matrix without names", "0 1 0 0\n0 0 1 1\n0 0 0 0\n0 0 0 0", "((2,3)1)0;", /adjacency matrix/],
  [
    "an element of phyloXML",
    "<phyloxml><phylogeny><clade><clade><name>A</name><property>x</property></clade><clade><name>B</name></clade></clade></phylogeny></phyloxml>",
    "(A,B);",
    /<property>/,
  ],
])("%s", (_, text, tree, note) => {
  const { records: trees, warnings } = readTrees(text);
  expect([trees.map(written), warnings]).toEqual([[sameClones(tree)], note ? [expect.stringMatching(note)] : []]);
});

test("a vector that both conventions accept stays SCITE's", () => {
  expect(readTrees("3 3 0").records.map(written)).toEqual([sameClones("((3)1,2)4;")]);
});

test.each([
  ["a list in JSON", '["((A,B),C);"]', /This JSON/],
  ["FASTA", ">cell1\nACGT\n>cell2\nACGA", /FASTA/],
  ["VCF", "##fileformat=VCFv4.2\n#CHROM\tPOS", /VCF/],
  ["GraphML", '<?xml version="1.0"?>\n<graphml><graph/></graphml>', /XML of the kind <graphml>/],
  ["GML", "graph [\n directed 1\n node [ id 0 ]\n]", /GML/],
  ["damaged XML", "<phyloxml>\n<phylogeny></clade>", /Line 2.*XML is damaged/],
  ["a table of something else", "gene,vaf\nTP53,0.4\nKRAS,0.2", /columns gene and vaf.*parent and child/],
  ["missing genotypes", "cellIDxmutID\tA\tB\nc1\t1\t?\nc2\t1\t0", /Line 2.*an entry is \?.*genotype matrix/],
  ["distances", ",a,b,c\na,0,2,3\nb,2,0,4\nc,3,4,0", /distances/],
  ["a row that is too long", "parent,child\nr,a\na,b,c", /line 3.*3 fields/],
  ["an open quote in a table", 'parent,child\nr,a\n"a,b\nb,c', /line 3.*quote/],
  ["a weight that is no number", nexus("tree t=[&W high]((A,B),C);"), /line 3.*weight high/],
  ["an unquoted space", "digraph{Root -> TP53 R1H;}", /R1H.*needs quotes/],
  ["too many edges", `digraph{{${range(700).join(" ")}}->{${range(700).join(" ")}}}`, /400,000 edges/],
])("%s is refused by name", (_, text, message) => expect(() => readTrees(text)).toThrow(message));

test("infSCITE's list of genes is one name short", () => {
  const sources = [
    { name: "t.newick", text: "(((3)2)1)4" },
    { name: "t.geneNames", text: "TP53\nJAK2" },
  ];
  const { records: trees, warnings } = readTrees(sources);
  expect([trees.map(written), warnings]).toEqual([
    [sameClones("((('recurrent mutation')JAK2)TP53)Root;")],
    [expect.stringMatching(/one name short/)],
  ]);
  const withGraph = readTrees([...sources, { name: "t.gv", text: "digraph{Root->TP53->JAK2->TP53_copy}" }]).records;
  expect(written(withGraph[0])).toBe(written(withGraph[1]));
});

describe("weights", () => {
  const weighted = (weights) =>
    readTreeSet(
      nexus(
        ["(((a,b),c),d)", "(((a,c),b),d)", "((a,c),(b,d))"]
          .map((tree, rank) => `tree t${rank} = [&W ${weights[rank]}] ${tree};`)
          .join("\n"),
      ),
    );

  test.each(["refined", "mcat", "pair-merging", "majority"])(
    "a tree with nine tenths of them is the %s consensus",
    async (method) => {
      const { trees, labels } = weighted([0.9, 0.06, "1/25"]);
      const { tree, sum, distances, lowerBound, text } = await consensus(trees, { method, write: "newick" });
      expect([toNewick(tree, labels), text]).toEqual(["(((a,b),c),d);", "(((a,b)90,c)96,d);\n"]);
      expect(sum).toBeCloseTo(0.06 * distances[1] + 0.04 * distances[2], 8);
      expect(lowerBound).toBeLessThanOrEqual(sum);
    },
  );

  test("exactly half is no majority, however it is rounded", async () => {
    const { trees, labels } = weighted([0.3, 0.1, 0.2]);
    expect(toNewick((await consensus(trees, { method: "majority" })).tree, labels)).toBe("((a,b,c),d);");
  });

  test("come from PHYLIP and from tables too", () => {
    expect(readTreeSet("((A,B),C)[1.0000];\n((A,C),B)[0.5000];").weights).toEqual([1, 0.5]);
    expect(readTreeSet("tree,weight,parent,child\n1,0.7,r,a\n2,0.3,a,r").weights).toEqual([0.7, 0.3]);
    expect(readTreeSet("tree,weight,parent,child\n1,0.7,r,a\n1,0.3,a,b").weights).toEqual([1]);
  });
});

describe("a run past the limit", { tags: ["slow"] }, () => {
  const sources = ["a", "b"].map((name) => ({ name, text: "((A,B),C);\n".repeat(102_000) }));

  test("is thinned as a shorter one would be, and keeps its numbers", () => {
    const sampling = { burnIn: "25%", thin: 7 };
    const names = select(readTrees(sources, "auto", sampling), { ...sampling, leftOut: [25_507] }).chosen.map(
      ({ name }) => name,
    );
    const unburnt = ["a", "b"].flatMap((name) => range(76_500).map((rank) => `${name} #${25_501 + rank}`));
    expect(names).toEqual(unburnt.filter((name, rank) => (rank % 76_500) % 7 === 0 && name !== "a #25508"));
  });

  test("is refused with a thinning that is enough", () => {
    expect(() => readTrees(sources)).toThrow(/more than 100,000 trees.*one in 3 /);
    expect(() => readTrees(sources, "auto", { thin: 2 })).toThrow(/one in 3 /);
    expect(readTrees(sources, "auto", { thin: 3 }).records).toHaveLength(68_000);
  });
});

test("a run that no thinning can save is not told to thin, and one just within the limit is", { tags: "slow" }, () => {
  expect(() => readTrees("(a,b,c);".repeat(1_000_001))).toThrow(/more than a million trees/);
  expect(() => readTrees("(a,b,c);".repeat(999_999))).toThrow(/one in 11 /);
});

test("every member of a gzip file is read, and checked", async () => {
  const packed = Buffer.concat(["(A,B);", "", "(C,D);".repeat(9000), ""].map((text) => gzipSync(text, { level: 0 })));
  const open = async (bytes) => (await decodeFiles([{ name: "f", blob: new Blob([bytes]) }]))[0].text;
  expect(await open(packed)).toBe(`(A,B);${"(C,D);".repeat(9000)}`);
  for (const at of [16, 30_000]) await expect(open(packed.with(at, 88))).rejects.toThrow(/damaged/);
  await expect(open(packed.subarray(0, 40_000))).rejects.toThrow(/damaged/);
});

test("tables survive Markdown's fences, a typeset minus and exponents", () => {
  const texts = [
    "```csv\nparent,child\nr,a\nr,b\n```",
    "tree,pi_r,pi_a,pi_b\n1,−1,r,r",
    ",r,a,b\nr,0E+00,1E+00,1E+00\na,0E+00,0E+00,0E+00\nb,0E+00,0E+00,0E+00",
  ];
  for (const text of texts) expect(readTrees(text).records.map(written)).toEqual([sameClones("(a,b)r;")]);
});

test("an odd entry in the first row of a matrix is an error, and does not make that row the header", () => {
  expect(() => readTrees("cell,A,B,C\nc1,#DIV/0!,0,0\nc2,1,1,0\nc3,1,0,1")).toThrow(/2.*#DIV\/0!, not 0 or 1/);
  expect(() => readTrees("tree,pi_0,pi_1,pi_2\n1,(1),0,0")).toThrow(/the parent of 0 is \(1\), which has no column/);
});
