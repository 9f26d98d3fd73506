import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { namesOf } from "../../src/formats/meaning/units.ts";
import { attempt } from "../../src/formats/text/source.ts";
import { writeMutationNewick, writeNewick } from "../../src/formats/writers/writeNewick.ts";
import { fixture } from "./data.ts";
import { sameClones } from "./mutations.ts";
import { readTrees } from "./read.ts";

export const asClones = ({ tree, units }) => writeMutationNewick(tree, units);

/** A fixture states each cause in its own words; `messages` are ours. A case that has none there has no note. */
export function testCases(fixtureName, messages) {
  test.each(JSON.parse(readFileSync(fixture(fixtureName), "utf8")))("$name", ({ name, file, text, expect: wanted }) => {
    const { value, problem } = attempt(() => readTrees([{ name: file, text }]));
    const said = problem ?? value.warnings.join("\n");
    const own = [messages[name] ?? []].flat();
    if (wanted.names) expect(said).toMatch(new RegExp(wanted.names, "i"));
    if (wanted.error || wanted.warning || wanted.warningOrError) expect(own).not.toEqual([]);
    if (wanted.error || (wanted.warningOrError && problem)) return expect(problem).toMatch(own[0]);
    expect(problem).toBeUndefined();
    const { records: trees, warnings } = value;
    expect(warnings).toEqual(own.map((message) => expect.stringMatching(message)));
    if (wanted.mutationTrees) expect(trees.map(asClones).map(sameClones)).toEqual(wanted.mutationTrees.map(sameClones));
    if (wanted.newicks)
      expect(trees.map(({ tree, labels }) => sameClones(writeNewick(tree, labels)))).toEqual(
        wanted.newicks.map(sameClones),
      );
    if (wanted.hasMutations) expect(namesOf(trees[0]).toSorted()).toEqual(wanted.hasMutations.toSorted());
    if (wanted.mutationCount) expect(namesOf(trees[0])).toHaveLength(wanted.mutationCount);
    if (wanted.treeCount) expect(trees).toHaveLength(wanted.treeCount);
    if (wanted.weights) expect(trees.map(({ weight }) => weight)).toEqual(wanted.weights);
  });
}
