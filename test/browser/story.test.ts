import { expect } from "vitest";
import { button, figure, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();

browserTest("Back leaves Face to face and Present, and not the page", async () => {
  const page = await open();
  await button(page, "Face to face").click();
  await figure(page, "Face to face").waitFor();
  await page.goBack();
  await button(page, "Present").click();
  await page.getByRole("dialog").waitFor();
  await page.goBack();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect(await figure(page, "Now").isVisible()).toBe(true);
});

browserTest(
  "the list tells the rounds without a move, lights a name, and the arrows step after To is chosen",
  async () => {
    const page = await open({ reducedMotion: "reduce" });
    await paste(page, "(((a,b),c),((d,e),f),(g,h)); (a,b,c,d,e,f,g,h); (((a,b),c),(d,e,g),(f,h));", "3 trees");
    await page.getByRole("radio", { name: /^MCAT/ }).click();
    const to = page.getByLabel("To", { exact: true });
    await to.selectOption({ index: 2 });
    await untilIdle(page);
    await expectText(page.locator(".list-heading").first(), /^Round 1 3 leaves match with no move/);
    const name = page.locator(".move-row .pointable").first();
    await name.hover();
    await expectText(figure(page, "Now").locator(".label[font-weight]"), (await name.textContent()).at(-1));
    await to.press("ArrowRight");
    await expectText(page.locator(".counter"), "1 / 5");
  },
);

browserTest("Play under an input plays", async () => {
  const page = await open({ hash: "#consensus" });
  await paste(page, "((a,b),(c,d)); ((a,b),(c,d)); ((a,b),c,d);", "3 trees");
  await button(page, /^Play tree 3/).click();
  await expectText(page.locator(".counter"), "1 / 1");
});
