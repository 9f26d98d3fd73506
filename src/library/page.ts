import type { Dataset } from "../analysis/dataset/selection.ts";
import { adjustTrees } from "../analysis/dataset/selection.ts";
import { toWebPage } from "../state/saving/webPage.ts";
import { fromDocument, toDocument } from "../state/saving/workFormat.ts";
import { EMPTY_WORK } from "../state/work.ts";
import { choiceOf } from "./options.ts";

const FIRST_VIEWS = ["auto", "transform", "consensus"] as const;

export interface PageOptions {
  /** `auto` is Consensus for more than two trees. */
  readonly view?: (typeof FIRST_VIEWS)[number];
}

/** One HTML file with the explorer and the dataset. */
export function page({ sources, choice, chosen, selection }: Dataset, options: PageOptions): Promise<string> {
  const wanted = choiceOf("view", options.view, FIRST_VIEWS);
  const view = wanted !== "auto" ? wanted : chosen.length > 2 ? "consensus" : "transform";
  // A root that is no leaf is an error now, not when the page is opened.
  adjustTrees(chosen, selection);
  const files = sources.map(({ rootFirst, ...source }) => ({ ...source, name: source.name || "trees" }));
  const input = { text: "", files, reading: choice, selection: { ...selection, isEachGroup: undefined } };
  const saved = toDocument({ input, settings: { ...EMPTY_WORK.settings, view } });
  // What the page would refuse is an error here, where its maker sees it.
  fromDocument(saved, "The page");
  return toWebPage(JSON.stringify(saved));
}
