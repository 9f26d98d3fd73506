import { expect } from "vitest";
import { button, exported, figure, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();
const BENCHMARK = `replicate,method,newick
r1,truth,"(((c)b,d)a)root;"
r1,fast,"(((b)c,d)a)root;"
r1,slow,"((b,c,d)a)root;"
r2,truth,"(((c,d)b)a)root;"
r2,fast,"((((d)c)b)a)root;"
r2,slow,"(((c,d)b)a)root;"`;

browserTest("a benchmark becomes a dot plot in one click, and a dot plays its tree into the truth", async () => {
  const page = await open();
  await paste(page, BENCHMARK, "6 trees");
  await button(page, "Score the others against it").click();
  await page.getByLabel("Measure").selectOption("ancestor-descendant");
  await expectText(page.locator(".row-detail"), "mean 0.875\nmean 0.875");
  expect(String(await exported(page, "Dot plot as SVG"))).toMatch(/against truth.*Ancestor-descendant accuracy/s);
  expect(
    String(await exported(page, "Scores against the reference as CSV"))
      .trim()
      .split("\r\n"),
  ).toHaveLength(5);

  const plot = page.getByRole("application", { name: /Dot plot/ });
  await plot.press("ArrowRight");
  await plot.press("Enter");
  await expectText(page.locator(".ends :checked"), "r1 fast\nr1 truth (reference)");
  await button(page, "Face to face").click();
  const errors = page.getByRole("region", { name: "Errors" });
  await expectText(errors, "finds 3 of 4 orders, and invents 1, of which the reference has 1 the other way round");
  await figure(page, "Face to face").locator(".moving").first().waitFor({ state: "attached" });
  await plot.press("ArrowRight");
  await plot.press("Enter");
  await expectText(errors, "Consensus finds 3 of 4 orders, and invents none");
  await untilIdle(page);

  await button(page, "Share").click();
  await expectText(page.locator(".menu-panel"), "only the 3 trees of r1");
  const other = await open({ hash: new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash });
  await expectText(other.getByRole("region", { name: "Errors" }), "Consensus finds 3 of 4 orders");
});
