import { spawnSync } from "node:child_process";
import { ALL_FORMATS, BufferSource, Input } from "mediabunny";
import { expect } from "vitest";
import { readTrees } from "../../src/formats/readTrees.ts";
import { button, exported, setChecked, tab, untilIdle } from "../support/actions.ts";
import { isOneMove } from "../support/oracle.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";
import { toNested } from "../support/trees.ts";

const open = setUpPage();
const LABELS = ["'a' \"b\"", "<b>x</b>", "=SUM(1)", "d&é"];
const [A, B, C, D] = LABELS.map((label) => `'${label.replaceAll("'", "''")}'`);
const TREES = `@first\t((${A},${B}),${C},${D});\nsecond\t((${C},${B}),${A},${D});\nthird\t((${A},${B}),(${C},${D}));`;

async function openAt(hash) {
  const page = await open({ hash });
  await paste(page, TREES, "3 trees, 4 leaves");
  await expectText(page.locator("main .label"), "=SUM(1)");
  await untilIdle(page);
  return page;
}

/** What a browser makes of an SVG file. */
const parseSvg = (page, file) =>
  page.evaluate((text) => {
    // Without its styles, which the page's policy would refuse.
    const svg = new DOMParser().parseFromString(
      text.replace(/<style>.*<\/style>| style="[^"]*"/gs, ""),
      "image/svg+xml",
    );
    const all = (selector, read) => [...svg.querySelectorAll(selector)].map(read);
    return {
      tags: [...new Set(all("*", (node) => node.tagName))].sort(),
      texts: all("text", (node) => node.textContent),
    };
  }, String(file));

browserTest(
  "an SVG is light, explained and self-contained, with labels as text; a PNG is the same picture",
  async () => {
    const page = await openAt("#transform");
    await page.emulateMedia({ colorScheme: "dark" });
    await page.getByLabel("Position").fill("0.5");
    const file = await exported(page, "Now as SVG");
    const { tags, texts } = await parseSvg(page, file);
    expect(tags).toEqual(["path", "svg", "text", "title"]);
    expect(texts).toEqual(expect.arrayContaining([...LABELS, "From @first to second: step 1 / 2", "Moving"]));
    expect(String(file)).toContain("url(data:font/woff2;base64,");
    expect(String(file)).not.toMatch(/var\(|127\.0\.0\.1/);

    const png = await exported(page, "Now as PNG");
    const picture = await page.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
        return { width: image.width, corner: pixels[0], moving: pixels.filter((pixel) => pixel === 0xff004ec2).length };
      },
      [...png],
    );
    expect(picture.width).toBe(3 * / width="(\d+)"/.exec(file)[1]);
    expect([picture.corner, picture.moving > 500]).toEqual([0xffffffff, true]);

    await page.getByRole("button", { name: "Export" }).click();
    await setChecked(page.getByLabel("Pictures on a dark ground"));
    await page.keyboard.press("Escape");
    expect(String(await exported(page, "Target as SVG"))).toContain('fill="#1a1d21"');
  },
);

browserTest("the sequence goes out as a strip, a video, Newick and CSV", async () => {
  const page = await openAt("#transform");
  const steps = readTrees(String(await exported(page, "Every step as Newick"))).records;
  const moveCount = steps.length - 1;
  await expectText(page.locator(".counter"), `0 / ${moveCount}`);
  expect(steps[0].labels).toEqual(LABELS);
  expect(steps.slice(1).every((step, rank) => isOneMove(toNested(steps[rank]), toNested(step)))).toBe(true);

  const csv = String(await exported(page, "The moves as CSV"))
    .trim()
    .split("\r\n");
  expect([csv[0], csv.length]).toEqual(["move,round,kind,leaves,description", moveCount + 1]);
  expect(csv.join("\n")).not.toMatch(/(^|,)"?=/m);

  const { texts } = await parseSvg(page, await exported(page, "The sequence as Strip"));
  expect(texts.filter((text) => text === "<b>x</b>")).toHaveLength(moveCount + 1);

  const video = new Input({
    source: new BufferSource(await exported(page, "The sequence as Video")),
    formats: ALL_FORMATS,
  });
  const track = await video.getPrimaryVideoTrack();
  expect([track.displayWidth, track.displayHeight]).toEqual([1280, 720]);
  expect(await video.computeDuration()).toBeGreaterThan(1.4 * moveCount);
});

browserTest("the consensus goes out with its support, scores and matrix, and every figure as SVG", async () => {
  const page = await openAt("#consensus");
  expect(String(await exported(page, "Consensus with support as Newick"))).toBe(
    `[plain-newick] [Settled consensus of 3 trees, firm from 55%.] (('%27a%27 "b"',${B})67,${C},d&é);\n`,
  );
  expect(String(await exported(page, "Distance matrix as CSV"))).toBe(
    "\ufefftree,'@first,second,third\r\n'@first,0,2,1\r\nsecond,2,0,3\r\nthird,1,3,0\r\n",
  );
  expect(String(await exported(page, "Distance to each input as CSV"))).toContain("second,2\r\n");
  const scores = String(await exported(page, "Scores as CSV"));
  expect(scores.trim().split("\r\n")).toHaveLength(19);
  expect(scores).toContain("Refined,median,3,,3,proven,3");

  const textsOf = async (name) => (await parseSvg(page, await exported(page, `${name} as SVG`))).texts;
  expect(await textsOf("Consensus")).toEqual(expect.arrayContaining([...LABELS, "2 of 3"]));
  const options = "--method settled --level 55 --write svg";
  const command = spawnSync(process.execPath, ["dist/node/cli.js", "consensus", "-", ...options.split(" ")], {
    input: TREES,
  });
  const withoutFonts = (svg) => String(svg).replace(/<style>.*<\/style>/s, "");
  expect(withoutFonts(await exported(page, "Consensus as SVG"))).toBe(withoutFonts(command.stdout));
  await tab(page, "Methods");
  expect(await textsOf("Scoreboard")).toContain("Best input");
  await tab(page, "Inputs");
  await button(page, "Face to face").click();
  expect((await textsOf("Tanglegram")).filter((text) => LABELS.includes(text))).toHaveLength(8);
  expect(await textsOf("Inputs")).toContain("@first");
  await tab(page, "Spread");
  expect(await textsOf("Map")).toContain("Settled");
  expect(String(await exported(page, "Heat map as SVG"))).not.toContain("<image");
  expect((await exported(page, "Heat map as PNG")).subarray(1, 4).toString()).toBe("PNG");
});
