import type { TreeRecord } from "../../formats/records.ts";
import { shortNames } from "../../wording/shortNames.ts";
import { shortened } from "../../wording/words.ts";

type Named = Pick<TreeRecord, "name">;

const LONGEST = 24;
/** Telling more names apart by their words would hold up the page. */
const MOST_COMPARED = 500;
const namers = new WeakMap<readonly Named[], (tree: Named) => string>();

/** What the page calls each of some trees. Where all come from one file, their numbers are enough. */
export function treeNamer(trees: readonly Named[]): (tree: Named) => string {
  const namer = namers.get(trees) ?? namerOf(trees.map(({ name }) => name));
  namers.set(trees, namer);
  return namer;
}

function namerOf(names: readonly string[]): (tree: Named) => string {
  const file = /^.* (?=#\d+$)/.exec(names[0])?.[0];
  if (file !== undefined && names.every((name) => name.startsWith(`${file}#`)))
    return ({ name }) => name.slice(file.length);
  const short = new Map(
    names.length > MOST_COMPARED ? [] : shortNames(names, LONGEST).map((one, place) => [names[place], one]),
  );
  return ({ name }) => short.get(name) ?? shortened(name, LONGEST);
}
