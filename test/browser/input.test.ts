import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { button, exported, figure, openFiles, setChecked, tab, untilIdle } from "../support/actions.ts";
import { drawnLabels } from "../support/drawn.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";
import { noisyCopies } from "../support/samples.ts";

const open = setUpPage();
const summary = (page) => page.locator(".trees-summary");
const expectLabels = (page, labels) =>
  expect.poll(async () => (await drawnLabels(figure(page, "Now"))).sort()).toEqual(labels);

browserTest("an error names its place and leads there, while the text and the last good trees stay", async () => {
  const page = await open();
  await paste(page, "((A,B),C);\n((A,C),B);", "3 leaves");
  const bad = "((A,B),C);\n((A,C),A);";
  await paste(page, bad);
  await expectText(page.getByRole("alert"), "Tree 2, line 2, column 8: leaf label A occurs twice.");
  await button(page, "Go to line 2").click();
  await expect
    .poll(() => page.evaluate(() => [document.activeElement.value, document.activeElement.selectionStart]))
    .toEqual([bad, 18]);
  await expectLabels(page, ["A", "B", "C"]);
});

browserTest("dropped files come in natural order, named, unpacked and given their gene names", async () => {
  const page = await open();
  const files = {
    "ml10.newick": [...Buffer.from("(1,2)3")],
    "ml2.newick.gz": [...gzipSync("((2)1)3")],
    "x.geneNames": [...Buffer.from("TP53\nJAK2\n")],
  };
  await page.evaluate((dropped) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of Object.entries(dropped))
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
  await expectLabels(page, ["JAK2", "Root", "TP53"]);
  await expect
    .poll(() => page.getByLabel("From").locator("option").allTextContents())
    .toEqual(["ml2.newick.gz", "ml10.newick"]);
  await expectText(page.getByLabel("Reading").locator(":checked"), "Auto: mutation");
});

browserTest("the reading can be switched, and weights decide the consensus and its support", async () => {
  const page = await open();
  await paste(page, "((A,B)x,C)y; ((A,C)x,B)y;", "3 leaves");
  await expectText(page.locator(".warnings"), "annotations");
  await page.getByLabel("Reading").selectOption("mutation");
  await expectLabels(page, ["A", "B", "C", "x", "y"]);

  await page.getByLabel("Reading").selectOption({ index: 0 });
  await paste(page, "[&W 0.9] ((A,B),C);\n[&W 0.05] ((A,C),B);\n[&W 0.05] ((A,C),B);", "3 weighted trees");
  await page.getByRole("link", { name: "Consensus" }).click();
  await expectText(figure(page, "Consensus"), "90");
});

browserTest(
  "trees whose leaves differ a little are compared on the shared ones, and the others stay in sight",
  async () => {
    const page = await open();
    await paste(page, "((A_1,B),C,D,E); ((A_1,C),B,D,E); (('A 1',B),C,D,E);");
    await button(page, /^Take off: 1 name matched/).click();
    await expectText(page.locator(".in-force"), /^1 name is spelt in two ways/);
    await expectLabels(page, ["A_1", "B", "C", "D", "E"]);
    await page.getByLabel("To", { exact: true }).selectOption({ index: 2 });
    await expectText(page.locator(".in-force"), /4 leaves that both have, without A.1 and A.1.*spelt in two ways/);
    await expectLabels(page, ["B", "C", "D", "E"]);
    await expectText(figure(page, "Target").locator("text[opacity]"), "A 1");
  },
);

browserTest("a cohort opens as a gallery, in which a gene is found and a patient opened", async () => {
  const page = await open();
  const edges = ["P1,1,r,TP53", "P1,1,TP53,APC", "P1,2,r,APC", "P1,2,APC,TP53", "P2,1,r,KRAS", "P2,1,KRAS,MYC"];
  await paste(page, ["patient,tree,parent,child", ...edges].join("\n"));
  await expectText(page.locator(".group-card small"), "2 trees, 1 open question\n1 tree");
  await page.getByLabel("Find a gene or a patient").fill("apc");
  await expectText(page.locator(".group-card strong"), /^P1$/);
  expect(String(await exported(page, "Gallery as SVG"))).toContain("TP53");
  await page.locator(".group-card").click();
  await expectText(page.locator(".consensus-tree h2"), "of 2 trees");
  await tab(page, "Questions");
  await button(page, /^TP53 → APC/).click();
  await button(page, "Assume it").click();
  await expectText(page.locator(".chips").last(), "(1 tree)");
  await untilIdle(page);
  expect(String(await exported(page, "Consensus as SVG"))).toMatch(/group P1 was chosen.*Assuming/s);
  await button(page, "Share").click();
  await expectText(page.locator(".what-goes"), "only the 2 trees of P1");
  const other = await open({ hash: new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash });
  await expectText(other.locator("main"), /Before these trees were sent, the group P1 was chosen.*Assuming/);
  await page.goBack();
  await expect.poll(() => page.getByLabel("Find a gene or a patient").inputValue()).toBe("apc");
  await page.locator(".group-card").click();
  await expectText(page.getByRole("list", { name: "Assumptions" }), "Assuming TP53 → APC");
  await button(page, "All 2 patients").click();
  await page.locator(".group-card").waitFor();
  await button(page, "Undo").click();
  await expectText(page.getByLabel("Assumptions"), "(1 tree)");
});

browserTest("a common root is offered where it matters, and does not outlive its trees", async () => {
  const page = await open();
  await paste(page, "(A,B,(C,(D,E))); (D,E,(C,(A,B)));", "2 trees");
  await button(page, "Root them alike").click();
  await expectText(summary(page), "1 distinct");
  await expectText(page.getByRole("list", { name: "In force" }), "Rooted alike");
  await paste(page, "((A,B),(C,D)); (A,(B,(C,D)));", "2 trees, 4 leaves");
  await expect.poll(() => page.locator(".in-force").count()).toBe(0);
});

browserTest("unrooted trees can be rooted, and a sample burnt in, thinned and picked over", async () => {
  const page = await open();
  await paste(page, "[&U] ((A,B),C,(D,E));\n[&U] (A,B,(C,(D,E)));\n".repeat(10), "20 trees (1 distinct)");
  await button(page, /^Take off: Rooted alike/).click();
  await expectText(summary(page), "(2 distinct)");
  await expectText(page.locator(".warnings"), "marked unrooted");
  await page.getByLabel("Root on", { exact: true }).selectOption("A");
  await expectText(summary(page), "(1 distinct)");
  await page.getByText("Choose among the trees").click();
  await page.getByLabel("Burn-in").fill("20");
  await page.getByLabel("Keep one in").fill("4");
  await expectText(summary(page), /^4 trees/);
  await setChecked(page.getByRole("checkbox", { name: "tree 5", exact: true }), false);
  await expectText(summary(page), /^3 trees/);
  await button(page, "Take off: 1 tree left out").click();
  await expectText(summary(page), /^4 trees/);
});

browserTest("a large file stays out of the editor, and is thinned only on request", async () => {
  const page = await open({ hash: "#consensus" });
  await openFiles(page, { "run.t": `${noisyCopies({ leafCount: 40, treeCount: 4, noise: 1 })}\n`.repeat(275) });
  await expectText(summary(page), "1,100 trees");
  await expect.poll(() => page.getByLabel("Trees as text").inputValue()).toBe("");
  await expectText(page.locator(".consensus-tree h2"), "of 1,100 trees");
  await page.getByText("Choose among the trees").click();
  await page.getByLabel("Keep one in").fill("2");
  await expectText(summary(page), "550 trees");
});

browserTest("an error in a file opens that file at the place", async () => {
  const page = await open();
  await openFiles(page, { "good.nwk": "(A,B);", "worse.nwk": "(A,B);\r\n(A,,B);" });
  await expectText(page.getByRole("alert"), "worse.nwk, tree 2, line 2, column 4: a leaf has no label");
  await button(page, "Go to line 2").click();
  await expect.poll(() => page.evaluate(() => document.activeElement.selectionStart)).toBe(10);
  await page.keyboard.press("Delete");
  await expectText(summary(page), "3 trees");
});

browserTest("a run that is too long opens once it is thinned, from a gzip file of several members", async () => {
  const page = await open({ hash: "#consensus" });
  const member = gzipSync("(A,B);\n".repeat(51_000));
  await openFiles(page, { "run.nwk.gz": Buffer.concat([member, member]) });
  await expectText(page.getByRole("alert"), "more than 100,000 trees");
  await button(page, "Keep one tree in 2").click();
  await expectText(summary(page), "51,000");
});
