import { describe, expect, test } from "vitest";
import { range } from "../../src/core/collections.ts";
import { seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { InputError } from "../../src/formats/text/source.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { FILE_FORMATS } from "../support/fileFormats.ts";
import { canonicalClones, sameClones } from "../support/mutations.ts";
import { readTrees } from "../support/read.ts";

const GENES = ["TP53", "KRAS", "HLA-A", "RP11.2", "APC", "chr1_100", "BRAF", "EGFR", "NF1", "MYC", "RB1", "ATM"];
const DAMAGE = [..."(){}[]<>,;:\"'#\n\t 0-/\\&", "->", "NA", ""];

function randomTree(names, isPlain, random) {
  const nodes = [];
  for (const name of shuffled(names, random)) {
    const other = nodes[random(Math.max(1, nodes.length))];
    if (!isPlain && nodes.length > 2 && random(3) === 0) other.names.push(name);
    else {
      nodes.push({ names: [name], children: [] });
      other?.children.push(nodes.at(-1));
    }
  }
  return nodes[0];
}

function sample({ write, plain, single }, seed) {
  const random = seededRandom(seed);
  const names = GENES.slice(0, 4 + random(9));
  const trees = range(single ? 1 : 1 + random(3)).map(() => randomTree(names, plain, random));
  return { trees, text: write(trees, random), random };
}

const renamed = ({ names, children }, table) => ({
  names: names.map((name) => table?.get(name) ?? name),
  children: children.map((child) => renamed(child, table)),
});

describe.each(Object.entries(FILE_FORMATS))("%s", (_, format) => {
  test("gives random trees back", () => {
    for (const seed of range(60)) {
      const { trees, text } = sample(format, seed);
      const read = readTrees([{ name: "f", text }], "mutation").records;
      expect(
        read.map(({ tree, units }) => sameClones(writeMutationNewick(tree, units))),
        text,
      ).toEqual(trees.map((tree) => canonicalClones(renamed(tree, format.rename?.(tree)))));
    }
  });

  test("cut or damaged, gives trees or an error that says where", () => {
    for (const seed of range(200)) {
      const { text, random } = sample(format, seed);
      const at = random(text.length);
      const damaged = text.slice(0, at) + (seed % 3 ? DAMAGE[random(DAMAGE.length)] + text.slice(at + random(4)) : "");
      try {
        for (const { tree, labels } of readTrees([{ name: "f", text: damaged }]).records)
          expect(new Set(labels).size).toBe(tree.leafCount);
      } catch (error) {
        expect(error, damaged).toBeInstanceOf(InputError);
        // Only a text that is no longer of any format has no place to point at.
        if (!error.place) expect(error.message, damaged).toMatch(/^f: (no tree found|this )/);
      }
    }
  });
});
