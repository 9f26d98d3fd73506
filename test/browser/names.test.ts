import { expect } from "vitest";
import { exported } from "../support/actions.ts";
import { browserTest, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();

browserTest("no ligature redraws a name, anywhere on the page or in an export", async () => {
  const page = await open();
  await paste(page, "(('G->A',3x4),c); (('G->A',c),3x4);", "3 leaves");
  await page.locator(".label", { hasText: "3x4" }).first().waitFor();
  const withLigatures = await page.evaluate(() =>
    [...document.body.querySelectorAll("*")]
      .filter((element) => element.textContent.includes("3x4"))
      .filter((element) => getComputedStyle(element).fontVariantLigatures !== "none")
      .map(({ tagName }) => tagName),
  );
  expect(withLigatures).toEqual([]);
  expect(String(await exported(page, "Target as SVG"))).toMatch(/<svg [^>]*font-variant-ligatures:none/);
});
