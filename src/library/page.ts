import { adjustTrees, type Dataset } from "../analysis/dataset/selection.ts";
import { checked, choice, type Given } from "../analysis/options/values.ts";
import { excerptOf } from "../formats/excerpt.ts";
import { toWebPage } from "../state/saving/webPage.ts";
import { fromDocument, toDocument } from "../state/saving/workFormat.ts";
import { EMPTY_WORK } from "../state/work.ts";
import type { Note } from "../wording/notes/note.ts";

export const PAGE_OPTIONS = {
  view: choice(["auto", "transform", "consensus"], "where it opens; auto is consensus for more than two trees"),
};

export type PageOptions = Given<typeof PAGE_OPTIONS>;

/** One HTML file with the explorer and the dataset. Where a group is chosen, it holds nothing of the others. */
export function page(dataset: Dataset, options: PageOptions, notes: Note[] = []): Promise<string> {
  const { sources, chosen, selection, provenance, treeCount } = dataset;
  const wanted = checked(PAGE_OPTIONS, options).view;
  const view =
    wanted !== "auto" ? wanted : chosen.length > 2 && selection.reference === undefined ? "consensus" : "transform";
  // A root that is no leaf is an error now, not when the page is opened.
  const adjusted = adjustTrees(chosen, selection);
  const files = sources.map((source) => ({ ...source, name: source.name || "trees" }));
  const held =
    selection.group === undefined
      ? { files, selection }
      : {
          files: [excerptOf([...adjusted.filter(({ role }) => role !== "spare"), ...dataset.references], provenance)],
          selection: { reference: selection.reference, unrooted: selection.unrooted },
        };
  if (selection.group === undefined && chosen.length + dataset.references.length < treeCount)
    notes.push({ kind: "whole-files", shown: chosen.length, held: treeCount });
  const input = { text: "", reading: dataset.choice, ...held };
  const saved = toDocument({ input, settings: { ...EMPTY_WORK.settings, view } });
  // What the page would refuse is an error here, where its maker sees it.
  fromDocument(saved, "The page");
  return toWebPage(JSON.stringify(saved));
}
