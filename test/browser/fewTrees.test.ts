import { expect } from "vitest";
import { button, figure, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();
const THREE = "((a,b),(c,(d,e)),f);\n((a,c),(b,(d,e)),f);\n(((a,b),f),(c,(d,e)));";
const PHONE = { width: 360, height: 640 };

async function expectInSight(page, locator) {
  const { y, height } = await locator.boundingBox();
  expect(y + height).toBeLessThanOrEqual(page.viewportSize().height);
}

for (const viewport of [{ width: 1280, height: 640 }, PHONE]) {
  browserTest(`three trees stand beside their consensus on the first screen at ${viewport.width}`, async () => {
    const page = await open({ viewport });
    if (viewport === PHONE) await page.locator(".trees-toggle").click();
    await paste(page, THREE, "3 trees");
    await page.getByRole("link", { name: "Consensus" }).click();
    await expectText(
      page.locator(".verdict"),
      "The consensus keeps what at least 2 of the 3 trees agree on. Tree 2 differs most.",
    );
    await untilIdle(page);
    await expectText(figure(page, "Consensus"), "2 of 3");
    await expectText(figure(page, "tree 1"), "Same as the consensus");
    await expectText(figure(page, "tree 3"), "1 move away");
    await expect.poll(() => page.locator("main").innerText()).not.toMatch(/%|firm/i);
    for (const name of ["Consensus", "tree 1", "tree 2", "tree 3"]) await expectInSight(page, figure(page, name));
    await button(page, "Play tree 3 into the consensus").click();
    await expectText(page.locator(".segmented"), "1 move, proven");
  });
}

browserTest("one tree has no slider, no numbers and no word of what is firm", async () => {
  const page = await open({ hash: "#consensus" });
  await paste(page, "((a,b),(c,d));", "1 tree");
  await expectText(page.locator(".verdict"), "only one tree");
  await untilIdle(page);
  await expect.poll(() => page.getByLabel("Agreement").count()).toBe(0);
  await expect.poll(() => page.locator("main").textContent()).not.toMatch(/100|1 of 1|firm/i);
});

browserTest("on a phone, Play and the whole of a move's sentence are on the first screen", async () => {
  const page = await open({ viewport: PHONE, reducedMotion: "reduce" });
  await untilIdle(page);
  await button(page, "Next move").click();
  const caption = page.locator("p.caption");
  await expectText(caption, "Leaf 5 moves up, next to {1, 2, 3, 4}.");
  for (const part of [button(page, "Play"), caption]) await expectInSight(page, part);
  // The click must not leave Space to the button.
  await page.keyboard.press("Space");
  await expectText(page.locator(".counter"), "8 / 8");
});

browserTest("homework hides par and hints, and what is handed in is replayed against par", async () => {
  const lecturer = await open({ hash: "#learn/puzzles" });
  await lecturer.getByLabel("Start and target").fill("((a,b,c),d); (a,(b,c),d);\n((w,x),(y,z)); ((w,y),(x,z));");
  const student = await open({ hash: new URL(await lecturer.getByLabel("Link to the homework").inputValue()).hash });
  const first = student.getByRole("region", { name: "Puzzle 1" });
  await button(first, "Leaf a").click();
  await expect.poll(() => student.locator(".lesson").innerText()).not.toMatch(/\bpar\b|hint/i);
  await button(first, /moves up/).click();
  await expectText(student.getByRole("region", { name: "Hand in" }), "1 of 2 solved");
  await student.reload();
  await student.getByLabel("Your name").fill("student 7/b");
  await lecturer.goto(await student.getByLabel("Link to your moves").inputValue());
  await expectText(lecturer.locator(".lesson"), /by student 7\/b.*Solved in 1 move. Par is 1.*Not tried. Par is 4/s);
});
