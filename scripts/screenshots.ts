// Makes the pictures in the README and the guide: npm run screenshots
import { writeFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { exported, openFiles } from "../test/support/actions.ts";
import { launchChromium, serveBuiltPage } from "../test/support/browser.ts";
import { codeBlocks } from "../test/support/docs.ts";
import { noisyCopies } from "../test/support/samples.ts";
import { loopingGif } from "./animation.ts";

const MOVES_FILMED = 4;
const FRAMES_PER_MOVE = 20;

/** The first moves on the stage, with a rest at either end. */
async function film(page: Page): Promise<void> {
  const frames = [];
  const last = MOVES_FILMED * FRAMES_PER_MOVE;
  for (let frame = 0; frame <= last; frame++) {
    await page.getByLabel("Position").fill(String(frame / FRAMES_PER_MOVE));
    frames.push({ png: await page.locator(".stage").screenshot(), ms: frame % last === 0 ? 1200 : 70 });
  }
  writeFileSync("docs/moves.gif", loopingGif(frames));
}

/** The guide's worked example, as it is exported. */
async function workedExample(page: Page): Promise<void> {
  const block = (language: string): string => codeBlocks("docs/guide.md", language)[0];
  await openFiles(page, { "run.samples": block("samples"), "run.geneNames": block("names") });
  await page.getByRole("link", { name: "Consensus" }).click();
  await page.getByRole("heading", { name: /Settled at 80%, of 5 trees/ }).waitFor();
  writeFileSync("docs/figure.svg", await exported(page, "Consensus as SVG"));
}

const [browser, server] = await Promise.all([launchChromium(), serveBuiltPage()]);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  const shoot = async (name: string): Promise<void> => {
    await page.waitForFunction(() => !document.querySelector(".job-bar.is-working"));
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await page.mouse.move(0, 0);
    await page.screenshot({ path: `docs/${name}.png` });
  };
  await page.goto(server.url);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("button", { name: "A simulated tumour" }).click();
  await page.getByLabel("To", { exact: true }).selectOption({ label: "simulated 6" });
  await page.getByRole("radio", { name: "proven" }).check();
  await film(page);
  await page.getByRole("link", { name: "Consensus" }).click();
  await page.locator(".verdict").waitFor();
  await page.locator(".question").first().waitFor();
  await shoot("consensus");

  await page.getByRole("link", { name: "Transform" }).click();
  await page.getByLabel("Trees as text").fill(noisyCopies({ leafCount: 300, treeCount: 2, noise: 12 }));
  await page.locator(".window").first().waitFor();
  await page.getByLabel("Position").fill("3.75");
  await shoot("transform");

  const fresh = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  await fresh.goto(server.url);
  await workedExample(fresh);
} finally {
  await browser.close();
  server.stop();
}
