import { expect } from "vitest";
import { button, exported, figure, goTo, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();
const ONE = "(o:3,(a:1,b:1)99:1,((c:1,d:1)45:1,e:1)98:1);";
const OTHER = "(c:1,e:1,(d:1,(o:3,(a:1,b:1)100:1)97:1)88:1);";

browserTest(
  "two unrooted trees are rooted alike, get a verdict, and lose their weak conflict to the slider",
  async () => {
    const page = await open();
    await paste(page, ONE + OTHER);
    await expectText(page.locator(".verdict"), /^No well-supported conflict.*45%.*88%/);
    await page.getByLabel("Hide branches below").fill("50");
    await expectText(page.locator(".verdict"), /^No conflict: tree 2 resolves 1 node/);
    expect(String(await exported(page, "The trees as compared as Newick"))).toMatch(/\(c:1,e:1\)88:1/);
    await goTo(page, "#consensus");
    await expectText(page.locator(".verdict"), /^No conflict: tree 2 resolves 1 node/);
  },
);

browserTest("two bare trees get no new control, also after trees with support", async () => {
  const page = await open();
  await paste(page, ONE + OTHER);
  await page.getByLabel("Hide branches below").waitFor();
  await paste(page, "((a,b),(c,d)); ((a,c),(b,d));", /4 leaves/);
  await untilIdle(page);
  await expectText(page.locator(".verdict"), /^Without \w and \w the trees are the same/);
  expect(await page.locator("input[type=range]:visible").count()).toBe(1);
  expect(await page.getByLabel("Root on", { exact: true }).isVisible()).toBe(false);
});

browserTest("one tree is drawn to scale, and rooted from the keyboard with its own support", async () => {
  const page = await open();
  await paste(page, ONE, /6 leaves/);
  await button(page, "Draw to scale").click();
  await figure(page, "Tree").locator("[tabindex='0']").press("ArrowDown");
  await button(page, "Root here").click();
  await expectText(page.locator("main"), /Rooted on/);
  const newick = String(await exported(page, "The tree as shown as Newick"));
  expect(new Set(newick.match(/(?<=\))\d+/g))).toEqual(new Set(["45", "98", "99"]));
});
