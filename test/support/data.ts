import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { trees } from "./trees.ts";

/** Tests and the benchmark run from the root of the checkout. */
export const fixture = (name) => resolve("test/fixtures", name);

/** Other people's files, which are not in the repository. */
export const SHARED_DATA = resolve(process.env.SBM_SHARED_DATA ?? "../shared/data");
export const hasSharedData = existsSync(join(SHARED_DATA, "files/index.json"));
export const sharedFile = (name) => join(SHARED_DATA, name);

export function readTable(path) {
  const [header, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((column, rank) => [column, row[rank]])));
}

export function exactPairs() {
  return readTable(fixture("exact-pairs.tsv")).map((row) => {
    const [from, to] = trees(row.from + row.to);
    return { from, to, distance: Number(row.distance), mcat: Number(row.mcat) };
  });
}

export function exactConsensusSets() {
  return readTable(fixture("exact-consensus.tsv")).map((row) => ({
    trees: trees(row.trees),
    median: Number(row.median),
    closest: Number(row.closest),
  }));
}
