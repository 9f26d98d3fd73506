import { expect } from "vitest";
import { button, exported, goTo, openFiles, setChecked } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();
const [AB, AC] = ["((a,b),(c,d),e);\n", "((a,c),(b,d),e);\n"];

browserTest(
  "a best tree opens with its sample's support, its rival is played, and one press gives it a vote",
  async () => {
    const page = await open();
    await openFiles(page, { "best.nwk": AB, "boots.nwk": AB.repeat(6) + AC.repeat(4) });
    await expectText(page.locator(".consensus-tree .support"), "60\n60");
    expect(String(await exported(page, "Tree with support as SVG"))).toContain("only boots.nwk voted");
    await button(page, "Play the commonest alternative").first().click();
    await expectText(page.locator(".differences"), /alternative, in 4 of the trees: (a and c|b and d)/);
    await button(page, "Share").click();
    const other = await open({ hash: new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash });
    await expectText(other.locator(".consensus-tree .support"), "60\n60");
    await setChecked(other.getByRole("checkbox", { name: /^best/ }));
    await expectText(other.locator(".trees-summary"), "11 trees");
  },
);

browserTest("trees with no leaf in common get no consensus, and can judge the fullest of them", async () => {
  const page = await open();
  await paste(page, "((a,b),(c,d),(e,f)); ((a,b),(c,d)); ((c,d),(e,f)); ((a,e),(b,f));");
  await button(page, "Judge the fullest tree").click();
  await expectText(page.locator(".verdict"), /^The 3 trees give/);
  await goTo(page, "#transform");
  await expectText(page.locator(".verdict"), /same tree/);
});
