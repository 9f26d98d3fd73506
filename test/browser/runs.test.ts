import { expect } from "vitest";
import { button, exported, figure, tab, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, setUpPage } from "../support/page.ts";

const open = setUpPage();

browserTest("a stuck run is named, traced, and left out with one click", async () => {
  const page = await open();
  await button(page, "Examples").click();
  await button(page, /^Three runs/).click();
  const verdict = page.getByRole("region", { name: "Verdict" });
  await expectText(verdict, /^Run 3 disagrees with the other two, and scores 22 lower/);
  await page.locator("button.answer").first().click();
  await expectText(page.locator(".follow-up"), /Run 1 \d+%, Run 2 \d+%, Run 3 \d+%/);

  await tab(page, "Spread");
  await expectText(figure(page, "Run 3"), /here, \d+% in the others/);
  await untilIdle(page);
  expect(String(await exported(page, "Runs as SVG"))).toMatch(/ASDSF.*What the runs dispute most/s);
  const trace = await figure(page, "Trace").getByRole("application").boundingBox();
  await page.mouse.move(trace.x + 50, trace.y + 30);
  await page.mouse.down();
  await page.mouse.move(trace.x + trace.width / 2, trace.y + 30, { steps: 3 });
  await page.mouse.up();
  await expectText(page.getByRole("list", { name: "In force" }), /Burn-in 7\d trees/);

  await untilIdle(page);
  await button(page, "Leave it out").click();
  await expectText(verdict, /^The two runs agree/);
  await button(page, "Pool the runs").click();
  await expectText(verdict, /Keep them apart/);
  await untilIdle(page);
  await figure(page, "Trace").getByRole("application").click();
  await expectText(page.locator("main"), /Consensus.*moves/s);
  expect(page.url()).toMatch(/#transform/);
});
