import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { button, choose, figure, tab, untilIdle } from "../support/actions.ts";
import { hasSharedData, sharedFile } from "../support/data.ts";
import { drawnLabels, drawnTree } from "../support/drawn.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";
import { noisyCopies } from "../support/samples.ts";
import { canonical, nestedFrom } from "../support/trees.ts";

const open = setUpPage();
const PAIR = ["((a,b,c),(d,(e,f)),g);", "(((a,g),d),(b,c),e,f);"];
const counter = (page) => page.locator(".counter");

browserTest("paste, play to the end, and the drawn tree is the target, in the target's order", async () => {
  const page = await open();
  await expectText(counter(page), "0 / 8");
  await paste(page, PAIR.join("\n"), "2 trees, 7 leaves");
  for (const method of [/^MCAT/, /^Shortest \(the distance\): \d+ moves, proven/]) {
    await choose(page, method);
    await untilIdle(page);
    await expect.poll(async () => canonical(await drawnTree(figure(page, "Now")))).toBe(canonical(nestedFrom(PAIR[0])));
    await page.getByLabel("Speed").selectOption("16");
    await button(page, "Play").click();
    await expectText(counter(page), /^(\d+) \/ \1$/);
    await button(page, "Play").waitFor();
    const drawn = await drawnTree(figure(page, "Now"));
    expect(canonical(drawn)).toBe(canonical(nestedFrom(PAIR[1])));
    expect(drawn).toEqual(await drawnTree(figure(page, "Target")));
  }
});

browserTest("other trees open at their start, and a link made in the middle of a move opens there", async () => {
  const page = await open();
  await page.getByLabel("Position").fill("2.5");
  await button(page, "Share").click();
  const other = await open({ hash: new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash });
  for (const one of [page, other]) await expectText(counter(one), "3 / 8");
  await paste(other, PAIR.join("\n"), "7 leaves");
  await untilIdle(other);
  await expectText(counter(other), /^0 \//);
});

browserTest("keys step and play, the list jumps, and each move is announced", async () => {
  const page = await open();
  await expectText(counter(page), "0 / 8");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expectText(page.locator(".caption[aria-live]"), "Move 2. Leaf 3 moves up, next to 2.");
  await page.keyboard.press("Space");
  await expect.poll(async () => Number(await page.getByLabel("Position").inputValue())).toBeGreaterThan(2);
  await button(page, /^6 Leaf 3 pairs with 6/).click();
  await expect.poll(() => page.getByLabel("Position").inputValue()).toBe("6");
  expect(canonical(await drawnTree(figure(page, "Now")))).toBe(canonical(nestedFrom("((1,(2,4),5),(3,6));")));
  await button(page, /^2 ?Leaf 3 .* in 3 moves/).click();
  await button(page, /^3 Leaf 3 moves up/).click();
  await expect.poll(() => page.getByLabel("Position").inputValue()).toBe("3");
  await page.keyboard.press("?");
  await expectText(page.getByRole("dialog"), "Play or pause");
});

browserTest("the first screen says what differs and no more, and an edit of lengths keeps the position", async () => {
  const page = await open();
  await expectText(page.locator(".purpose"), /subtree movements.*Learn/);
  await expectText(page.locator(".verdict"), "Without 3 and 5 the trees are the same.");
  await expect
    .poll(() => page.locator(".stage .legend li").allTextContents())
    .toEqual(["Misplaced", "Not in the target"]);
  await expect
    .poll(async () => [await page.locator(".picture .misplaced").count(), await page.locator(".match").count()])
    .toEqual([2, 0]);

  await page.getByRole("radio", { name: /^MCAT/ }).click();
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expect.poll(() => page.getByLabel("Position").inputValue()).toBe("2");
  await paste(page, "((1:0.5,(2,(3,4))),(5,6)); ((1,(2,(5,4))),(3,6)); (1,2,3,4,5,6);", "3 trees");
  await untilIdle(page);
  await expectText(counter(page), "2 / 8");
  await button(page, "Show the start").click();
  expect(canonical(await drawnTree(figure(page, "Start")))).toBe(canonical(nestedFrom("((1,(2,(3,4))),(5,6));")));
});

browserTest("a round shows its MCAT in both trees, and is contracted afterwards", async () => {
  const page = await open();
  await paste(page, "(((a,b),c),(d,e),f,g); ((((a,c),b),f),(d,e,g));", "7 leaves");
  await untilIdle(page);
  await page.getByLabel("Position").fill("0.2");
  await expectText(page.locator(".round-note"), /Round 1 of \d\. 4 leaves \(green\)/);
  const both = (selector) => Promise.all(["Now", "Target"].map((name) => figure(page, name).locator(selector).count()));
  await expect
    .poll(async () => [await both(".match"), await both(".travellers"), await both(".flags")])
    .toEqual([
      [1, 1],
      [1, 1],
      [0, 0],
    ]);
  await page.getByLabel("Position").fill("0");
  const now = figure(page, "Now");
  const centreOf = async (part) => {
    const { x, y, width, height } = await now.locator(part).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [, y] = (await now.locator(".edges.conflict").last().getAttribute("d")).match(/.*,([\d.]+)H/);
  const [a, b] = await Promise.all([..."ab"].map((name) => now.locator(".label", { hasText: name }).getAttribute("x")));
  await now.locator(".drawing").hover({ position: { x: (Number(a) + Number(b)) / 2, y: Number(y) - 6 } });
  await expect.poll(() => both(".lit")).toEqual([1, 1]);

  await button(page, /^Round 2/).click();
  await button(page, /^Round 1.*done/).waitFor();
  await expect
    .poll(async () => [await both(".flags"), await both(".label")])
    .toEqual([
      [1, 1],
      [4, 4],
    ]);
  await page.mouse.click(...(await centreOf(".flags")));
  await expect.poll(() => both(".label")).toEqual([7, 7]);
});

browserTest("the root is on top for a small tree, and the other choice is remembered and goes into links", async () => {
  const page = await open();
  const turn = button(figure(page, "Now"), "Root on top");
  await button(page, "Next move").click();
  await expectText(page.locator(".caption"), "moves up");
  await turn.click();
  await expectText(page.locator(".caption"), "moves out");
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  const other = await open({ hash: new URL(link).hash });
  await expect.poll(() => button(figure(other, "Now"), "Root on top").getAttribute("aria-pressed")).toBe("false");
  await page.reload();
  await expect.poll(() => turn.getAttribute("aria-pressed")).toBe("false");
});

browserTest("all the trees are played in order, with a mark for each and the subtrees that keep moving", async () => {
  const page = await open();
  const set = ["(((a,x),b),(c,d));", "((a,(b,x)),(c,d));", "((a,b),((c,x),d));", "((a,b),(c,(d,x)));"];
  await paste(page, set.join("\n"), "4 trees");
  await button(page, /^All/).click();
  await expectText(page.locator(".tour-summary"), /All 4 trees in order: \d+ moves/);
  await expect.poll(async () => (await page.locator(".tree-ticks path").getAttribute("d")).split("M")).toHaveLength(5);
  await expectText(page.locator(".gist tbody tr").first(), /^x3/);
  await button(page, /^To ?tree 4/).click();
  await expectText(figure(page, "Target").locator("h2"), "tree 4");
  await button(page, "To the end").click();
  expect(canonical(await drawnTree(figure(page, "Now")))).toBe(canonical(nestedFrom(set[3])));
});

browserTest("a difference among 1,000 leaves is found by the lens, and by folding, finding and following", async () => {
  const page = await open();
  await paste(page, noisyCopies({ leafCount: 1000, treeCount: 2, noise: 2 }), "1,000 leaves");
  await untilIdle(page);
  const now = figure(page, "Now");
  await now.locator(".window").first().waitFor();
  await choose(page, /^Shortest/);
  await untilIdle(page);
  const inLens = await drawnLabels(now);
  expect(inLens.reduce((sum, label) => sum + 1 + Number(label.split("+")[1] ?? 0), 0)).toBe(1000);
  await expect
    .poll(() => drawnLabels(figure(page, "Target")))
    .toEqual(expect.arrayContaining(inLens.filter((label) => !label.includes("+")).slice(3, -3)));
  await button(page, "Whole tree").click();
  const overview = await drawnLabels(now);
  expect(overview.length).toBeLessThan(80);
  await button(now, "Fold what agrees").click();
  const folded = await drawnLabels(now);
  expect(folded.reduce((sum, label) => sum + 1 + Number(label.split("+")[1] ?? 0), 0)).toBe(1000);

  await button(now, "Find a leaf").click();
  await page.getByLabel("Leaf to find").fill("m777");
  await now.locator(".found").waitFor();
  await expect.poll(() => drawnLabels(now)).toContain("m777");
  await page.keyboard.press("Escape");
  await button(page, "Next move").click();
  await expect.poll(() => page.getByLabel("Position").inputValue()).toBe("1");
  const [, mover] = (await page.locator(".caption").textContent()).match(/[Ll]eaf (m\d+)/);
  await expect.poll(() => drawnLabels(now)).not.toContain("m777");
  await expect.poll(() => drawnLabels(now)).toContain(mover);

  const before = await drawnLabels(now);
  await now
    .locator(".drawing")
    .dragTo(now.locator(".drawing"), { sourcePosition: { x: 50, y: 400 }, targetPosition: { x: 50, y: 200 } });
  await expect.poll(() => drawnLabels(now)).not.toEqual(before);
  await button(now, "Fit").click();
  await expect.poll(() => drawnLabels(now)).toHaveLength(overview.length);
});

browserTest("a ladder 2,000 deep works in every view", async () => {
  const page = await open();
  await paste(page, noisyCopies({ leafCount: 2000, treeCount: 3, noise: 6, shape: "ladder" }), "3 trees, 2,000 leaves");
  await button(page, "To the end").click();
  await expectText(counter(page), /^(\d+) \/ \1$/);
  await page.getByRole("link", { name: "Consensus" }).click();
  await expectText(page.locator(".consensus-tree h2"), /Settled, of 3 trees$/);
  await page.getByRole("link", { name: "Learn", exact: true }).click();
  await page.getByRole("link", { name: "Sandbox" }).click();
  await expect.poll(async () => (await drawnLabels(figure(page, "Your tree"))).length).toBeGreaterThan(20);
});

browserTest("presenting gives the tree the screen, with large labels and clicker keys", async () => {
  const page = await open();
  await button(page, "Present").click();
  const dialog = page.getByRole("dialog");
  await expect
    .poll(async () => Number(await dialog.locator(".label").first().getAttribute("font-size")))
    .toBeGreaterThan(30);
  await figure(dialog, "Target").waitFor();
  await page.keyboard.press("PageDown");
  await expectText(dialog.locator(".counter"), "1 / 8");
  await button(dialog, "Close").click();
  await dialog.waitFor({ state: "detached" });
});

for (const [name, summary] of hasSharedData
  ? [
      ["Hou18", "87 trees"],
      ["Hou78", "6 trees"],
    ]
  : []) {
  browserTest(
    `${name}, pasted unchanged, shows every label, arrives, and gives both of the paper's consensus trees`,
    async () => {
      const text = readFileSync(sharedFile(`datasets/Real_Data/data${name}.txt`), "utf8");
      const [first, second] = text.split("\n").slice(0, 2).map(nestedFrom);
      const page = await open();
      await paste(page, text, summary);
      await untilIdle(page);
      for (const lensOff of await button(page, "Whole tree").all()) await lensOff.click();
      await expect.poll(async () => canonical(await drawnTree(figure(page, "Now")))).toBe(canonical(first));
      await button(page, "To the end").click();
      expect(canonical(await drawnTree(figure(page, "Now")))).toBe(canonical(second));
      await page.getByRole("link", { name: "Consensus" }).click();
      await tab(page, "Questions");
      for (const method of ["Generalized MCAT", "Pair merging"]) {
        await page.getByLabel("Method", { exact: true }).selectOption({ label: method });
        await expectText(page.locator(".consensus-tree h2"), method);
        await expect
          .poll(async () => (await drawnLabels(page.locator(".consensus-tree"))).sort())
          .toEqual(first.flat(99).sort());
      }
    },
  );
}
