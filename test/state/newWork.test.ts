import { expect, test } from "vitest";
import { excerptOf } from "../../src/formats/excerpt.ts";
import { pickedOf, sharedExcerptOf, sharedWorkOf } from "../../src/state/saving/sharedWork.ts";
import { EXAMPLES } from "../../src/ui/examples/examples.ts";
import { readTrees } from "../support/read.ts";
import { openTab } from "../support/tab.ts";

const [FIRST, SECOND, THIRD] = ["((a,b),(c,d));", "((a,c),(b,d));", "((a,d),(b,c));"];
const OTHERS = "((ant,bee),cod); ((ant,cod),bee);";
const input = (id) => ({ kind: "input", id });

async function tabWith(text) {
  const tab = await openTab();
  tab.clear();
  await tab.type(text);
  return tab;
}

test.each([
  ["dropped", (tab) => tab.drop("other.nwk", OTHERS)],
  ["pasted", (tab) => tab.paste(OTHERS)],
])("unrelated trees that are %s are new work, and one press keeps both", async (_, give) => {
  const tab = await tabWith(`${FIRST}\n${SECOND}\n`);
  tab.changeSelection({ burnIn: 1, rootOn: "a" });
  await tab.untilIdle();
  const old = tab.input();
  await give(tab);
  await tab.untilIdle();
  expect([tab.text().trim(), tab.input().selection]).toEqual([OTHERS, {}]);
  tab.travel("undo");
  expect(tab.input()).toBe(old);
  await tab.untilIdle();
  await give(tab);
  await tab.press("Keep both");
  await tab.untilIdle();
  expect(tab.useTrees.getState().gallery.groups).toHaveLength(2);
});

test.each([
  ["other spellings", "((A,B),(C,D));", 2],
  ["a table", "leaf,group\na,x\nb,y\n", 1],
])("%s join the trees that are there", async (_, text, treeCount) => {
  const tab = await tabWith(FIRST);
  await tab.drop("more.txt", text);
  await tab.untilIdle();
  expect([tab.input().text, tab.useTrees.getState().set.trees.length]).toEqual([FIRST, treeCount]);
});

test("the example gives way to trees that are pasted under it, and other numbers are other leaves", async () => {
  const tab = await openTab();
  await tab.paste(OTHERS);
  expect([tab.text(), tab.said()]).toEqual([OTHERS, ""]);
  await tab.type("((1,2),(3,4));");
  await tab.drop("more.nwk", "((1,2),(3,4),(5,6),(7,8));");
  expect(tab.said()).toMatch(/nothing in common/);
});

test("a cell tree stays one beside the mutation trees of something else", () => {
  const files = [
    { name: "m", text: "((KRAS)APC)Root;" },
    { name: "c", text: FIRST },
  ];
  expect(readTrees(files).records.map(({ kind }) => kind)).toEqual(["mutations", "cells"]);
});

test("the reference, the pair and what is left out follow their trees, and one that is gone is named", async () => {
  const lines = [FIRST, SECOND, THIRD, "(a,b,(c,d));"];
  const tab = await tabWith(lines.join("\n"));
  tab.changeSelection({ reference: "tree 2", leftOut: [0] });
  tab.changeTransform({ from: input(2), to: input(3) });
  await tab.untilIdle();
  const chosen = () => [
    tab.input().selection.reference,
    tab.input().selection.leftOut,
    tab.useWork.getState().settings.transform.from,
  ];
  await tab.type(["(a,b,c,d);", ...lines].join("\n"));
  expect(chosen()).toEqual(["tree 3", [1], input(3)]);
  await tab.type(["(a,b,c,d);", ...lines.with(2, "((a,d),b,c);")].join("\n"));
  expect(chosen()).toEqual(["tree 3", [1], input(3)]);
  await tab.type(["(a,b,c,d);", FIRST, "((a,d),b,c);", lines[3]].join("\n"));
  expect([...chosen(), tab.said()]).toEqual([undefined, [1], input(2), expect.stringMatching(/tree 3 is gone/)]);
  tab.travel("undo");
  await tab.untilIdle();
  expect(chosen()).toEqual(["tree 3", [1], input(3)]);
});

test("Undo brings back the only file, with its edit", async () => {
  const tab = await openTab();
  await tab.drop("one.nwk", FIRST + SECOND);
  await tab.untilIdle();
  tab.changeSources({ files: [{ name: "one.nwk", text: FIRST + SECOND + THIRD }] });
  await tab.untilIdle();
  tab.changeSources({ files: [] });
  await tab.untilIdle();
  tab.travel("undo");
  expect(tab.text()).toContain(THIRD);
});

test("a tree that was built in the sandbox comes along to other work, or is offered back", async () => {
  const tab = await openTab();
  const sandbox = { newick: "((x,y),z);", moves: [] };
  const now = () => tab.useWork.getState().settings.sandbox;
  tab.changeSettings({ sandbox });
  tab.openWork(EXAMPLES[1].work());
  await tab.drop("one.nwk", FIRST);
  expect(now()).toEqual(sandbox);
  const work = EXAMPLES[0].work();
  await tab.openLink({ ...work, settings: { ...work.settings, sandbox: { newick: FIRST, moves: [] } } });
  await tab.press("Bring it back");
  expect(now()).toEqual(sandbox);
});

test("of a marker in every text of the state, each view sends only those that it says it does", async () => {
  const rows = ["Pshown\t((a,b),c);", "Pshown\t((a,c),b);", "Pother\t((a,MARKleaf),c);"];
  const tab = await tabWith("");
  const file = {
    name: "MARKfile.tsv",
    text: `patient\tnewick\n${rows.join("\n")}`,
    notes: [{ kind: "foreign", names: ["MARKnote"] }],
  };
  tab.changeSources({ files: [file] });
  tab.changeSelection({ leftOutRuns: ["MARKrun"], roles: [["MARKrole", "spare"]], renames: [["MARKold", "MARKnew"]] });
  await tab.untilIdle();
  const sent = (view, isWhole) => {
    const { input, settings } = tab.useWork.getState();
    const subsets = [{ reason: "MARKassumed", ids: [0] }];
    const consensus = { ...settings.consensus, subsets, pair: ["MARKpair", "a"] };
    const choice = { method: "settled", objective: "median", planner: "shortest", level: 80 };
    const transform = { ...settings.transform, from: { kind: "consensus", name: "MARKend", subsets: [], choice } };
    const elsewhere = {
      1: { transform, consensus: { ...consensus, subsets: [{ reason: "MARKelsewhere", ids: [] }] } },
    };
    const marked = { lesson: "MARKlesson", search: "Pshown", sandbox: { newick: "(MARKsandbox,b);", moves: [] } };
    const work = { input, settings: { ...settings, ...marked, view, consensus, transform, elsewhere } };
    const loaded = tab.useTrees.getState();
    const picked = !isWhole && pickedOf(work, loaded);
    const shared = picked
      ? sharedExcerptOf(work, loaded, picked, excerptOf(picked.records, picked.provenance))
      : sharedWorkOf(work, loaded);
    return {
      ...shared,
      markers: [...new Set(JSON.stringify(shared.work).match(/MARK[a-z]+|Pother/g))].sort().join(" "),
    };
  };
  const gallery = sent("consensus");
  expect([gallery.markers, gallery.contents]).toEqual(["MARKfile", expect.stringContaining("search for “Pshown”")]);
  tab.enterGroup(0);
  await tab.untilIdle();
  expect(sent("transform").markers).toBe("MARKend MARKfile");
  expect(sent("transform").work.settings.search).toBeUndefined();
  expect(sent("consensus").markers).toBe("MARKassumed MARKfile");
  expect(sent("consensus", true).markers).toBe("MARKassumed MARKfile MARKleaf Pother");
  expect(sent("learn").markers).toBe("MARKlesson");
  await tab.openLink(gallery.work);
  await tab.untilIdle();
  expect(tab.useTrees.getState().gallery.groups.map(({ name }) => name)).toEqual(["Pshown"]);
});
