// Through Puppeteer, since Playwright drives only its own build of Firefox.
import { execFileSync } from "node:child_process";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findFirefox, serveBuiltPage } from "../support/browser.ts";
import { onDisk } from "../support/disk.ts";
import { treeInSvg } from "../support/drawn.ts";

test.skipIf(!findFirefox())(
  "Firefox plays a transformation and runs a consensus, also from a file on disk",
  async () => {
    const server = await serveBuiltPage();
    onTestFinished(server.stop);
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: findFirefox(),
      defaultViewport: { width: 1440, height: 900 },
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    const click = (selector) => page.locator(selector).click();
    const expectText = (selector, text) =>
      expect.poll(() => page.$eval(selector, (element) => element.textContent)).toMatch(text);

    await page.goto(server.url);
    await page.locator("[aria-label=Speed]").fill("16");
    await click("[aria-label=Play]");
    await expectText(".counter", "8 / 8");
    await page.waitForSelector("[aria-label=Play]");
    expect(await treeInSvg(await page.$(".stage .picture"))).toEqual([
      ["1", ["2", ["4", "5"]]],
      ["3", "6"],
    ]);

    await click("button::-p-text(Examples)");
    await click("button::-p-text(A simulated tumour)");
    await click("a[href='#consensus']");
    await expectText(".consensus-tree h2", /Settled at 80%, of 40 trees$/);
    await expectText(".verdict", /^At 80% agreement, the 40 trees settle/);

    const input = "((a,b),c,d); ((a,b),(c,d)); (a,(b,(c,d)));";
    const html = execFileSync(process.execPath, ["dist/node/cli.js", "page", "-"], { input, maxBuffer: 1e7 });
    await page.goto(onDisk({ "report.html": html }));
    await page.waitForSelector(".consensus-tree h2");
    await expectText(".consensus-tree h2", /Settled, of 3 trees$/);
    expect(errors).toEqual([]);
  },
);
