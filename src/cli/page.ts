import { adjustTrees } from "../analysis/dataset/selection.ts";
import { READING_CHOICES } from "../formats/meaning/chooseReading.ts";
import { FIRST_VIEWS, pageOf } from "../library/page.ts";
import type { Arguments } from "./arguments.ts";
import type { Input } from "./input.ts";

export function page({ sources, trees, selection }: Input, args: Arguments): Promise<string> {
  // A root that is no leaf is an error now, not when the page is opened.
  adjustTrees(trees, selection);
  const chosen = {
    ...selection,
    // Unless it is told, the page decides for itself what to do about leaves that differ.
    sharedLeaves: selection.sharedLeaves || undefined,
    rootFirst: args.has("root-first") || undefined,
  };
  const input = {
    files: sources.map(({ rootFirst, ...source }) => source),
    reading: args.choice("reading", READING_CHOICES),
    selection: chosen,
  };
  return pageOf(input, trees.length, args.choice("view", FIRST_VIEWS));
}
