import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { stripOf } from "../../src/drawing/print/strip.ts";
import { svgText } from "../../src/drawing/print/svgText.ts";
import { drawingOf } from "../../src/drawing/tree/drawingOf.ts";
import { stepsOf } from "../../src/drawing/tree/playedSequence.ts";
import { mcatPath, readTreeSet } from "../../src/index.ts";
import { PAPER_PAIR } from "../../src/ui/examples/examples.ts";

// Whole figures. After a change that is meant, write them again with `vitest run --update`, and look at them.
const expectFigure = (name, svg) => expect(svg).toMatchFileSnapshot(`../fixtures/figures/${name}.svg`);

const CELLS = `${"((a,b,x),(c,d),(e,f));".repeat(2)}((a,b,x),c,d,(e,f)); ((a,b),(c,d,x),(e,f)); ((a,b),(c,d),(e,f,x));`;
const MUTATIONS = `[&W 0.5] ((({SMAD4,ATM},PTEN)TP53)KRAS)APC; [&W 0.3] ((({SMAD4,ATM},PTEN)KRAS)TP53)APC;
  [&W 0.2] ((({SMAD4,ATM})TP53,PTEN)KRAS)APC;`;
const TWO_KINDS = "(((((a,b),c),d),e),f);".repeat(3) + "(a,(b,(c,(d,(e,f)))));".repeat(2);
const COHORT =
  "patient,tree,parent,child\nP1,1,r,TP53\nP1,1,TP53,APC\nP1,2,r,APC\nP1,2,APC,TP53\nP2,1,r,KRAS\nP2,1,KRAS,MYC";

test.each([
  ["refined-cells", CELLS, ""],
  ["settled-mutations", MUTATIONS, "--method settled"],
  ["families", TWO_KINDS, "--families auto"],
  ["gallery", COHORT, "--group all"],
])("the figure %s is as it was", (name, input, options) => {
  const args = `dist/node/cli.js consensus - --write svg ${options}`.trim().split(" ");
  return expectFigure(name, execFileSync(process.execPath, args, { input, encoding: "utf8" }));
});

test("the strip of the paper's example is as it was", () => {
  const { trees, labels } = readTreeSet(PAPER_PAIR.join(""));
  const steps = stepsOf({ kind: "cells", labels, start: trees[0], ...mcatPath(trees[0], trees[1]) });
  const play = (staging) => drawingOf({ kind: "cells", labels }, true).played(steps, staging);
  return expectFigure("strip", svgText(stripOf(steps, play, "The paper's pair")));
});
