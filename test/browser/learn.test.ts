import { expect } from "vitest";
import { button, choose, figure, setChecked, untilIdle } from "../support/actions.ts";
import { drawnTree } from "../support/drawn.ts";
import { browserTest, expectText, setUpPage } from "../support/page.ts";
import { canonical, nestedFrom } from "../support/trees.ts";

const openPage = setUpPage();
// Drawing every glide would take much of the time here.
const open = (options) => openPage({ reducedMotion: "reduce", ...options });
const says = (scope) => scope.locator(".board-says");
const newick = (scope) => scope.locator(".newick");
const task = (page, title) => page.getByRole("region", { name: title, exact: true });
const toTheEnd = (scope) => button(scope, "To the end").click();

async function move(scope, subtree, destination) {
  await button(scope, subtree).click();
  await button(scope, destination).first().click();
}

/** The board has taken the move once the hint is gone. */
async function followHint(scope) {
  await button(scope, "Hint").click();
  await expectText(says(scope), /^Hint:/);
  await scope.locator(".destination").click();
  await expectText(says(scope), /^(?!Hint:)/);
}

async function solveByHints(scope) {
  await expectText(scope.locator(".tally"), /par \d/);
  const [, made, par] = (await scope.locator(".tally").textContent()).match(/^(\d+).*par (\d+)/);
  while (!/^Solved/.test(await says(scope).textContent())) await followHint(scope);
  if (made === "0") await expectText(says(scope), `Solved in ${par} move`);
}

async function followHintsUntil(scope, tally) {
  for (let made = 0; !(await scope.locator(".tally").textContent()).includes(tally); made++) {
    expect(made).toBeLessThan(15);
    await followHint(scope);
    await untilIdle(scope.page());
  }
}

const LESSONS = {
  async cells(page) {
    await expectText(task(page, "One tumour, many trees"), "5 fit best");
    for (const reading of [/^SMAD4 in cell C/, /^KRAS in cell D/]) await button(page, reading).click();
    await page.getByLabel("Your Newick").fill("((A,C),(B,(D,E)));");
    await expectText(task(page, "Writing a tree down"), "That is another tree");
    await page.getByLabel("Your Newick").fill("(((E,D),C),(B,A));");
  },
  async moves(page) {
    const kinds = task(page, "Four kinds of move");
    for (const [kind, inverse] of Object.entries({ up: "down", down: "up", pair: "up", lift: "down" })) {
      await choose(kinds, kind);
      await move(kinds, "Leaf a", new RegExp(`^${kind}`));
      await expectText(says(kinds), `Here ${inverse} undoes it`);
    }
    await followHintsUntil(task(page, "Why move a subtree?"), "3 of 3");
    await toTheEnd(task(page, "The paper's figure"));
    await solveByHints(task(page, "A shortcut"));
    await choose(page, /^One SPR/);
    await toTheEnd(task(page, "Not NNI, and not SPR"));
  },
  async distance(page) {
    await expect.poll(() => page.locator(".space-walk button").count()).toBe(26);
    await button(page, "(a,b,c,d);").click({ force: true });
    await expectText(task(page, "A map of all trees"), "No single move leads there");
    for (const tree of ["((a,b),c,d);", "(a,b,c,d);", "((a,c),b,d);", /the goal/]) await button(page, tree).click();
    await toTheEnd(task(page, "The paper's example"));
    await choose(page, "Bundled: 6 moves");
    await toTheEnd(task(page, "Travelling together"));
  },
  async mcat(page) {
    await button(page, "Node (((1,2),3),(4,5,6),7,8)").click();
    await setChecked(page.getByLabel("Keep 8", { exact: true }), false);
    await expectText(task(page, "Almost v-trees"), "An almost v-tree with 7 leaves");
    await choose(page, "(a,b,c) becomes (b,c,d)");
    await toTheEnd(task(page, "Round after round"));
    await solveByHints(task(page, "A way, not the best way"));
  },
  async hardness(page) {
    await page.getByLabel("Leaves", { exact: true }).fill("8");
    await expectText(page.locator(".big-number"), "660,032");
    await page.getByLabel("Leaves", { exact: true }).fill("17");
    await solveByHints(task(page, "Two for the price of one"));
    await choose(page, /^Merge/);
    await toTheEnd(task(page, "Is merging worth it?"));
    await move(task(page, "A breakpoint is one move"), "Leaf 2", /pairs with 5/);
    await move(task(page, "A breakpoint is one move"), "Leaf 3", /pairs with 6/);
  },
  async consensus(page) {
    await expectText(task(page, "Median or closest"), "Total distance 8, largest distance 5");
    await choose(page, "Closest");
    await expectText(task(page, "Median or closest"), "largest distance 3");
    for (const method of ["Generalized MCAT", "Pair merging"]) {
      await choose(page, method);
      await page.getByLabel("Step", { exact: true }).press("End");
    }
    await button(page, /^Pair merging: total/).click();
  },
  async mutations(page) {
    await setChecked(page.getByRole("radio", { name: "C", exact: true }));
    await expectText(task(page, "The settled tree"), "no question is open");
    await page.getByLabel("Level").fill("80");
    await expectText(task(page, "The settled tree"), "SMAD4 → PTEN: 60%");
    await page.getByLabel("Level").fill("85");
    await expectText(task(page, "The settled tree"), "Where does TP53 belong?");
    await expectText(task(page, "Agreement is not truth"), "the settled tree is the true one");
    await choose(page, "A shared mistake");
    await expectText(task(page, "Agreement is not truth"), "It is wrong all the same");
  },
  async experiment(page) {
    for (const title of ["Better than the best input?", "Nearer the truth?"]) {
      await task(page, title).getByLabel("Sets", { exact: true }).fill("2");
      await button(task(page, title), "Run").click();
      await expectText(task(page, title).locator(".row-detail"), /^(better in \d of 2\n?){6}$/);
    }
    const noisy = task(page, "Nearer the truth?");
    const summary = noisy.getByText(/^Over 2 sets/);
    const before = await summary.textContent();
    await noisy.getByLabel("True tree").selectOption({ label: "Binary" });
    await button(noisy, "Run").click();
    await expect.poll(() => summary.textContent()).not.toBe(before);
  },
};

for (const [name, finish] of Object.entries(LESSONS)) {
  browserTest(`the lesson at #learn/${name} can be finished`, async () => {
    const page = await open({ hash: `#learn/${name}` });
    await expectText(page.locator(".lesson-end"), /^0 of \d done/);
    await finish(page);
    await expectText(page.locator(".lesson-end"), "Lesson finished");
  });
}

browserTest("the fit follows each move, a best tree counts once, and earlier ticks are kept", async () => {
  const remember = () => localStorage.setItem("sbm-explorer lessons", "kinds appendix shortcut other-edits");
  const page = await open({ hash: "#learn/moves", before: (opened) => opened.addInitScript(remember) });
  const search = task(page, "Why move a subtree?");
  const expectErrors = async (count, found) => {
    await expectText(search.locator(".tally"), `${count} errors · ${found} of 3`);
    await expect.poll(() => search.locator(".is-error").count()).toBe(count);
    await expect.poll(() => search.locator(".small-tree").count()).toBe(found);
  };
  await expectErrors(10, 0);
  await move(search, "Leaf B", /^up/);
  await expectText(newick(search), "((A,B,C,(E,F)),D);");
  await expectErrors(8, 0);
  await followHintsUntil(search, "1 of 3");
  await expectText(says(search), "2 more fit just as well");
  await button(search, "Undo").click();
  await button(search, "Redo").click();
  await expectErrors(3, 1);
  await expectText(page.locator(".lesson-end"), "4 of 5 done");
  await followHintsUntil(search, "3 of 3");
  await expectErrors(3, 3);
  await expectText(says(search), "These 3 trees fit equally well");
  await expectText(page.locator(".lesson-end"), "Lesson finished");
});

browserTest("a puzzle is solved by dragging, an illegal drop says why, and undo and redo work", async () => {
  const page = await openPage({ hash: "#learn/puzzles/2" });
  await button(page, "Leaf a").dragTo(button(page, "Leaf d"));
  await expectText(says(page), "too far for one move");
  await button(page, "Leaf a").dragTo(button(page, "Leaf b"));
  await expectText(says(page), "already a pair");
  await button(page, "Leaf c").dragTo(button(page, "Leaf d"));
  await expectText(newick(page), "((a,b),(c,d));");
  await button(page, "Undo").click();
  await expectText(newick(page), "((a,b),c,d);");
  await button(page, "Redo").click();
  await button(page, "Leaf a").hover();
  await page.mouse.down();
  await button(page, /^up/).hover();
  await page.mouse.up();
  await expectText(says(page), "Solved in 2 moves, which is par");
  await expect
    .poll(async () => canonical(await drawnTree(figure(page, "Your tree"))))
    .toBe(canonical(nestedFrom("(a,b,(c,d));")));
  await button(page, "Watch a best solution").click();
  await expectText(page.locator(".mini-player .counter"), "0 / 2");
});

browserTest("a puzzle is solved by keyboard alone", async () => {
  const page = await open({ hash: "#learn/puzzles/2" });
  await button(page, "Leaf a").waitFor();
  const pressUntil = async (key, name) => {
    for (let presses = 0; !name.test(await page.evaluate(() => document.activeElement.ariaLabel ?? "")); presses++) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press(key);
    }
    await page.keyboard.press("Enter");
  };
  await pressUntil("Tab", /^Leaf a$/);
  await pressUntil("ArrowDown", /^up/);
  await pressUntil("ArrowDown", /^Leaf c$/);
  await pressUntil("ArrowDown", /pairs with d/);
  await expectText(says(page), "Solved in 2 moves, which is par");
  await page.keyboard.press("z");
  await expectText(newick(page), "(a,b,c,d);");
});

browserTest("on a phone, taps move a subtree, and hints lead on from wherever the player is", async () => {
  const page = await open({
    hash: "#learn/puzzles/4",
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });
  await button(page, "Subtree of a and b").tap();
  await button(page, /^down/).tap();
  await button(page, "Leaf c").tap();
  await button(page, /^lift/).tap();
  await expectText(newick(page), "(((a,b),d),c);");
  await solveByHints(page);
  await expectText(says(page), "Solved in 5 moves. It can be done in 4");
});

browserTest("a lecturer's puzzle opens from its link, and endless ones follow each other", async () => {
  const page = await open({ hash: "#learn/puzzles" });
  await page.getByLabel("Start and target").fill("((x,y),z); ((x,y),z);");
  await expectText(page.locator(".task [role=status]"), "the same tree");
  await page.getByLabel("Start and target").fill("(('x 1',y),z); (('x 1',z),y);");
  const student = await open({ hash: new URL(await page.getByLabel("Link to the puzzle").inputValue()).hash });
  await expectText(newick(student), "(('x 1',y),z);");
  await expectText(student.locator(".tally"), "par 2");
  await page.getByRole("link", { name: "Endless" }).click();
  await page.getByRole("link", { name: "Endless 1: next" }).click();
  await page.getByRole("link", { name: "Endless 2: next" }).waitFor();
  await solveByHints(page);
});

browserTest("the sandbox moves the user's own tree, and adds the result to the loaded ones", async () => {
  const page = await openPage({ hash: "#learn/sandbox" });
  await button(page, "Leaf 2").click();
  await expect.poll(() => page.locator(".destination").allTextContents()).toEqual(["up", "down"]);
  await button(page, /^up/).click();
  await button(page, "Share").click();
  await expectText(page.locator(".what-goes"), "the sandbox's tree and its moves, and no other tree");
  const other = await open({ hash: new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash });
  await page.reload();
  for (const one of [page, other]) await expectText(one.locator(".board"), /\(\(1,2,\(3,4\)\),\(5,6\)\);.*1 move/);
  await button(other, "Open in Transform").click();
  await expectText(other.locator(".counter"), "0 / 1");
  await button(page, "Add to the loaded trees").click();
  await expectText(says(page), "3 loaded trees");
  await page.getByRole("link", { name: "Transform" }).click();
  await page.getByLabel("To", { exact: true }).selectOption({ label: "sandbox" });
  await expectText(page.getByRole("radiogroup"), "1 move, proven");
});
