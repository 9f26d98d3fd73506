// The web page that the command and the library write.

import { toWebPage } from "../state/saving/webPage.ts";
import { fromDocument, toDocument } from "../state/saving/workFormat.ts";
import { EMPTY_WORK, type TreeInput } from "../state/work.ts";

export const FIRST_VIEWS = ["auto", "transform", "consensus"] as const;
export type FirstView = (typeof FIRST_VIEWS)[number];

/** `treeCount` is of the trees that the selection leaves. */
export function pageOf(input: Omit<TreeInput, "text">, treeCount: number, firstView: FirstView): Promise<string> {
  const view = firstView !== "auto" ? firstView : treeCount > 2 ? "consensus" : "transform";
  const files = input.files.map((file) => ({ ...file, name: file.name || "trees" }));
  const saved = toDocument({ input: { ...input, text: "", files }, settings: { ...EMPTY_WORK.settings, view } });
  // What the page would refuse is an error here, where its maker sees it.
  fromDocument(saved, "The page");
  return toWebPage(JSON.stringify(saved));
}
