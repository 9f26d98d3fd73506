import type { Dataset } from "../analysis/dataset/selection.ts";
import { AS_REFERENCE, adjustTrees } from "../analysis/dataset/selection.ts";
import { excerptOf } from "../formats/excerpt.ts";
import { toWebPage } from "../state/saving/webPage.ts";
import { fromDocument, toDocument } from "../state/saving/workFormat.ts";
import { EMPTY_WORK } from "../state/work.ts";
import { counted } from "../wording/words.ts";
import { choiceOf } from "./options.ts";

const FIRST_VIEWS = ["auto", "transform", "consensus"] as const;

export interface PageOptions {
  /** `auto` is Consensus for more than two trees. */
  readonly view?: (typeof FIRST_VIEWS)[number];
}

/** One HTML file with the explorer and the dataset. Where a group is chosen, it holds nothing of the others. */
export function page(dataset: Dataset, options: PageOptions, warnings: string[] = []): Promise<string> {
  const { sources, choice, chosen, selection, steps, treeCount } = dataset;
  const wanted = choiceOf("view", options.view, FIRST_VIEWS);
  const view =
    wanted !== "auto" ? wanted : chosen.length > 2 && selection.reference === undefined ? "consensus" : "transform";
  // A root that is no leaf is an error now, not when the page is opened.
  const adjusted = adjustTrees(chosen, selection);
  const files = sources.map(({ rootFirst, ...source }) => ({ ...source, name: source.name || "trees" }));
  const held =
    selection.group === undefined
      ? { files, selection: { ...selection, isEachGroup: undefined } }
      : {
          files: [
            excerptOf(
              [...adjusted, ...dataset.references],
              steps.filter((step) => !step.endsWith(AS_REFERENCE)),
            ),
          ],
          selection: { reference: selection.reference },
        };
  if (selection.group === undefined && chosen.length + dataset.references.length < treeCount)
    warnings.push(
      `The page opens on ${counted(chosen.length, "tree")}, but holds the files whole, with all ${treeCount}.`,
    );
  const input = { text: "", reading: choice, ...held };
  const saved = toDocument({ input, settings: { ...EMPTY_WORK.settings, view } });
  // What the page would refuse is an error here, where its maker sees it.
  fromDocument(saved, "The page");
  return toWebPage(JSON.stringify(saved));
}
