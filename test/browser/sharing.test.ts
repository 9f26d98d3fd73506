import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { range } from "../../src/core/collections.ts";
import { seededRandom } from "../../src/core/simulate/random.ts";
import { button, choose, downloadBy, openFiles, storedTexts, untilIdle } from "../support/actions.ts";
import { fixture } from "../support/data.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();
const MINE = "((mine,b),c,d);\n((mine,c),(b,d));\n(mine,(b,(c,d)));";
const LINK = `#${readFileSync(fixture("version-1.link.txt"), "utf8").trim()}`;
const editor = (page) => page.getByLabel("Trees as text");
const expectEditor = (page, text) => expect.poll(() => editor(page).inputValue()).toBe(text);
const view = (page) => page.locator(".masthead [aria-current]");

async function openMine(options) {
  const page = await open(options);
  await paste(page, MINE, "3 trees, 4 leaves");
  return page;
}

browserTest("a link and a reload both restore the trees, settings, view and step", async () => {
  const page = await openMine();
  await page.getByLabel("To", { exact: true }).selectOption("2");
  await choose(page, /^Shortest/);
  await untilIdle(page);
  await page.getByLabel("Position").fill("2");
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.reload();
  for (const restored of [page, await open({ hash: new URL(link).hash })]) {
    await expectEditor(restored, MINE);
    await expectText(restored.locator(".counter"), "2 / 3");
    await expectText(restored.locator(".ends :checked"), "tree 1\ntree 3");
    await expect.poll(() => restored.getByRole("radio", { name: /^Shortest/ }).isChecked()).toBe(true);
  }
});

/** Leaves the work in the browser's storage as version 1 did, and opens the page on it. */
async function openAutosaved(document) {
  const page = await open();
  const [url] = page.url().split("#");
  await page.goto(`${url}icon.svg`);
  await page.evaluate(async ({ input, settings }) => {
    const request = indexedDB.open("sbm-explorer", 1);
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const transaction = request.result.transaction(["entries", "inputs"], "readwrite");
    const entry = { id: "old", version: 1, title: "run.nwk", savedAt: 1, isOwn: true, settings };
    transaction.objectStore("entries").put(entry, "old");
    transaction.objectStore("inputs").put(input, "old");
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    sessionStorage.setItem("sbm-explorer work", "old");
  }, document);
  await page.goto(url);
  await untilIdle(page);
  await page.reload();
  return page;
}

browserTest("the version-1 link and autosave open whole", async () => {
  const file = readFileSync(fixture("version-1.sbm.json"));
  for (const page of [await open({ hash: LINK }), await openAutosaved(JSON.parse(file))]) {
    await expectText(page.locator(".trees-summary"), "5 trees, 6 leaves");
    await expectText(page.locator(".ends :checked"), "run.nwk #2\nConsensus");
    await expectText(page.locator(".counter"), /^2 \//);
    await page.getByRole("link", { name: "Consensus" }).click();
    await expectText(page.locator(".consensus-tree h2"), "Pair merging, of 3 trees");
  }
});

browserTest("what is too long for a link goes as a file", async () => {
  const page = await open();
  const random = seededRandom(1);
  const text = `${MINE}[${range(9000).map(() => random(10_000))}]`;
  await paste(page, text, "3 trees");
  await button(page, "Share").click();
  await expectText(page.locator(".menu-panel"), "too much for a link");
  const file = await downloadBy(page, () => button(page, "Save as a file").click());
  const other = await open();
  await openFiles(other, { "trees.sbm.json": file });
  await expectEditor(other, text);
});

browserTest("Back and Forward move between views", async () => {
  const page = await open();
  await page.getByRole("link", { name: "Consensus" }).click();
  await button(page, /^Play .* into the consensus/)
    .first()
    .click();
  await page.getByRole("link", { name: "Learn", exact: true }).click();
  for (const [go, name] of [
    ["goBack", "Transform"],
    ["goBack", "Consensus"],
    ["goForward", "Transform"],
    ["goForward", "Learn"],
  ]) {
    await page[go]();
    await expectText(view(page), name);
  }
});

browserTest("an example or a link puts the user's trees aside, where they outlast a reload", async () => {
  const page = await openMine();
  await button(page, "Examples").click();
  await button(page, /^A simulated tumour/).click();
  await expectText(page.locator(".trees-summary"), "40 trees");
  await button(page, "Bring them back").click();
  await expectEditor(page, MINE);
  await page.goto(page.url().split("#")[0] + LINK);
  await expectText(page.locator(".notice"), "put aside");
  await expectText(page.locator(".trees-summary"), "5 trees, 6 leaves");
  await untilIdle(page);
  await page.reload();
  await expectText(page.locator(".trees-summary"), "5 trees, 6 leaves");
  await button(page, "Examples").click();
  await button(page, /^\(\(mine/).click();
  await expectEditor(page, MINE);
});

browserTest("a damaged link or file gets a message and changes nothing", async () => {
  const page = await openMine();
  await page.goto(page.url().split("#")[0] + LINK.slice(0, -30));
  await expectText(page.getByRole("alert"), "This link is damaged or cut off. Your trees are unchanged.");
  await openFiles(page, { "cut.sbm.json": '{"format":"sbm-explorer","version":1,"input":{' });
  await expectText(page.getByRole("alert"), "cut.sbm.json is damaged");
  await expectEditor(page, MINE);
});

browserTest("blocked storage gets a message, and the trees can still be brought back", async () => {
  const block = () => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("blocked", "SecurityError");
        },
      });
    }
  };
  const page = await openMine({ before: (opened) => opened.addInitScript(block) });
  await expectText(page.getByRole("alert"), "storage is full or blocked");
  await button(page, "Clear").click();
  await button(page, "Bring them back").click();
  await expectEditor(page, MINE);
});

browserTest("full storage gets a message, and keeps what was saved before", async () => {
  const page = await openMine();
  await expect.poll(() => storedTexts(page)).toContain(MINE);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function failing(...args) {
      if (this.name === "inputs") throw new DOMException("full", "QuotaExceededError");
      return put.apply(this, args);
    };
  });
  await paste(page, "(x,y);", "1 tree");
  await expectText(page.getByRole("alert"), "storage is full or blocked");
  await page.reload();
  await expectEditor(page, MINE);
});

browserTest("a link that unpacks to megabytes opens without the editor, and so does the next visit", async () => {
  const { settings } = JSON.parse(readFileSync(fixture("version-1.sbm.json"), "utf8"));
  const input = {
    text: `((a,b),c);${"[remark] ".repeat(350_000)}((a,c),b);`,
    files: [],
    reading: "auto",
    selection: {},
  };
  const packed = gzipSync(JSON.stringify({ format: "sbm-explorer", version: 1, input, settings }));
  const page = await open({ hash: `#v1.${packed.toString("base64url")}` });
  for (const visit of [() => untilIdle(page), () => page.reload()]) {
    await visit();
    await expectText(page.locator(".trees-panel"), /2 trees, 3 leaves.*3.2 MB of pasted text/);
    await expect.poll(() => editor(page).count()).toBe(0);
  }
});
