import { fullestOf } from "../analysis/dataset/patchy.ts";
import { referencesFor } from "../analysis/dataset/reference.ts";
import { notesOnRoots, patchySetOf } from "../analysis/dataset/selection.ts";
import { judgingOf, sideOf, withVotes } from "../analysis/judging.ts";
import { checked, type Given, OptionError, oneOf, yesOrNo } from "../analysis/options/values.ts";
import { type Votes, votesOn } from "../core/consensus/support/votes.ts";
import { cellTreeOf } from "../core/mutation/mutationTree.ts";
import { splitDistance } from "../core/tree/roots.ts";
import { leavesOf, NONE } from "../core/tree/tree.ts";
import { supportPlate } from "../drawing/print/supportPlate.ts";
import { svgText } from "../drawing/print/svgText.ts";
import { asCellTrees } from "../drawing/tree/colouring.ts";
import { drawingOf } from "../drawing/tree/drawingOf.ts";
import type { TreeRecord } from "../formats/records.ts";
import { InputError } from "../formats/text/source.ts";
import { tabbedRow } from "../formats/writers/writeCsv.ts";
import { writeFullNewick } from "../formats/writers/writeNewick.ts";
import { describeGroupOf, describeSupport, explainSupport } from "../wording/describeSupport.ts";
import { listed } from "../wording/words.ts";
import { checkOneSet, type DatasetOptions, type HandedDataset } from "./dataset.ts";
import { type Host, mapped, type Output, svgOutput, votingFor, type WrittenAnswer, writtenOutput } from "./verb.ts";

export const SUPPORT_OPTIONS = {
  write: { value: oneOf(["newick", "svg"]), help: "print only the tree with its support, or its figure" },
  lengths: { value: yesOrNo, help: "draw that figure to scale" },
};

/** The reference can also be given to `readDataset`. */
export type SupportOptions = Given<typeof SUPPORT_OPTIONS> & Pick<DatasetOptions, "reference">;

export interface SupportAnswer {
  /** With its own lengths, and with the support in percent as inner labels. */
  readonly newick: string;
  /** In trees, or their weight. Only those that have the leaves to judge a branch count for it. */
  readonly branches: ({ leaves: string[] } & Votes)[];
}

export async function support(
  given: HandedDataset,
  options: SupportOptions,
  host: Host,
): Promise<Output<Partial<SupportAnswer & WrittenAnswer>>> {
  checkOneSet(given);
  const { write, lengths } = checked(SUPPORT_OPTIONS, options);
  const dataset = votingFor(given, host);
  const [{ group }] = dataset.chosen;
  if (dataset.chosen.some((record) => record.group !== group))
    throw new InputError("These trees are of several groups. Choose one with --group.");
  const found =
    dataset.selection.reference === undefined ? dataset.summaries : referencesFor(dataset.references, group);
  // A program may write its best tree several times, with and without support.
  const isAsFirst = ({ labels, tree }: TreeRecord): boolean =>
    labels === found[0].labels && splitDistance(tree, found[0].tree) === 0;
  if (found.length === 0 || !found.every(isAsFirst)) {
    const choices = found.length > 0 ? found.map(({ name }) => name) : [fullestOf(dataset.chosen).name];
    throw new OptionError(
      "reference",
      `must name the one tree to show the support on, such as ${listed(choices, 4, "or")}`,
    );
  }
  const set = patchySetOf(dataset, found[0]);
  const judging = judgingOf(set, set.records[0]);
  const { record, voters, isUnrooted } = judging;
  if (voters.every(({ places }) => places.filter((leaf) => leaf !== NONE).length < 3))
    throw new InputError(`${record.name} shares too few leaves with the other trees for them to judge it.`);
  host.notes.push(...notesOnRoots({ ...dataset, references: found.slice(0, 1) }, dataset.chosen));
  const votes = votesOn(cellTreeOf(record.tree), voters, isUnrooted);
  const supported = withVotes(record, votes);
  const newick = writeFullNewick(supported, record.labels);
  if (write === "newick") return writtenOutput([newick]);
  if (write === "svg") {
    const isToScale = lengths && supported.branches?.lengths !== undefined;
    if (lengths && !isToScale) host.notes.push({ kind: "no-lengths" });
    const picture = drawingOf(asCellTrees(set)).still(supported.tree, { branches: [supported.branches], isToScale });
    return svgOutput(svgText(supportPlate(judging, votes, picture)));
  }
  const leavesAt = (node: number): number[] => sideOf(record.tree, leavesOf(record.tree, node), isUnrooted);
  return {
    json: () => ({
      newick,
      branches: mapped(votes, ({ node, agree, conflict, unresolved }) => ({
        leaves: leavesAt(node).map((leaf) => record.labels[leaf]),
        agree,
        conflict,
        unresolved,
      })),
    }),
    *text() {
      yield* [newick, describeSupport(judging, votes), explainSupport(judging)];
      yield tabbedRow(["agree", "conflict", "unresolved", "leaves"]);
      for (const { node, agree, conflict, unresolved } of votes)
        yield tabbedRow([agree, conflict, unresolved, describeGroupOf(leavesAt(node), set)]);
    },
  };
}
