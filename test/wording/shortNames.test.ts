import * as fc from "fast-check";
import { expect, test } from "vitest";
import { bare, shortForms, shortNames } from "../../src/wording/shortNames.ts";

test("a long name keeps the part that the others lack", () => {
  const variants = ["Smpd4", "Kras", "Trp53", "Apc", "Pten"].map(
    (gene, rank) => `ENSMUSG0000000${5899 + 137 * rank}.1${rank}_${gene}.chr1${rank}.${17625997 + rank}.A.C`,
  );
  expect(shortNames(variants, 18)).toEqual(["…Smpd4…", "…Kras…", "…Trp53…", "…Apc…", "…Pten…"]);
  const cells = ["07", "08", "19"].map((cell) => `patient12_biopsy_cell${cell}_sorted_deduplicated`);
  expect(shortNames(cells, 18).map(bare)).toEqual(["cell07", "cell08", "cell19"]);
  const samples = [17, 18].map((sample) => `Sample_${sample}_tumour_region_biopsy_cell`);
  expect(shortNames(samples, 18)).toEqual(["Sample_17…", "Sample_18…"]);
  expect(shortNames(["short", "Homo_sapiens_neanderthalensis_Altai"], 22)).toEqual(["short", "Homo_sapiens…Altai"]);
});

test("names without words that differ only in their middle are told apart, within the length", () => {
  const barcodes = [..."ACG"].map((base) => `${"ACGT".repeat(6)}${base}${"TTGA".repeat(6)}`);
  const short = shortNames(barcodes, 14);
  expect(new Set(short).size).toBe(3);
  expect(Math.max(...short.map(({ length }) => length))).toBeLessThanOrEqual(14);
});

test("names that differ never come out alike or empty, and short ones stay", async () => {
  const name = fc.string({ unit: fc.constantFrom("ab", "c", "1", "22", "_", ".", "é"), minLength: 1, size: "medium" });
  await fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 1 }), fc.integer({ min: 5, max: 30 }), (names, most) => {
      const short = shortNames(names, most);
      expect(new Set(short.map(bare)).size).toBe(names.length);
      expect(short).not.toContain("");
      expect(short.filter((_, place) => names[place].length <= most)).toEqual(
        names.filter((one) => one.length <= most),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("samples that differ only in their first words stay apart, and keep their number", () => {
  const names = ["Primary_tumour", "Liver_metastasis"].flatMap((site) =>
    [1, 2, 3].map((region) => `${site}_region_${region}`),
  );
  for (const [place, short] of shortForms(names).entries())
    expect(short).toMatch(new RegExp(`^${names[place].slice(0, 5)}.*${(place % 3) + 1}$`));
});
