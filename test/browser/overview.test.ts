import { expect } from "vitest";
import { button, exported, figure, openFiles, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";
import { noisyCopies } from "../support/samples.ts";

const open = setUpPage();

browserTest("a large pair opens face to face, and a difference is zoomed in on and played", async () => {
  const page = await open();
  const table = ["cell,organ,batch", ...Array.from({ length: 2500 }, (_, at) => `m${at + 1},o${at % 2},b${at % 3}`)];
  await openFiles(page, {
    "t.nwk": noisyCopies({ leafCount: 2500, treeCount: 2, noise: 200 }),
    "c.csv": table.join("\n"),
  });
  const facing = figure(page, "Face to face");
  await expectText(page.locator(".differences"), /branches are shared.* in o[01]/);
  await expectText(page.locator(".distances"), /SBM: .*\d+ moves.*Robinson-Foulds: \d+/);
  await expect.poll(() => facing.locator(".label").count()).toBe(0);
  await page.getByLabel("Colour by").selectOption("batch");
  await expectText(page.locator(".differences"), / in b[012]/);
  await untilIdle(page);

  await button(page, /hangs? elsewhere/)
    .first()
    .click();
  await facing.locator(".label[font-weight]").first().waitFor();
  await button(page, "To the end").click();
  await expectText(page.locator(".counter"), /^([1-9]\d*) \/ \1$/);
  expect(String(await exported(page, "Tanglegram as SVG"))).toContain("Robinson-Foulds");
  await button(page, "Play all the moves").click();
  await expectText(page.locator(".transform .segmented"), "only up to 2,000 leaves");

  await button(page, "Clear").click();
  await paste(page, "((a,b),c); (a,(b,c));", "3 leaves");
  await button(page, "Face to face").click();
  await page.reload();
  await expectText(facing, "tree 1 (left), tree 2 (right)");
});

browserTest("ties are pointed out, collapsed with one click, and brought back", async () => {
  const page = await open();
  await paste(page, "(o:1,((a:1,b:1):0,c:1):1); (o:1,((a:1,c:1):0,b:1):1);", "2 trees");
  await button(page, "Collapse them").click();
  await expectText(page.locator("p.caption"), "the same tree");
  await button(page, /^Take off: Branches of length 0/).click();
  await expectText(page.locator(".counter"), /0 \/ [1-9]/);
});
