import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, onTestFinished } from "vitest";
import { button, goTo, tab, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";
import { noisyCopies } from "../support/samples.ts";

const open = setUpPage();
const LONG_NAMES = noisyCopies({
  leafCount: 10,
  treeCount: 9,
  noise: 2,
  label: (leaf) => `${"long label ".repeat(5)}${leaf}`,
});
const TABS = ["Questions", "Inputs", "Spread", "Methods"];
const LEARN_PAGES = [
  "cells",
  "moves",
  "distance",
  "mcat",
  "hardness",
  "consensus",
  "experiment",
  "mutations",
  "puzzles",
  "sandbox",
];

async function expectNoSidewaysScroll(page, where) {
  const overflow = () =>
    [document.documentElement, document.querySelector("main")].map((box) => box.scrollWidth - box.clientWidth);
  await expect.poll(() => page.evaluate(overflow), { message: where }).toEqual([0, 0]);
}

async function expectSound(page, where) {
  await untilIdle(page);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate(
    async () => (await window.axe.run({ resultTypes: ["violations"] })).violations,
  );
  expect(violations.map(({ id, nodes }) => `${where}: ${id}: ${nodes[0].html.slice(0, 200)}`)).toEqual([]);
  await expectNoSidewaysScroll(page, where);
}

for (const [colorScheme, width, height] of [
  ["light", 1440, 900],
  ["dark", 390, 844],
]) {
  browserTest(`no view has an axe violation or scrolls sideways, ${colorScheme} at ${width}`, async () => {
    const page = await open({ colorScheme, reducedMotion: "reduce", viewport: { width, height } });
    if (width < 1200) await page.locator(".trees-toggle").click();
    await paste(page, LONG_NAMES, "9 trees");
    await page.getByText("Choose among the trees").click();
    await button(page, "Next move").click();
    await expectSound(page, "Transform");
    for (const opener of ["Examples", "Share", "Export", "Keys", "Present"]) {
      await button(page, opener).click();
      await expectSound(page, opener);
      await (["Keys", "Present"].includes(opener) ? button(page, "Close").click() : page.keyboard.press("Escape"));
    }
    // Closing a presentation goes back in the history, which would undo a navigation that came before it ends.
    await expect.poll(() => page.evaluate(() => Boolean(history.state?.isPresenting))).toBe(false);
    await goTo(page, "#consensus");
    await untilIdle(page);
    await page.locator(".consensus-tree").getByRole("application").press("ArrowDown");
    await page.locator("button.answer").first().click();
    for (const name of TABS) {
      await tab(page, name);
      if (name === "Spread") await page.getByRole("combobox", { name: "Families" }).selectOption("2");
      await expectSound(page, name);
    }
    await button(page, /step by step/).click();
    await expectSound(page, "steps");
    await button(page, "Examples").click();
    await button(page, /^A simulated tumour/).click();
    await button(page, "Dismiss").click();
    await page.getByLabel("Agreement").press("End");
    await page.locator("button.answer").first().click();
    await expectSound(page, "mutation trees: Questions");
    await button(page, "Assume it").click();
    await button(page, "Which came first?").click();
    await expectSound(page, "mutation trees: Which came first?");
    await tab(page, "Inputs");
    await expectSound(page, "mutation trees: Inputs");
    await goTo(page, "#transform");
    await expectSound(page, "mutation trees: Transform");
    for (const name of LEARN_PAGES) {
      await goTo(page, `#learn/${name}`);
      await page.locator(`.is-${name} .panel`).first().waitFor();
      if (name === "puzzles") await button(page, "Leaf a").click();
      // The lessons share their parts, so a few show all the dark colours.
      const isAudited = colorScheme === "light" || ["moves", "consensus", "puzzles"].includes(name);
      await (isAudited ? expectSound : expectNoSidewaysScroll)(page, name);
    }
    await goTo(page, "#transform");
    if (width < 1200) await page.locator(".trees-toggle").click();
    await paste(page, "((a,b),c;");
    await page.getByRole("alert").waitFor();
    await expectSound(page, "an error");
    await button(page, "Clear").click();
    await expectSound(page, "no trees");
  });
}

browserTest("no view scrolls sideways at 1024, where the trees are in a drawer", async () => {
  const page = await open({ viewport: { width: 1024, height: 768 } });
  await page.locator(".trees-toggle").click();
  await paste(page, LONG_NAMES, "9 trees");
  await expectNoSidewaysScroll(page, "Transform");
  await page.getByRole("link", { name: "Consensus" }).click();
  for (const name of TABS) {
    await tab(page, name);
    await untilIdle(page);
    await expectNoSidewaysScroll(page, name);
  }
  for (const name of LEARN_PAGES) {
    await goTo(page, `#learn/${name}`);
    await page.locator(`.is-${name} .panel`).first().waitFor();
    await expectNoSidewaysScroll(page, name);
  }
});

browserTest("the page works from a sub-path, takes a new version at once, and outlasts its server", async () => {
  const types = { ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".html": "text/html" };
  let release = "first";
  const server = createServer(({ url }, response) => {
    if (release === "stalled") return;
    if (release === "failing") return response.writeHead(503).end("Busy");
    const name = url.replace("/some/where/", "") || "index.html";
    const file = readFileSync(join("dist/site", name));
    response.writeHead(200, { "Content-Type": types[extname(name)] ?? "font/woff2", "Cache-Control": "max-age=600" });
    response.end(name === "index.html" ? String(file).replace("<html", `<html data-release="${release}"`) : file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const page = await open({ serviceWorkers: "allow", url: `http://127.0.0.1:${server.address().port}/some/where/` });
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);

  release = "second";
  await page.reload();
  await expect.poll(() => page.locator("html").getAttribute("data-release")).toBe("second");

  for (release of ["failing", "stalled"]) {
    await page.reload();
    await expectText(page.locator(".counter"), "0 / 8");
  }

  server.close();
  server.closeAllConnections();
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  await page.reload();
  await expectText(page.locator(".counter"), "0 / 8");
  await page.getByRole("link", { name: "Consensus" }).click();
  await expectText(page.locator(".consensus-tree h2"), /Settled, of 2 trees$/);
});

browserTest("opened from disk, the page says how to serve it", async () => {
  const page = await (await open()).context().browser().newPage();
  onTestFinished(() => page.close());
  await page.goto(pathToFileURL("dist/site/index.html").href);
  await expectText(page.locator("#root"), "needs a web server");
});

browserTest("on plain http, the page says what needs https", async () => {
  const insecure = () => Object.defineProperty(window, "isSecureContext", { value: false });
  const page = await open({ before: (opened) => opened.addInitScript(insecure) });
  await button(page, "Share").click();
  await expectText(page.locator(".menu-panel"), "Offline use and video need https");
  await button(page, "Export").click();
  await button(page, "The sequence as Video").click();
  await expectText(page.getByRole("alert"), "video needs https");
});
