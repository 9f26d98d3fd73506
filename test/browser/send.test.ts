import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { parseWork } from "../../src/state/saving/workFormat.ts";
import { button, choose, downloadBy, exported, goTo, openFiles, untilIdle } from "../support/actions.ts";
import { onDisk } from "../support/disk.ts";
import { drawnLabels } from "../support/drawn.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();
const NAMES = ["</script><b>", "<!--<script>", "$&\u2028é", "d"];
const [A, B, C, D] = NAMES.map((name) => `'${name}'`);
const TREES = `((${A},${B}),${C},${D});\n(${A},(${B},(${C},${D})));\n((${A},${C}),${B},${D});`;

async function savedPage(page) {
  await button(page, "Share").click();
  return downloadBy(page, () => button(page, "Save as a web page").first().click());
}

/** Any use of the browser's storage is then an error in the page, even where it is caught. */
const forbidStorage = (page) =>
  page.addInitScript(() => {
    const get = () => reportError(new Error("Storage was touched."));
    for (const name of ["indexedDB", "localStorage", "sessionStorage", "caches"])
      Object.defineProperty(window, name, { get });
    Object.defineProperty(navigator, "serviceWorker", { get });
  });

const openOffline = (html) => open({ url: onDisk({ "saved.html": html }), offline: true, before: forbidStorage });

browserTest("a saved web page opens from disk on the same step, computes, exports, and saves itself", async () => {
  const page = await open();
  await paste(page, TREES, "3 trees, 4 leaves");
  await untilIdle(page);
  await page.getByLabel("Position").fill("2");
  await button(page, "Share").click();
  await expectText(page.locator(".menu-panel"), /^What goes: .*Save as a web page.*link works only on this computer/);
  await page.keyboard.press("Escape");
  const html = await savedPage(page);
  expect(html.length).toBeLessThan(2_700_000);

  const saved = await openOffline(html);
  await expectText(saved.locator(".counter"), /^2 \//);
  await expect.poll(() => saved.getByLabel("Trees as text").inputValue()).toBe(TREES);
  await expect.poll(() => drawnLabels(saved.locator(".stage"))).toEqual(expect.arrayContaining(NAMES.slice(0, 2)));
  expect(saved.workers().length).toBeGreaterThan(0);
  await saved.getByRole("link", { name: "Consensus" }).click();
  await expectText(saved.locator(".consensus-tree h2"), /Settled, of 3 trees$/);
  expect(String(await exported(saved, "Consensus as SVG"))).toMatch(/&lt;\/script.*font\/woff2/s);
  await paste(saved, "((x,y),z); (x,(y,z));", "2 trees");
  await expectText(saved.locator(".notice"), "does not keep your changes");

  const again = await savedPage(saved);
  await expectText((await openOffline(again)).locator(".consensus-tree h2"), /of 2 trees$/);
  await openFiles(page, { "trees.html": again });
  await expectText(page.locator(".trees-summary"), "2 trees, 3 leaves");
});

browserTest("the command's page opens on the trees that its options choose", async () => {
  const args = ["dist/node/cli.js", "page", "-", "--burn-in", "1", "--root", "d", "--view", "consensus"];
  const { stdout } = spawnSync(process.execPath, args, { input: TREES, maxBuffer: 1e7 });
  const page = await openOffline(stdout);
  await expectText(page.locator(".consensus-tree h2"), /of 2 trees$/);
  await button(page, /^Take off: .*[Rr]oot/).waitFor();
});

async function expectToFit(frame) {
  const strays = await frame.locator("button:visible, .picture:visible").evaluateAll((parts) =>
    parts
      .filter((part) => {
        const { left, top, right, bottom } = part.getBoundingClientRect();
        return left < 0 || top < 0 || right > 480 || bottom > 360;
      })
      .map((part) => part.outerHTML.slice(0, 100)),
  );
  expect(strays).toEqual([]);
}

browserTest("the snippets show the player from a link and a puzzle from its file, in 480 by 360", async () => {
  const page = await open();
  const [site] = page.url().split("#");
  await paste(page, TREES, "3 trees");
  await button(page, "Share").click();
  await choose(page, "From the link");
  const player = await page.getByLabel("HTML for the player").inputValue();
  // Slides hold these addresses, so their form is for ever.
  expect(player).toContain(`src="${site}?embed#v`);
  await page.keyboard.press("Escape");
  await goTo(page, "#learn/puzzles");
  await page.getByLabel("Start and target").fill("((a,b),c); (a,b,c);");
  const puzzle = await page.getByLabel("HTML for the puzzle").inputValue();
  expect(puzzle).toContain('src="puzzle.html?embed" width="480" height="360"');
  const file = await downloadBy(page, () => button(page, "Save as a web page").click());
  expect(parseWork(String(file), "The puzzle").input.text).toBe("");

  const url = onDisk({ "slides.html": `<main>${player}${puzzle}</main>`, "puzzle.html": file });
  const slides = await open({ url, alsoAsks: [site, new URL("puzzle.html", url).href], before: forbidStorage });
  const [playing, puzzling] = [0, 1].map((rank) => slides.locator("iframe").nth(rank).contentFrame());
  await button(playing, "To the end").click();
  await expectText(playing.locator(".counter"), /^(\d) \/ \1$/);
  await expectToFit(playing);
  await button(puzzling, "Leaf a").click();
  await button(puzzling, /up/i).click();
  await expectText(puzzling.locator(".board-says"), "Solved in 1 move");
  await expectToFit(puzzling);
  await button(puzzling, "Watch a best solution").click();
  await button(puzzling, "To the end").waitFor();
  await expectToFit(puzzling);
});
