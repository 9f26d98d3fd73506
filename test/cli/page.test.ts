import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { parseWork } from "../../src/state/saving/workFormat.ts";

const PAIR = "((a,b),c);\n((a,c),b);\n";
const run = (input, ...args) =>
  spawnSync(process.execPath, ["dist/node/cli.js", "page", "-", ...args], { input, encoding: "utf8", maxBuffer: 1e7 });
const workIn = ({ stdout }) => parseWork(stdout, "The page");

test("a pair opens on its moves, and more trees on their consensus, with every tree kept", () => {
  expect(workIn(run(PAIR)).settings.view).toBe("transform");
  expect(workIn(run(PAIR.repeat(2))).settings.view).toBe("consensus");
  expect(workIn(run(PAIR.repeat(2), "--thin", "2"))).toMatchObject({
    input: { files: [{ text: PAIR.repeat(2) }], selection: { thin: 2 } },
    settings: { view: "transform" },
  });
});

test("what would spoil the page is an error for its maker, and no page is written", () => {
  for (const [{ status, stdout, stderr }, cause] of [
    [run("((a,b),c;"), /line 1/],
    [run(PAIR, "--root", "z"), /\bz\b/],
    [run(PAIR, "--json"), /not an option of page/],
  ])
    expect([status > 0, stdout, stderr]).toEqual([true, "", expect.stringMatching(cause)]);
});
