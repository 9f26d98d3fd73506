import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { inputRef } from "../../src/analysis/pair.ts";
import { excerptOf } from "../../src/formats/excerpt.ts";
import { consensus, readDataset } from "../../src/index.ts";
import { written } from "../../src/library/verb.ts";
import { pickedOf, sharedExcerptOf, sharedWorkOf } from "../../src/state/saving/sharedWork.ts";
import { describeStep } from "../../src/wording/provenance.ts";
import { noisyCopies } from "../support/samples.ts";
import { openTab } from "../support/tab.ts";

const PATIENTS = ["Ann", "Bob", "Cy"];
const ORDERS = ["abcd", "abdc", "bacd", "abcd", "acbd"];
/** Each patient's mutations have its name in them, so that a leak shows. */
const COHORT = `patient,tree,parent,child\n${PATIENTS.flatMap((patient) =>
  ORDERS.flatMap((order, tree) =>
    [...order].map((name, at) => `${patient},${tree},${at ? patient + order[at - 1] : "GL"},${patient}${name}\n`),
  ),
).join("")}`;
const TEXTS = [
  noisyCopies({ leafCount: 6, treeCount: 2, noise: 4 }),
  noisyCopies({ leafCount: 6, treeCount: 7, noise: 2 }),
  "[&W 5] ((m1,m2),m3,(m4,x)); [&W 1] ((m1,m3),m2,m4); [&W 2] (m1,(m2,(m3,m4)));",
  "((c,{d,e})b)a; ((c){b,d,e})a; ((c,{d,e})b)a; (c,({d,e})b)a;",
];

const setOf = (tab) => tab.useTrees.getState().set;
const idAt = (tab, number) => setOf(tab).records[number % setOf(tab).records.length].id;
const ifSet = (act) => (tab, number) => setOf(tab) && act(tab, number);

const ACTIONS = {
  paste: (tab, number) => tab.changeSources({ text: TEXTS[number % TEXTS.length], files: [] }),
  cohort: (tab) => tab.changeSources({ text: "", files: [{ name: "cohort.csv", text: COHORT }] }),
  enter: (tab, number) => tab.useTrees.getState().gallery && tab.enterGroup(number % 2, { view: "consensus" }),
  leave: (tab) => tab.enterGroup(undefined),
  view: (tab, number) => tab.changeSettings({ view: number % 2 ? "transform" : "consensus" }),
  burnIn: (tab, number) => tab.changeSelection({ burnIn: `${number % 3}0%` }),
  thin: (tab, number) => tab.changeSelection({ thin: 1 + (number % 2) }),
  leaveOut: ifSet(
    (tab, number) => setOf(tab).trees.length > 2 && tab.changeSelection({ leftOut: [idAt(tab, number)] }),
  ),
  level: (tab, number) => tab.changeConsensus({ method: "settled", level: number % 2 ? 60 : 90 }),
  assume: ifSet((tab, number) => tab.assume("Assuming so", [idAt(tab, number), idAt(tab, number + 1)])),
  pair: ifSet((tab, number) =>
    tab.changeTransform({ from: inputRef(idAt(tab, number)), to: inputRef(idAt(tab, number + 1)) }),
  ),
  step: (tab) => tab.useShown.getState().pair && tab.changeTransform({ step: 1.5 }),
  play(tab, number) {
    const { outcome } = tab.useShown.getState();
    if (outcome) tab.playMoves(inputRef(idAt(tab, number)), tab.consensusRef(outcome));
  },
  undo: (tab) => tab.travel("undo"),
  redo: (tab) => tab.travel("redo"),
  reload: (tab) => tab.reload(),
};

/** All that the views draw from. */
function screenOf(tab) {
  const { set, gallery } = tab.useTrees.getState();
  const { outcome, pair } = tab.useShown.getState();
  const treesOf = (some) => some?.records.map(({ name, tree, weight }) => [name, weight, written(tree, some)]);
  return {
    trees: treesOf(set),
    gallery: set ? undefined : gallery?.groups.map((group) => treesOf(group.set)),
    consensus: outcome && [written(outcome.candidate.tree, set), outcome.candidate.support, treesOf(outcome.set)],
    pair: pair && [pair.start, pair.end].map(({ name, tree }) => [name, written(tree, pair.leaves)]),
    step: pair && tab.useWork.getState().settings.transform.step,
    remarks: tab.provenanceShown().map(describeStep),
  };
}

function sharedBy(tab) {
  const [work, loaded] = [tab.useWork.getState(), tab.useTrees.getState()];
  const picked = pickedOf(work, loaded);
  return (
    picked
      ? sharedExcerptOf(work, loaded, picked, excerptOf(picked.records, picked.provenance))
      : sharedWorkOf(work, loaded)
  ).work;
}

async function expectLibraryToAgree(tab) {
  const { outcome } = tab.useShown.getState();
  if (!outcome) return;
  const { text, files, selection } = tab.input();
  const given = text || files.map(({ name, text: content }) => ({ name, content }));
  const { burnIn, thin, group, leftOut = [] } = selection;
  const leaveOut = leftOut.map((id) => id + 1);
  const sharedLeaves = outcome.set.cut !== undefined;
  const dataset = await readDataset(given, {
    burnIn,
    thin,
    leaveOut,
    sharedLeaves,
    group: group === undefined ? undefined : group + 1,
  });
  expect(dataset.chosen.map(({ id }) => id)).toEqual(setOf(tab).records.map(({ id }) => id));
  if (outcome.set.trees.length === setOf(tab).trees.length)
    expect(await consensus(dataset, outcome.choice)).toMatchObject({
      newick: written(outcome.candidate.tree, outcome.set).newick,
    });
}

test("after any actions, the screen is what the shared link shows and what the library says", {
  tags: "slow",
}, async () => {
  const action = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS), "cohort", "enter", "view"), fc.nat(11));
  const property = fc.asyncProperty(fc.array(action, { maxLength: 12, size: "max" }), async (actions) => {
    const tab = await openTab();
    await tab.untilIdle();
    for (const [name, number] of actions) {
      const before = screenOf(tab);
      await ACTIONS[name](tab, number);
      await tab.untilIdle();
      const { pair, step } = screenOf(tab);
      const ends = (both) => JSON.stringify(both?.map(([, tree]) => tree));
      if (name === "reload") expect(screenOf(tab)).toEqual(before);
      if (name === "paste" && pair && ends(pair) !== ends(before.pair))
        expect([step, pair[0][0] === pair[1][0]]).toEqual([0, false]);
    }
    await expectLibraryToAgree(tab);
    const [screen, sent] = [screenOf(tab), sharedBy(tab)];
    for (const patient of PATIENTS)
      expect(JSON.stringify(sent).includes(patient)).toBe(JSON.stringify(screen).includes(patient));
    tab.clear();
    await tab.reload();
    await tab.openLink(sent);
    await tab.untilIdle();
    expect(screenOf(tab)).toEqual(screen);
    vi.clearAllTimers();
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

async function openCohort() {
  const tab = await openTab();
  await tab.drop("cohort.csv", COHORT);
  await tab.untilIdle();
  tab.act = async (name, number) => {
    await ACTIONS[name](tab, number);
    await tab.untilIdle();
  };
  return tab;
}

test("each patient has its own burn-in, list, level and assumptions", async () => {
  const tab = await openCohort();
  await tab.act("burnIn", 2);
  expect(screenOf(tab).gallery.map(({ length }) => length)).toEqual([4, 4, 4]);
  await tab.act("enter", 1);
  expect(tab.useTrees.getState().listing.trees.map(({ name }) => name.split(" ")[0])).toEqual(Array(5).fill("Bob"));
  await tab.act("level", 1);
  await tab.act("assume", 0);
  const inBob = screenOf(tab);
  expect(inBob.remarks.join()).toMatch(/Bob was chosen.*20% .* burn-in.*2 of 4 trees .*Assuming so/);
  await tab.act("leave");
  expect(tab.useWork.getState().settings.consensus.level).toBeUndefined();
  await tab.act("enter", 1);
  expect(screenOf(tab)).toEqual(inBob);
});

test("a hand-made tree joins its own patient, and weighs as an average tree", async () => {
  const tab = await openCohort();
  await tab.act("enter", 0);
  tab.addTree("[mutation tree] ((Anna,Annb,Annc)Annd)GL;", "Ann");
  await tab.untilIdle();
  await tab.act("leave");
  expect(screenOf(tab).gallery.map(({ length }) => length)).toEqual([6, 5, 5]);
  tab.changeSources({ text: "[&W 0.3] ((a,b),c); [&W 0.1] ((a,c),b);", files: [] });
  tab.addTree("(a,b,c);");
  await tab.untilIdle();
  expect([setOf(tab).weights, tab.useTrees.getState().notes]).toEqual([[0.3, 0.1, 0.2], []]);
});

test("undo takes back each change of trees, selection and assumptions, and redo makes it again", async () => {
  const tab = await openCohort();
  const screens = [screenOf(tab)];
  for (const [name, number] of [
    ["enter", 0],
    ["assume", 1],
    ["burnIn", 2],
    ["leaveOut", 1],
    ["paste", 1],
  ]) {
    await tab.act(name, number);
    screens.push(screenOf(tab));
    if (name === "burnIn") expect(tab.said()).toContain("assumptions were taken back");
  }
  for (const [name, expected] of [
    ["undo", screens.toReversed()],
    ["redo", screens],
  ]) {
    for (const screen of expected.slice(1)) {
      await tab.act(name);
      expect(screenOf(tab)).toEqual(screen);
    }
  }
});

test("a lesson is shared without the loaded trees", async () => {
  const tab = await openCohort();
  tab.changeSettings({ view: "learn", lesson: "puzzles/2", search: "Ann" });
  expect(JSON.stringify(sharedBy(tab))).not.toMatch(/Ann|cohort/);
});
