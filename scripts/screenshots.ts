// Makes the pictures in the README and the guide: npm run screenshots
import { writeFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { perturbTree, randomTree, seededRandom } from "../src/core/simulate/random.ts";
import { writeNewick } from "../src/formats/writers/writeNewick.ts";
import { exported, openFiles, untilIdle } from "../test/support/actions.ts";
import { launchChromium, serveBuiltPage } from "../test/support/browser.ts";
import { codeBlocks } from "../test/support/docs.ts";
import { withLeavesMoved } from "../test/support/samples.ts";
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

function lineagePair(): string {
  const random = seededRandom(3);
  const tree = randomTree(2400, "mixed", random);
  const labels = Array.from({ length: tree.leafCount }, (_, leaf) => `cell${leaf + 1}`);
  return [tree, withLeavesMoved(perturbTree(tree, 60, random), 25, random)]
    .map((one) => writeNewick(one, labels))
    .join("\n");
}

/** The guide's worked example, as it is exported. */
async function workedExample(page: Page): Promise<void> {
  const block = (language: string): string => codeBlocks("docs/guide.md", language)[0];
  await openFiles(page, { "run.samples": block("samples"), "run.geneNames": block("names") });
  await page.getByRole("link", { name: "Consensus" }).click();
  await page.getByRole("radio", { name: "Questions" }).check();
  await page.getByLabel("Agreement").fill("1");
  await page.getByText("at least 4 of the 5 trees agree").first().waitFor();
  await untilIdle(page);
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
  await page.getByLabel("Trees as text").fill(lineagePair());
  await page.locator(".differences li").first().waitFor();
  await shoot("overview");

  // Small, since the README shows three pictures side by side.
  await page.getByLabel("Trees as text").fill("((a,b),(c,(d,e)),f);\n((a,c),(b,(d,e)),f);\n(((a,b),f),(c,(d,e)));");
  await page.getByRole("link", { name: "Consensus" }).click();
  await page.setViewportSize({ width: 900, height: 640 });
  await page.getByText("1 move away").waitFor();
  await shoot("consensus");
  await page.goto(`${server.url}#learn/puzzles/4`);
  await page.getByRole("button", { name: "Hint" }).waitFor();
  await shoot("learn");

  const fresh = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  await fresh.goto(server.url);
  await workedExample(fresh);
} finally {
  await browser.close();
  server.stop();
}
