import { ALL_FORMATS, BufferSource, Input } from "mediabunny";
import { expect } from "vitest";
import { mutationTree, readTreeSet } from "../../src/index.ts";
import { button, choose, exported, figure, tab, untilIdle } from "../support/actions.ts";
import { drawnLabels } from "../support/drawn.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();
const USUAL = "(((SMAD4,PTEN)TP53){KRAS,'<b>'})Root;";
const TREES = `${USUAL.repeat(3)}((SMAD4,(PTEN)TP53){KRAS,'<b>'})Root;((SMAD4,(TP53)PTEN){KRAS,'<b>'})Root;`;
const label = (scope, name) => scope.locator(".label").getByText(name, { exact: true });
const topOf = async (scope, name) => (await label(scope, name).boundingBox()).y;

async function openWith(text, summary, hash = "") {
  const page = await open({ hash });
  await paste(page, text, summary);
  await untilIdle(page);
  return page;
}

browserTest("trees that differ only at a tip are distinct, and the reordering is played", async () => {
  const page = await openWith(
    "digraph{Root->TP53; TP53->KRAS}\ndigraph{Root->KRAS; KRAS->TP53}",
    /^2 trees, 2 mutations/,
  );
  const now = figure(page, "Now");
  await expectText(page.locator(".toolbar"), /distance\): no moves, 1 reordering.*Parent-child 4/);
  await expect.poll(() => topOf(now, "TP53")).toBeLessThan(await topOf(now, "KRAS"));
  await button(page, "To the end").click();
  await expectText(page.locator("p.caption"), "Reordering: KRAS now comes before TP53.");
  await expect.poll(() => topOf(now, "KRAS")).toBeLessThan(await topOf(now, "TP53"));
});

browserTest("moves are told and exported in the words of the drawing, which a link keeps", async () => {
  const page = await openWith(TREES, "5 trees (3 distinct), 5 mutations");
  await page.getByLabel("To", { exact: true }).selectOption("4");
  await choose(page, /^Shortest/);
  await expectText(
    page.locator(".moves"),
    /SMAD4 leaves TP53's branch and now follows \{<b>, KRAS\}.*1 reordering.*PTEN now comes before TP53/,
  );
  const steps = readTreeSet(String(await exported(page, "Every step as Newick"))).trees.map(mutationTree);
  expect(steps).toEqual([0, 3, 4].map((place) => mutationTree(readTreeSet(TREES).trees[place])));
  expect(String(await exported(page, "The moves as CSV"))).toContain(",,reordering,PTEN TP53,PTEN now comes");
  expect(String(await exported(page, "The sequence as Strip"))).toContain("Reordering: PTEN now comes");
  const video = new Input({
    source: new BufferSource(await exported(page, "The sequence as Video")),
    formats: ALL_FORMATS,
  });
  expect(await video.computeDuration()).toBeGreaterThan(4);

  await choose(page, "Cell tree");
  await button(page, "Share").click();
  const linked = await open({ hash: new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash });
  await expectText(linked.locator(".moves"), /Leaf SMAD4 moves out.*PTEN now comes before TP53/);
  await expect.poll(() => drawnLabels(figure(linked, "Now"))).toContain("{KRAS,'<b>'}");
});

browserTest("the settled tree slides, and an answer is lit, played, assumed, shared and taken back", async () => {
  const page = await openWith(
    `${"((((x)c)b)a)Root;".repeat(7)}${"((((x)b)c)a)Root;".repeat(3)}`,
    "10 trees",
    "#consensus",
  );
  const tree = page.locator(".consensus-tree");
  const verdict = page.locator(".verdict");
  await expectText(verdict, "At 80% agreement, the 10 trees settle most of the tree and leave 1 question open.");
  await expectText(tree.locator(".caption"), "order open");
  await page.getByLabel("Agreement").fill("3");
  await expectText(verdict, "At 70% agreement, the 10 trees settle the whole tree.");
  await expect.poll(() => tree.locator(".is-open").count()).toBe(0);
  await page.getByLabel("Agreement").fill("7");

  await page.getByRole("heading", { name: "In what order did b and c arise?" }).hover();
  await expectText(tree.locator(".label[font-weight]"), /^b\nc$/);
  await button(page, "c → b 30%").click();
  await button(page, "Play").click();
  await expectText(page.locator(".moves"), "b now comes between c and x");
  await expect.poll(() => figure(page, "Now").locator(".is-open").count()).toBe(1);

  await page.getByRole("link", { name: "Consensus" }).click();
  await button(page, "c → b 30%").click();
  await button(page, "Assume it").click();
  await expectText(verdict, /^The consensus is solid where all 3 trees agree\.(?! \d+ question)/);
  await page.reload();
  await tab(page, "Methods");
  await button(page, "Copy methods text").click();
  await expectText(
    page.locator(".methods-text"),
    /3 mutation trees of 4 mutations.*SBM Explorer \d.*Assuming c → b.*in all 3 trees.*equals one of the inputs \(tree 8\).*Cunha/,
  );
  await button(page, "Take back: Assuming c → b").click();
  await expectText(verdict, "the 10 trees");
  await button(page, "Show the most typical one").click();
  await expectText(page.locator(".identity"), "It is one of the inputs: tree 1.");
});

browserTest("the best guess has support, other parents, and exports that read back", async () => {
  const page = await openWith(TREES, "5 trees", "#consensus");
  const tree = page.locator(".consensus-tree");
  await tab(page, "Questions");
  await page.getByLabel("Method", { exact: true }).selectOption("ancestry");
  await expectText(tree.locator("h2"), "Ancestry, of 5 trees");
  await expect
    .poll(async () => (await tree.locator(".support").allTextContents()).sort())
    .toEqual(["3 of 5", "4 of 5", "4 of 5", "5 of 5"]);
  await tab(page, "Methods");
  await expect.poll(() => button(page, /: total \d+ .*largest \d+/).count()).toBe(10);
  await label(tree, "SMAD4").click();
  await expectText(page.locator(".branch-report"), /SMAD4 has 2 parents.*3 of 5TP53.*2 of 5\{<b>, KRAS\}/);
  await page.mouse.move(0, 0);

  for (const format of ["Newick", "DOT", "Edges"]) {
    const { trees } = readTreeSet(String(await exported(page, `Consensus with support as ${format}`)));
    expect(mutationTree(trees[0])).toBe(mutationTree(readTreeSet(USUAL).trees[0]));
  }
  expect(String(await exported(page, "Consensus as SVG"))).toMatch(/Ancestry consensus of 5 trees.*&lt;b&gt;.*3 of 5/s);

  await tab(page, "Inputs");
  await button(page, "Face to face").click();
  await expect.poll(() => page.locator(".card.lacks-branch").count()).toBe(2);
  await page.locator(".card", { hasText: "tree 5" }).click();
  await button(page, "Play the moves").click();
  await button(page, "To the end").click();
  const now = figure(page, "Now");
  await expect.poll(() => now.locator(".conflict").count()).toBe(0);
  await expect.poll(() => topOf(now, "TP53")).toBeLessThan(await topOf(now, "PTEN"));
});

browserTest("which came first is answered with shares and inputs, and the matrix takes other measures", async () => {
  const page = await openWith(TREES, "5 trees", "#consensus");
  await tab(page, "Questions");
  await button(page, "Which came first?").click();
  await page.getByLabel("Mutation", { exact: true }).selectOption("TP53");
  await page.getByLabel("and", { exact: true }).selectOption("PTEN");
  await expectText(page.locator(".question"), /TP53 → PTEN.*4 of 5PTEN → TP53 tree 51 of 5One clone 0 of 5/);
  await button(page, /^PTEN → TP53/).click();
  await button(page, "Show 1 input").click();
  await expectText(page.locator(".card > span.one-line"), /^tree 5$/);
  const rows = String(await exported(page, "Which came first, all pairs as CSV"))
    .trim()
    .split("\r\n");
  expect(rows).toHaveLength(16);
  expect(rows).toEqual(expect.arrayContaining(["PTEN,TP53,0.2,0.8,0,0", "<b>,KRAS,0,0,1,0", "SMAD4,TP53,0,0.6,0,0.4"]));

  await tab(page, "Spread");
  await page.getByLabel("Measure", { exact: true }).selectOption("ancestor-descendant");
  await figure(page, "Distances").getByRole("application").waitFor();
  expect(String(await exported(page, "Ancestor-descendant matrix as CSV"))).toContain("tree 5,3,3,3,2,0");
});

browserTest("the paper's form is offered as mutation trees, and a mutation of a large tree can be found", async () => {
  const names = Array.from({ length: 450 }, (_, name) => `g${name}`);
  const page = await openWith(`${"( ".repeat(450)} a ) ${names.join(" ) ")}`, "451 leaves");
  await button(page, "Read as mutation trees").click();
  await expectText(page.locator(".trees-summary"), "451 mutations");
  await button(page, "Find a mutation").click();
  await page.getByLabel("Mutation to find").fill("g200");
  await expect.poll(async () => (await label(figure(page, "Tree"), "g200").boundingBox())?.height).toBeGreaterThan(11);
});

browserTest("a tree from the sandbox joins mutation trees as one", async () => {
  const page = await openWith(TREES, "5 trees");
  await page.goto(`${page.url().split("#")[0]}#learn/sandbox`);
  await button(page, "Add to the loaded trees").click();
  await page.getByRole("link", { name: "Transform" }).click();
  await expectText(page.locator(".trees-summary"), "6 trees (3 distinct), 5 mutations");
});

browserTest("a guessed column is offered for choosing, and the choice reaches the trees", async () => {
  const page = await open();
  const files = { "tree.csv": "parent,child\n1,2\n1,3\n", "f.csv": "clone,A,B\n1,0.5,0.4\n2,0.2,0.1\n3,0.1,0.1\n" };
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })),
    );
  await page.getByLabel("A (a guess)").selectOption("prevalence");
  await expectText(
    page.getByLabel("Notes on the input"),
    /f.csv: gives frequencies for tree.csv. The frequencies were taken for prevalences/,
  );
  await expect.poll(() => page.getByLabel("B", { exact: true }).inputValue()).toBe("prevalence");
});
