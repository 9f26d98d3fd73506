import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { findChromium, launchChromium, serveBuiltPage } from "./browser.ts";
import { setPace } from "./pace.ts";

export const browserTest = test.skipIf(!findChromium());

/** Sets a test file up with the built page and a browser. Returns a way to open the page as a new visitor. */
export function setUpPage() {
  let browser = null;
  let server = null;
  beforeAll(async () => {
    if (findChromium()) [browser, server] = await Promise.all([launchChromium(), serveBuiltPage()]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.stop();
  });
  return async ({ hash = "", url = server.url, alsoAsks = [], before, ...options } = {}) => {
    // Filling the offline cache anew for every test would cost more than many a test does.
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: "block",
      ...options,
    });
    await setPace(context);
    const page = await context.newPage();
    page.setDefaultTimeout(30_000);
    // Every test also checks that the page raises no error, breaks no policy and asks no other site.
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "console",
      (message) => /Content Security Policy|Minified React/.test(message.text()) && complaints.push(message.text()),
    );
    context.on(
      "request",
      (request) =>
        ["blob:", "data:", url, ...alsoAsks].some((start) => request.url().startsWith(start)) ||
        complaints.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(complaints).toEqual([]);
    });
    // Notices go after some seconds, which a test on a busy machine must not have to beat.
    await context.addInitScript(() => {
      const { setTimeout: later } = window;
      window.setTimeout = (run, delay, ...rest) => (delay >= 6000 ? 0 : later(run, delay, ...rest));
    });
    await before?.(page);
    await page.goto(url + hash);
    await page.locator("main > *").first().waitFor();
    return page;
  };
}

export const expectText = (locator, text) =>
  expect.poll(async () => (await locator.allTextContents()).join("\n")).toMatch(text);

/** Replaces the text, and waits for the summary of the trees if one is given. */
export async function paste(page, text, summary) {
  await page.getByLabel("Trees as text").fill(text);
  if (summary) await expectText(page.locator(".trees-summary"), summary);
}
