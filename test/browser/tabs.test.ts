import { expect } from "vitest";
import { seededRandom } from "../../src/core/simulate/random.ts";
import { button, storedTexts } from "../support/actions.ts";
import { browserTest, setUpPage } from "../support/page.ts";

const open = setUpPage();
const editor = (page) => page.getByLabel("Trees as text");

/** Tabs of one browser, each with the text that it should show. No step may lose the text of an open or closed tab. */
async function startTabs() {
  const first = await open();
  const tabs = [{ page: first }];
  const closedTexts = [];
  let edits = 0;
  const join = async (page) => tabs.push({ page, text: await editor(page).inputValue() });
  const steps = {
    async edit(tab) {
      tab.text = `((a,b),edit${++edits});`;
      await editor(tab.page).fill(tab.text);
    },
    async reload({ page, text }) {
      await page.reload();
      await expect.poll(() => editor(page).inputValue()).toBe(text);
    },
    async open({ page }) {
      const opened = await page.context().newPage();
      await opened.goto(page.url());
      await join(opened);
    },
    async duplicate({ page, text }) {
      // A window that a page opens inherits its session storage, as a duplicated tab does.
      const [copy] = await Promise.all([
        page.waitForEvent("popup"),
        page.evaluate(() => void window.open(location.href)),
      ]);
      await join(copy);
      expect(tabs.at(-1).text).toBe(text);
    },
    async close(tab) {
      if (tabs.length === 1) return;
      closedTexts.push(tab.text);
      tabs.splice(tabs.indexOf(tab), 1);
      await tab.page.close();
    },
  };
  const take = async (step, place) => {
    await steps[step](tabs[place % tabs.length]);
    const wanted = [...closedTexts, ...tabs.map(({ text }) => text)];
    await expect.poll(() => storedTexts(tabs[0].page)).toEqual(expect.arrayContaining(wanted));
  };
  await take("edit", 0);
  return { tabs, take };
}

browserTest("a tab that was opened and reloaded does not write over the first", async () => {
  const { take } = await startTabs();
  await take("open", 0);
  await take("reload", 1);
  await take("edit", 0);
  await take("edit", 1);
  await take("reload", 0);
});

browserTest("no order of opening, duplicating, reloading, editing and closing loses trees", async () => {
  const random = seededRandom(1);
  const { tabs, take } = await startTabs();
  for (let count = 0; count < 18; count++) {
    const steps = ["edit", "edit", "reload", "close", ...(tabs.length < 3 ? ["open", "duplicate", "duplicate"] : [])];
    await take(steps[random(steps.length)], random(tabs.length));
  }
  for (const place of tabs.keys()) await take("reload", place);
});

browserTest("editing and reloading one tab leaves no pile of earlier trees", async () => {
  const { tabs, take } = await startTabs();
  for (const step of ["reload", "edit", "reload", "edit"]) await take(step, 0);
  await expect.poll(() => storedTexts(tabs[0].page)).toEqual([tabs[0].text]);
  await button(tabs[0].page, "Examples").click();
  await expect.poll(() => tabs[0].page.getByText("Your earlier trees").count()).toBe(0);
});
