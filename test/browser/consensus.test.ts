import { expect } from "vitest";
import {
  button,
  choose,
  exported,
  figure,
  holdCalls,
  holdEngine,
  openFiles,
  tab,
  untilIdle,
} from "../support/actions.ts";
import { drawnTree } from "../support/drawn.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";
import { noisyCopies } from "../support/samples.ts";
import { canonical, nestedFrom } from "../support/trees.ts";

const open = setUpPage();
const TREES =
  "((a,b,x),(c,d),(e,f));\n((a,b,x),(c,d),(e,f));\n((a,b,x),c,d,(e,f));\n((a,b),(c,d,x),(e,f));\n((a,b),(c,d),(e,f,x));";
const CONSENSUS = canonical(nestedFrom("((a,b,x),(c,d),(e,f));"));
const consensusTree = (page) => page.locator(".consensus-tree");
const expectDrawn = (shown, tree) => expect.poll(async () => canonical(await drawnTree(shown))).toBe(tree);

async function openWith(text, summary) {
  const page = await open({ hash: "#consensus" });
  await paste(page, text, summary);
  return page;
}

/** The consensus of the trees, with an engine that gets no further than some news. */
async function openHeld(text, isLastNews) {
  const page = await open();
  await paste(page, text);
  await untilIdle(page);
  await holdEngine(page, isLastNews);
  await page.getByRole("link", { name: "Consensus" }).click();
  return page;
}

async function openFinished() {
  const page = await openWith(TREES, "5 trees (4 distinct)");
  await expectText(page.locator(".consensus-tree h2"), "of 5 trees");
  await untilIdle(page);
  return page;
}

/** More trees than are drawn beside their consensus. */
const MANY = `${TREES}\n${TREES}`;

browserTest("the consensus shows its support, dashes what is not firm, and says who has a branch", async () => {
  const page = await openWith(MANY, "10 trees");
  await page.getByLabel("Method", { exact: true }).selectOption("refined");
  await expectText(page.locator(".consensus-tree h2"), /Refined, of 10 trees$/);
  await untilIdle(page);
  await expectDrawn(consensusTree(page), CONSENSUS);
  await expect.poll(async () => (await page.locator(".support").allTextContents()).sort()).toEqual(["60", "60", "80"]);
  await expect.poll(() => consensusTree(page).locator(".is-loose").count()).toBe(1);
  await expectText(page.locator(".identity"), "It is one of the inputs: tree 1.");
  await page.locator(".support", { hasText: "80" }).hover({ force: true });
  await expectText(page.locator(".branch-report"), /8 of 10 inputs have this branch of 2 leaves.*20%with x/);
  await page.locator(".support", { hasText: "80" }).click({ force: true });
  await tab(page, "Inputs");
  await expectText(page.locator(".card.lacks-branch"), /tree 5/);
  await tab(page, "Questions");
  await button(page, "Let go").click();
  await consensusTree(page).getByRole("application").press("ArrowDown");
  await expectText(page.locator(".branch-report"), "6 of 10 inputs have this branch of 3 leaves");
});

browserTest(
  "the scoreboard has every method and says when one is worse, and the paper's two can be followed",
  async () => {
    const page = await openFinished();
    await tab(page, "Methods");
    await expect.poll(() => button(page, /: total \d+ .*largest \d+/).count()).toBe(9);
    await button(page, /^Strict: total/).click();
    await expectText(page.locator(".scores"), /\d+% further from the inputs than the best of them/);
    for (const [method, last] of [
      ["Generalized MCAT", /^Consensus/],
      ["Pair merging", "Halfway"],
    ]) {
      await page.getByLabel("Method", { exact: true }).selectOption({ label: method });
      await expectText(page.locator(".consensus-tree h2"), new RegExp(`${method}, of 5 trees$`));
      const consensus = canonical(await drawnTree(consensusTree(page)));
      await button(page, /step by step/).click();
      await choose(page, method);
      await page.getByLabel("Step", { exact: true }).press("End");
      await expectDrawn(figure(page, last), consensus);
      await button(page, "Back to Methods").click();
    }
    await choose(page, /^Closest/);
    await expectText(page.locator(".scores"), "Its largest distance is");
    await page.getByLabel("Along").selectOption("mcat");
    await expectText(page.locator(".consensus-tree h2"), "Pair merging");
  },
);

browserTest("any input faces the consensus, and one click plays the moves between them", async () => {
  const page = await openFinished();
  await button(page, "Face to face").click();
  await expectText(page.locator(".card").first(), "tree 10 moves, given 2 times");
  await page.getByLabel("Order").selectOption("farthest");
  const release = await holdCalls(page, "compare");
  await page.locator(".card").first().click();
  await expectText(page.locator(".tanglegram"), /facing tree 4.*2 SBM moves, Robinson-Foulds 4/);
  const litLabels = () => page.locator(".tanglegram .label[font-weight]").count();
  await page.locator(".tanglegram .label").first().hover();
  await expect.poll(litLabels).toBe(2);
  // A result that arrives under a resting pointer leaves the match lit.
  await release();
  await expectText(page.locator(".tanglegram"), "Leaves that hang elsewhere");
  expect(await litLabels()).toBe(2);
  await button(page, "Play the moves").click();
  await expectText(page.locator(".counter"), "2 / 2");
  await expectDrawn(figure(page, "Now"), CONSENSUS);
});

browserTest("the map selects trees for their own consensus, and a cell of the matrix opens its pair", async () => {
  const page = await openFinished();
  await tab(page, "Spread");
  await expectText(figure(page, "Map"), /\d+% faithful/);
  const map = figure(page, "Map").getByRole("application");
  await map.press("ArrowRight");
  await map.press("Enter");
  await expectText(page.locator(".chips"), /Picked trees \([1-4] tree/);
  await button(page, "Take back: Picked trees").click();
  await expectText(page.locator(".consensus-tree h2"), "of 5 trees");
  const { width, height } = await map.boundingBox();
  await map.dragTo(map, { sourcePosition: { x: 3, y: 3 }, targetPosition: { x: width / 2, y: height - 3 } });
  await expectText(page.locator(".chips"), /Picked trees \([1-4] tree/);

  const matrix = figure(page, "Distances").getByRole("application");
  const position = { x: 5, y: (await matrix.boundingBox()).height - 5 };
  await matrix.hover({ position });
  const [, from, to, moves] = (await page.locator(".heat-map .readout").textContent()).match(
    /(tree \d) to (tree \d): (\d)/,
  );
  await matrix.click({ position });
  await expectText(page.locator(".ends :checked"), `${from}\n${to}`);
  await expectText(page.locator(".counter"), `${moves} / ${moves}`);
});

browserTest(
  "the consensus, the verdict and the questions are on the first screen, and stay put as they firm up",
  async () => {
    // Enough distinct trees for a sample to be taken. Three common ones fill most of it, which keeps its pairs few.
    const rare = noisyCopies({ leafCount: 30, treeCount: 600, noise: 5 });
    const page = await open({ hash: "#consensus" });
    await openFiles(page, { "run.nwk": [rare, ...Array(400).fill(rare.split("\n", 3)).flat()].join("\n") });
    await expectText(page.locator(".verdict"), "1,800 trees");
    await page.locator(".questions").waitFor();
    const boxes = () =>
      Promise.all([".verdict-band", ".consensus-tree", ".questions"].map((part) => page.locator(part).boundingBox()));
    const first = await boxes();
    await untilIdle(page);
    expect(await boxes()).toEqual(first);
    for (const { y, height } of first) expect(y + height).toBeLessThan(900);
    await button(page, "Overlay all inputs").click();
    await page.locator(".haze").first().waitFor();
    expect(String(await exported(page, "All inputs as SVG"))).toMatch(/<title>All inputs: .*class="haze"/s);
    await tab(page, "Spread");
    await expectText(figure(page, "Map"), "of a sample of");
  },
);

browserTest("families are shown side by side, coloured, recounted and played into each other", async () => {
  const [first, second] = ["(((((a,b),c),d),e),f);", "(a,(b,(c,(d,(e,f)))));"];
  const page = await openWith(`${first.repeat(3)}((((a,b),c),d),e,f);${second.repeat(2)}`.repeat(2), "12 trees");
  await expectText(page.locator(".verdict"), "fall into 2 families");
  await tab(page, "Spread");
  await expectText(page.locator(".family-name"), /^(A\nB|B\nA)$/);
  await expect.poll(() => page.locator(".family-bar").count()).toBe(2);
  await tab(page, "Inputs");
  await expect.poll(() => page.locator(".card.family-a").count()).toBe(2);
  await tab(page, "Spread");
  await expectText(figure(page, "Family B"), /33%, 4 trees.*The branch of e and f: 100% here, 0% in the others/);
  await page.getByRole("combobox", { name: "Families" }).selectOption("3");
  await figure(page, "Family C").waitFor();
  await button(figure(page, "Family A"), /^To B: \d+ moves/).click();
  await page.reload();
  await expectDrawn(figure(page, "Now"), canonical(nestedFrom(first)));
  await button(page, "To the end").click();
  await expectDrawn(figure(page, "Now"), canonical(nestedFrom(second)));
});

browserTest("the consensus is offered without a leaf that hides it, with where that attaches", async () => {
  const ladder = "((((((a,b),c),d),e),f),g);";
  const page = await openWith([..."abcefg"].map((host) => ladder.replace(host, `(${host},x)`)).join("\n"), "6 trees");
  await tab(page, "Questions");
  await expectText(page.locator(".question h3"), "Where does x belong?");
  await button(page, "Without unstable leaves").click();
  const pruned = figure(page, "Without unstable leaves");
  await expectText(pruned, /Without the unstable leaf x: .*mean support 100%/);
  await expectText(pruned.locator(".attached"), "17%");
  expect(String(await exported(page, "Without unstable leaves, with support as Newick"))).toBe(
    "((((((a,b)100,c)100,d)100,e)100,f)100,g);\n",
  );
});

browserTest(
  "one control plays all the inputs into the consensus, and the farthest is the last still moving",
  async () => {
    const page = await openWith(`${TREES}\n((a,f),(c,b),(e,d,x));`, "6 trees");
    await untilIdle(page);
    const consensus = canonical(await drawnTree(consensusTree(page)));
    await button(page, "Face to face").click();
    await button(page, "Play all into the consensus").click();
    const position = page.getByLabel("Position");
    await position.fill(String((await position.getAttribute("max")) - 0.5));
    await expectText(page.locator(".gathering"), /Still moving: tree 6$/);
    await position.press("End");
    await expectText(page.locator(".gathering"), "All have arrived");
    for (const card of await page.locator(".card").all()) expect(canonical(await drawnTree(card))).toBe(consensus);
  },
);

browserTest("the small trees are virtualised", async () => {
  const page = await openWith(noisyCopies({ leafCount: 10, treeCount: 120, noise: 4 }), "120 trees");
  await tab(page, "Inputs");
  await page.locator(".card").first().waitFor();
  await expect.poll(() => page.locator(".card").count()).toBeLessThan(30);
  const first = await page.locator(".card").first().textContent();
  await page.locator(".gallery-list").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect.poll(() => page.locator(".card").first().textContent()).not.toBe(first);
});

browserTest("Cancel ends the workers, and no result or export for old trees arrives later", async () => {
  const page = await openHeld(
    noisyCopies({ leafCount: 12, treeCount: 9, noise: 60 }),
    ({ unstable, pairwise }) => unstable !== undefined || pairwise !== undefined,
  );
  await page.locator(".verdict-band .job-bar.is-working").waitFor();
  await page.locator(".questions").waitFor();
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await button(page, "Export").click();
  await button(page, "Scores as CSV").click();
  await button(page.locator(".job-bar"), "Cancel").click();
  await expectText(page.locator(".job-bar"), "Cancelled");
  await expectText(page.locator(".verdict"), /settle little of the tree/);
  await choose(page, "Spread");
  // The one that reads the trees is left.
  await expect.poll(() => page.workers().length).toBe(1);
  await button(page, "Resume").click();
  await tab(page, "Questions");
  await page.locator(".verdict-band .job-bar.is-working").waitFor();
  await page.unrouteAll();
  await paste(page, TREES, "5 trees");
  await expectDrawn(consensusTree(page), CONSENSUS);
  await untilIdle(page);
  await expectDrawn(consensusTree(page), CONSENSUS);
  expect(String(await exported(page, "Scores as CSV"))).toContain("Refined");
  expect(downloads).toHaveLength(1);
});

browserTest("a stopped search keeps its best tree", async () => {
  const isSearching = ({ candidates = {} }) => Object.values(candidates).some(({ method }) => method === "refined");
  const page = await openHeld(noisyCopies({ leafCount: 20, treeCount: 12, noise: 40 }), isSearching);
  await page.getByLabel("Method", { exact: true }).selectOption("refined");
  await expectText(page.locator(".consensus-tree h2"), "of 12 trees: the best so far");
  const best = canonical(await drawnTree(consensusTree(page)));
  await tab(page, "Methods");
  await button(page, "Cancel").click();
  await expectText(page.locator(".job-bar"), "This is the best tree so far");
  await expectText(page.locator(".scores"), "This tree is");
  await expectDrawn(consensusTree(page), best);
});

browserTest("a method that is being followed keeps its step when its scores arrive", async () => {
  const isMerged = ({ candidates = {} }) => Object.values(candidates).some(({ merges }) => merges);
  const page = await openHeld(TREES, isMerged);
  await page.getByLabel("Method", { exact: true }).selectOption("pair-merging");
  await tab(page, "Methods");
  await button(page, /step by step/).click();
  await button(page, "Next step").click();
  await expectText(page.locator(".counter"), "2 / 3");
  await button(page, "Cancel").click();
  await page.unrouteAll();
  await button(page, "Resume").click();
  await untilIdle(page);
  expect(await page.locator(".counter").textContent()).toBe("2 / 3");
});

browserTest("when the worker dies the page says so, and can try again", async () => {
  const page = await open();
  await paste(page, TREES, "5 trees");
  await untilIdle(page);
  // A worker that never gets its code is sure to be still at work.
  await page.route(/findings-/, () => undefined);
  const [started, stalled] = [page.waitForEvent("worker"), page.waitForRequest(/findings-/)];
  await page.getByRole("link", { name: "Consensus" }).click();
  await stalled;
  void (await started).evaluate(() => setTimeout(() => self.close())).catch(() => undefined);
  await expectText(page.getByRole("alert"), "The engine failed: the worker stopped");
  await page.route(/engine\.worker/, (route) => route.abort());
  await Promise.all([
    page.waitForEvent("requestfailed", (request) => /engine\.worker/.test(request.url())),
    button(page, "Try again").click(),
  ]);
  await expectText(page.getByRole("alert"), "The engine failed");
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await button(page, "Try again").click();
  await expectText(page.locator(".consensus-tree h2"), /Settled, of 5 trees$/);
});
