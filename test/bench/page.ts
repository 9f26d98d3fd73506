import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchChromium, serveBuiltPage } from "../support/browser.ts";
import { noisyCopies } from "../support/samples.ts";
import { duration, fixed, median, sum, table } from "./report.ts";

const untilIdle = (tab) =>
  tab.waitForFunction(() => !document.querySelector(".job-bar.is-working"), null, { timeout: 600_000, polling: 500 });

async function firstTree(open) {
  const scripts = new Set();
  const tab = await open(async (opened) => {
    opened.on("request", (request) => request.url().endsWith(".js") && scripts.add(new URL(request.url()).pathname));
    await opened.addInitScript(() => {
      window.firstTree = new Promise((resolve) => {
        new MutationObserver(
          () => document.querySelector(".stage .label") && requestAnimationFrame(() => resolve(performance.now())),
        ).observe(document, { childList: true, subtree: true });
      });
    });
  });
  const ms = await tab.evaluate(() => window.firstTree);
  const bytes = sum([...scripts].map((path) => gzipSync(readFileSync(`dist/site${path}`)).length));
  await tab.close();
  return { ms, bytes };
}

async function frameRate(open, leafCount) {
  const tab = await open();
  await tab.getByLabel("Trees as text").fill(noisyCopies({ leafCount, treeCount: 2, noise: 25 }));
  await tab
    .getByText(`${fixed(leafCount)} leaves`)
    .first()
    .waitFor();
  await untilIdle(tab);
  await tab.getByRole("button", { name: "Play", exact: true }).click();
  const rate = await tab.evaluate(async () => {
    const start = await new Promise(requestAnimationFrame);
    let frames = 1;
    while ((await new Promise(requestAnimationFrame)) < start + 6000) frames++;
    return frames / 6;
  });
  await tab.close();
  return fixed(rate);
}

async function longestTask(open, text) {
  const tab = await open();
  await tab.getByLabel("Trees as text").fill(text);
  await tab.getByText(/\d{3} trees/).waitFor();
  await untilIdle(tab);
  await tab.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) => window.longTasks.push(...list.getEntries().map((task) => task.duration))).observe(
      { type: "longtask" },
    );
    location.hash = "#consensus";
  });
  await tab.waitForFunction(() => document.querySelector(".verdict"), null, { timeout: 600_000, polling: 500 });
  await untilIdle(tab);
  const tasks = await tab.evaluate(() => window.longTasks);
  await tab.close();
  return tasks.length > 0 ? duration(Math.max(...tasks)) : "under 50 ms";
}

/** From the moment that the trees are read, with the Consensus view open. Then the frame rate while zooming all inputs. */
async function firstConsensus(open, text) {
  const tab = await open();
  await tab.getByRole("link", { name: "Consensus" }).click();
  await tab.locator(".verdict").waitFor();
  await untilIdle(tab);
  await tab.evaluate(() => {
    const when = (selector, text) =>
      new Promise((resolve) => {
        const isThere = () => text.test(document.querySelector(selector)?.textContent);
        new MutationObserver(() => isThere() && resolve(performance.now())).observe(document, {
          childList: true,
          subtree: true,
          characterData: true,
        });
      });
    window.moments = Promise.all([
      when(".trees-summary", /000 trees/),
      when(".consensus-tree h2", /for now|000 trees/),
    ]);
  });
  await tab
    .locator("input[type=file]")
    .setInputFiles({ name: "trees", mimeType: "text/plain", buffer: Buffer.from(text) });
  const [read, drawn] = await tab.evaluate(() => window.moments);
  await tab.getByRole("button", { name: "Overlay all inputs" }).click();
  await untilIdle(tab);
  const rate = await tab.locator(".all-inputs .drawing").evaluate(async (figure) => {
    const { x, y } = figure.getBoundingClientRect();
    const start = await new Promise(requestAnimationFrame);
    let frames = 1;
    for (; (await new Promise(requestAnimationFrame)) < start + 3000; frames++) {
      const deltaY = frames % 40 < 20 ? -4 : 4;
      figure.dispatchEvent(new WheelEvent("wheel", { deltaY, ctrlKey: true, clientX: x + 200, clientY: y + 200 }));
    }
    return frames / 3;
  });
  await tab.close();
  return { ms: drawn - read, rate };
}

export async function page(data) {
  const [browser, server] = await Promise.all([launchChromium(), serveBuiltPage()]);
  const open = async (before) => {
    const tab = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await before?.(tab);
    await tab.goto(server.url);
    return tab;
  };
  try {
    const visits = [];
    while (visits.length < 5) visits.push(await firstTree(open));
    const sample = (treeCount) => firstConsensus(open, noisyCopies({ leafCount: 100, treeCount, noise: 20 }));
    const [thousand, tenThousand] = [await sample(1000), await sample(10_000)];
    const emptyPage = execFileSync(process.execPath, ["dist/node/cli.js", "page", "-"], {
      input: "(a,b);",
      maxBuffer: 1e7,
    });
    table(
      `The page, in Chromium ${browser.version().split(".")[0]}`,
      ["Measure", "Result"],
      [
        ["First tree drawn", duration(median(visits.map(({ ms }) => ms)))],
        [
          "Gzipped script before that, workers included",
          `${fixed(Math.max(...visits.map(({ bytes }) => bytes)) / 1000)} kB`,
        ],
        ["A saved web page, besides its data", `${(emptyPage.length / 1e6).toFixed(2)} MB`],
        ["From reading to the first consensus, 1,000 trees of 100 leaves", duration(thousand.ms)],
        ["From reading to the first consensus, 10,000 trees of 100 leaves", duration(tenThousand.ms)],
        ["Frames a second while zooming those 1,000 in one picture", fixed(thousand.rate)],
        ["Frames a second at 100 leaves", await frameRate(open, 100)],
        ["Frames a second at 2,000 leaves", await frameRate(open, 2000)],
        [
          `Longest main-thread task during a consensus of ${data.large}`,
          await longestTask(open, data.sets[data.large]),
        ],
      ],
    );
  } finally {
    await browser.close();
    server.stop();
  }
}
