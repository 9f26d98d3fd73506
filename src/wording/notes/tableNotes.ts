// What is said of a table that was opened beside the trees.

import { compareNatural } from "../../core/tree/labels.ts";
import { counted, listed, shortened } from "../words.ts";
import { info, type NoteOf, warning, wordsOf } from "./rows.ts";

const some = (names: readonly (string | number)[]): string =>
  listed(
    names
      .map(String)
      .sort(compareNatural)
      .map((name) => shortened(name, 30)),
    6,
  );

/** The sentences after the first. One warning among them makes the whole note a warning. */
export const TABLE_REMARKS = {
  guess: warning<{ guesses: readonly { titles: readonly string[]; part: string }[] }>(({ guesses }) => {
    const taken = guesses.map(({ titles, part }) => `${some(titles)} as “${part}”`);
    return `It is a guess to take ${listed(taken)}; choose the columns if that is wrong`;
  }),
  frequencies: info<{ column?: string; isSummed: boolean; isPercent: boolean }>(({ column, isSummed, isPercent }) => {
    const unit = isPercent ? " in percent" : "";
    const taken = isSummed
      ? `prevalences${unit}, and summed over each clone's subtree`
      : `cancer cell fractions${unit}`;
    return `${column ? `The values of ${column}` : "The frequencies"} were taken for ${taken}`;
  }),
  gaps: info("A clone without a row for a sample counts as 0 there"),
  capped: info("Those above 100% are shown as 100%"),
  "empty-clones": info("Clones without mutations"),
  "absent-clones": warning<{ mutationCount?: number }>(
    ({ mutationCount, names }) =>
      `Left out ${mutationCount === undefined ? "the mutations" : counted(mutationCount, "mutation")} of clones that are in no tree: ${some(names)}`,
  ),
  "not-numbers": info("Not numbers"),
  "not-colours": info("Not known as colours"),
  "columns-unused": info("Columns not used"),
  "unmatched-rows": warning("Rows that match nothing in the trees"),
  "without-row": info("Without a row"),
};

export type TableRemark = NoteOf<typeof TABLE_REMARKS>;

const WHY_UNUSED = {
  empty: warning("it has no rows"),
  torn: warning(
    "its name does not say which of PhyClone's trees it is about; name each like its tree, as in run1.nwk and run1.tsv",
  ),
  "no-trees": warning("it names none of the trees"),
  "no-key": warning("no column names a leaf, mutation or clone"),
  "other-names": warning(
    ({ names }) => `the trees have none of its names (${listed(names.map((name) => shortened(String(name), 30)))})`,
  ),
  "several-patients": warning(
    ({ names }) => `it is about ${listed(names)}, and neither the trees nor their files' names say whose they are`,
  ),
  "rival-assignment": warning(
    "another table gives the clones their mutations; if it is about other trees, name it like their file",
  ),
  "few-clones": warning("too few nodes of the trees are its clones, or the reading is leaf-labelled"),
  "rival-frequencies": warning("another table gives the frequencies"),
  "adds-nothing": warning("it adds nothing to these trees; if it should, choose its columns"),
};

export type WhyUnused = NoteOf<typeof WHY_UNUSED>;

const withRemarks = (first: string, remarks: readonly TableRemark[]): string =>
  [first, ...remarks.map((remark) => wordsOf(TABLE_REMARKS, remark, some))].join(". ");

type TableUse = {
  /** Such as "colours". */
  readonly gave: readonly string[];
  /** The files of the trees, with null for the table's own. Without them, each table goes with the file of its name. */
  readonly takers?: readonly (string | null)[];
  readonly remarks: readonly TableRemark[];
};

function describeUse({ gave, takers, remarks }: TableUse): string {
  const trees = takers?.map((name) => (name === null ? "its trees" : name || "the pasted trees"));
  return withRemarks(
    `gives ${listed(gave, 9)} for ${trees ? listed(trees) : "the trees that are named like each"}`,
    remarks,
  );
}

export const TABLE_NOTES = {
  "table-used": info<TableUse>(describeUse),
  "table-in-doubt": warning<TableUse>(describeUse),
  "table-unused": warning<{ why: WhyUnused; remarks: readonly TableRemark[] }>(({ why, remarks }) =>
    withRemarks(`not used, since ${wordsOf(WHY_UNUSED, why)}`, remarks),
  ),
};
