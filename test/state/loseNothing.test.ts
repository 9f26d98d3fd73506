import * as fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { EXAMPLES } from "../../src/ui/examples/examples.ts";
import { readTrees } from "../support/read.ts";
import { openTab } from "../support/tab.ts";

const tree = (name) => `((a,b),${name});\n`;

test("a file joins the trees of a link, also after a reload, and replaces only an example", async () => {
  const tab = await openTab();
  await tab.drop("one.nwk", tree("one"));
  expect(tab.text().trim()).toBe(tree("one").trim());
  await tab.followLink(tree("linked"));
  await tab.reload();
  await tab.drop("two.nwk", tree("two"));
  expect(tab.text()).toMatch(/linked.*two/s);
});

test("a table joins the example, and stays when the user's own trees come", async () => {
  const tab = await openTab();
  const example = tab.text();
  await tab.drop("kinds.csv", "leaf,group\n1,liver\n2,lung\n3,lung\n");
  expect(tab.text()).toContain(example);
  await tab.drop("mine.nwk", tree("mine"));
  expect([tab.input().text, tab.input().files.map(({ name }) => name)]).toEqual(["", ["kinds.csv", "mine.nwk"]]);
});

test("an example's made-up table outlasts an edit, but never meets the user's own trees", async () => {
  const tab = await openTab();
  const isThere = () => tab.input().files.some(({ name }) => name.startsWith("made-up"));
  const pasteOver = () => tab.changeSources({ text: "((KRAS)APC)Root;" });
  for (const give of [pasteOver, () => tab.drop("mine.nwk", "((KRAS)APC)Root;")]) {
    tab.openWork(EXAMPLES.find(({ name }) => name === "A simulated tumour").work());
    tab.changeSources({ text: `${tab.input().text}\n` });
    await tab.reload();
    expect(isThere()).toBe(true);
    await give();
    expect(isThere()).toBe(false);
  }
});

test("a small file waits its turn behind a slow one", async () => {
  const tab = await openTab();
  await tab.drop("slow.nwk", tree("first"));
  await tab.drop("small.nwk", tree("second"));
  await tab.finishOpening();
  expect(tab.text()).toMatch(/first.*second/s);
});

test("files that pass the limit together are refused with a way out, and the rest outlasts a reload", async () => {
  const tab = await openTab();
  const large = (name) => ({ name, text: tree(name).padEnd(55e6) });
  tab.changeSources({ text: tree("typed") });
  tab.addSources([large("one")]);
  tab.addSources([large("two")]);
  expect(tab.said()).toMatch(/two cannot be added: in all, there is more than 100 MB/);
  await tab.press("Open separately");
  await tab.reload();
  expect(tab.input().files.map(({ name }) => name)).toEqual(["two"]);
  await tab.bringBack(tab.earlier()[0]);
  expect([tab.input().text, tab.input().files.map(({ name }) => name)]).toEqual([tree("typed"), ["one"]]);
});

test("whatever was saved is restored, over the limit or with damaged settings", async () => {
  const tab = await openTab();
  const files = ["one", "two"].map((name) => ({ name, text: tree(name).padEnd(55e6) }));
  tab.changeSources({ text: tree("typed"), files });
  tab.changeTransform({ method: "no such method" });
  await tab.reload();
  expect([tab.input().text, tab.input().files.length]).toEqual([tree("typed"), 2]);
  expect(tab.said()).toBe("Your saved work was restored, except for its settings.");
});

test.each([true, false])("saving goes on when the browser closes the connection, announced: %s", async (announced) => {
  const tab = await openTab();
  await tab.wait();
  await tab.dropConnection(announced);
  tab.changeSources({ text: tree("later") });
  await tab.wait();
  expect(tab.said()).toBe("");
  await tab.reload();
  expect(tab.text()).toBe(tree("later"));
});

test("a tick or a key is saved without writing the files again", async () => {
  const tab = await openTab();
  await tab.drop("run.nwk", tree("bulk").repeat(3));
  await tab.wait();
  const put = vi.spyOn(IDBObjectStore.prototype, "put");
  onTestFinished(() => put.mockRestore());
  tab.changeSources({ text: tree("typed") });
  await tab.wait();
  tab.changeSelection({ leftOut: [1] });
  await tab.wait();
  expect(JSON.stringify(put.mock.calls)).not.toContain("bulk");
  const before = tab.input();
  await tab.reload();
  expect(tab.input()).toEqual(before);
});

test("a slow export shows itself, and gives nothing once it is cancelled or the trees change", async () => {
  const tab = await openTab();
  const outcomeAfter = async (step) => {
    let finish = null;
    const made = tab.exportSlowly("the table", () => new Promise((resolve) => (finish = resolve)));
    await tab.wait();
    expect(tab.said()).toBe("Making the table…");
    await step();
    finish("a table");
    return [await made, tab.said()];
  };
  expect(await outcomeAfter(() => tab.changeTransform({ step: 1 }))).toEqual(["a table", ""]);
  expect(await outcomeAfter(() => tab.press("Cancel"))).toEqual([undefined, ""]);
  expect(await outcomeAfter(() => tab.changeSources({ text: tree("other") }))).toEqual([
    undefined,
    "The trees changed, so the export of the table was cancelled.",
  ]);
});

/** Each gives a tree with a leaf of this name, or does something that could lose one. */
const GIVING = {
  open: (tab, name) => tab.drop(`${name}.nwk`, tree(name)),
  "open slowly": (tab, name) => tab.drop(`slow ${name}.nwk`, tree(name)),
  paste: (tab, name) => tab.changeSources({ text: tab.input().text + tree(name) }),
  link: (tab, name) => tab.followLink(tree(name)),
};
const RISKING = {
  example: (tab) => tab.openWork(EXAMPLES[0].work()),
  clear: (tab) => tab.clear(),
  cancel: (tab) => tab.cancel(),
  reload: (tab) => tab.reload(),
  wait: (tab) => tab.wait(),
  "finish opening": (tab) => tab.finishOpening(),
  "bring back": (tab) => tab.earlier().length > 0 && tab.bringBack(tab.earlier().at(-1)),
  "drop the connection": (tab) => tab.dropConnection(true),
};

/** All that the user can get on screen by taking every offer. */
async function withinReach(tab) {
  if (tab.openingJob.state.status === "stopped") tab.openingJob.retry();
  await tab.finishOpening();
  await tab.press("Open after all");
  await tab.finishOpening();
  let text = tab.text();
  for (const entry of tab.earlier()) {
    await tab.bringBack(entry);
    text += tab.text();
  }
  return text;
}

test("after any run of steps, whatever the user gave is on screen or can be brought back", {
  tags: "slow",
}, async () => {
  const step = fc.constantFrom(...Object.keys(GIVING), ...Object.keys(RISKING));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 16, size: "max" }), async (steps) => {
    const tab = await openTab();
    const [given, unopened] = [new Set(), new Set()];
    for (const [rank, name] of steps.entries()) {
      const [leaf, saidBefore] = [`leaf${rank}x`, tab.said()];
      // A notice names only so many files.
      if (name.startsWith("open") && unopened.size === 3) continue;
      if (name in GIVING) given.add(leaf);
      if (name.startsWith("open")) unopened.add(leaf);
      await (GIVING[name] ?? RISKING[name])(tab, leaf);
      for (const file of unopened) {
        if (tab.text().includes(file)) unopened.delete(file);
        else if (name === "reload") {
          // A page cannot read a file again by itself, but it must have said which.
          expect(saidBefore + tab.said()).toContain(file);
          given.delete(file);
          unopened.delete(file);
        }
      }
    }
    const text = await withinReach(tab);
    expect([...given].filter((leaf) => !text.includes(leaf))).toEqual([]);
    vi.clearAllTimers();
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

test.each(EXAMPLES)("the example $name is read as one tumour's trees, with nothing set aside", ({ work }) => {
  const { text, files } = work().input;
  const { records, warnings } = readTrees([{ name: "", text }, ...files], "auto", { matchNames: true });
  expect(new Set(records.map(({ group }) => group))).toEqual(new Set([undefined]));
  expect(warnings.filter((note) => !note.includes(": gives "))).toEqual([]);
});
