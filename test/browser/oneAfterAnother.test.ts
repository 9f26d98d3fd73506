import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { button, choose, exported, goTo, openFiles, tab, untilIdle } from "../support/actions.ts";
import { browserTest, expectText, paste, setUpPage } from "../support/page.ts";

const open = setUpPage();

/** Each with a setting that would spoil the others. */
const KINDS = [
  [{ "run.samples": "4 0 1 2\n4 2 0 1\n".repeat(6) }, (page) => page.getByLabel("Reading").selectOption("mutation")],
  [
    { "chain.nwk": "((ant,bee),(cod,dab));\n((ant,cod),(bee,dab));\n".repeat(6) },
    async (page) => {
      await page.getByText("Choose among the trees").click();
      await page.getByLabel("Burn-in").fill("50");
    },
  ],
  [
    {
      "bench.tsv":
        "replicate\tmethod\tnewick\nr1\ttruth\t((B)A)R;\nr1\tfast\t((A)B)R;\nr2\ttruth\t((B)A)R;\nr2\tfast\t(A,B)R;",
    },
    (page) => button(page, /^Score the others/).click(),
  ],
  [
    { "pair.nwk": "(u:1,(v:1,w:1)90:1,(x:1,y:1)60:1); (u:1,(v:1,x:1)80:1,(w:1,y:1)70:1);" },
    (page) => page.getByLabel("Root on", { exact: true }).selectOption("v"),
  ],
];

/** Waits for the files of one kind, and gives all that the view says. */
async function shown(page, files) {
  await expectText(page.locator(".file-list .one-line"), new RegExp(`^${Object.keys(files)}$`));
  await page.locator("main svg.picture").first().waitFor();
  await untilIdle(page);
  return page.locator("main").textContent();
}

browserTest(
  "unrelated data in any order look as on a fresh page, and Undo leads back through them",
  { timeout: 240_000 },
  async () => {
    const fresh = new Map();
    for (const [files] of KINDS) {
      const page = await open();
      await openFiles(page, files);
      fresh.set(files, await shown(page, files));
    }
    const random = seededRandom(35);
    for (const order of [KINDS, KINDS.toReversed(), shuffled(KINDS, random), shuffled(KINDS, random)]) {
      const page = await open();
      const states = [];
      for (const [files, change] of order) {
        await openFiles(page, files);
        expect(await shown(page, files)).toBe(fresh.get(files));
        await change(page);
        states.push([files, fresh.get(files)], [files, await shown(page, files)]);
      }
      for (const [files, text] of states.slice(0, -1).toReversed()) {
        await button(page.locator(".trees-head"), "Undo").click();
        expect(await shown(page, files)).toBe(text);
      }
    }
  },
);

browserTest("Ctrl+Z works in the editor after a visit to Learn, and a link opens on its step of a method", async () => {
  const page = await open();
  const text = "((a,b),(c,d),e); ((a,c),(b,d),e); ((a,e),(b,d),c);";
  await paste(page, text, "3 trees");
  await paste(page, `${text} (a,b,c,d,e);`, "4 trees");
  await goTo(page, "#learn");
  await goTo(page, "#consensus");
  await page.getByLabel("Trees as text").press("Control+z");
  await expectText(page.locator(".trees-summary"), "3 trees");
  await tab(page, "Methods");
  await button(page, /step by step/i).click();
  await choose(page, "Pair merging");
  await untilIdle(page);
  await button(page, "Next step").click();
  await button(page, "Share").click();
  const other = await open({ hash: new URL(await page.getByLabel("Link", { exact: true }).inputValue()).hash });
  await expectText(other.locator(".build-steps .counter"), "2 / 2");
});

browserTest(
  "homework outlasts a lesson, a reload and a second tab, and a class's hand-ins make one table",
  async () => {
    const page = await open({ hash: "#learn/puzzles" });
    await page.getByLabel("Start and target").fill("((a,b),c); (a,b,c); ((a,b),c); ((a,c),b);");
    await page.getByRole("link", { name: "Try it" }).click();
    const second = await page.context().newPage();
    await second.goto(page.url());
    const move = async (tabOf, puzzle) => {
      const board = tabOf.getByRole("region", { name: puzzle });
      await board.getByRole("button", { name: /^Leaf a\b/ }).press("Enter");
      await tabOf.keyboard.press("Enter");
    };
    await move(page, "Puzzle 1");
    await expectText(second.locator(".tally"), "1 move\n0 moves");
    await move(second, "Puzzle 2");
    await page.getByLabel("Your name").fill("Student One");
    await page.getByRole("link", { name: "Puzzles" }).click();
    expect(await page.getByLabel("Start and target").inputValue()).toContain("((a,c),b)");
    await page.reload();
    await page.getByRole("link", { name: "Your homework" }).click();
    await expectText(page.locator(".tally"), "1 move\n1 move");
    const handIns = {};
    for (const name of ["Student One", "Student Two"]) {
      if (name.endsWith("Two")) await page.getByLabel("Your name").fill(name);
      const [saved] = await Promise.all([page.waitForEvent("download"), button(page, "Save as a web page").click()]);
      handIns[saved.suggestedFilename()] = readFileSync(await saved.path());
    }
    expect(Object.keys(handIns)).toEqual(["answers-Student-One.html", "answers-Student-Two.html"]);
    const lecturer = await open();
    await openFiles(lecturer, handIns);
    await expectText(lecturer.locator("thead"), /Par12/);
    expect(String(await exported(lecturer, "The class's moves as CSV"))).toMatch(
      /Par,1,2\s+Student One,1,not solved after 1\s+Student Two/,
    );
  },
);
