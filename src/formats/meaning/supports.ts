import type { Branches } from "../../core/tree/branches.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { childCounts } from "./chooseReading.ts";

const SUPPORT = /^(?:[\d.]*(?:e[+-]?\d+)?\/)*(\d+\.?\d*|\.\d+)(e[+-]?\d+)?(%?)$/i;

/** Returns a function that gives the supports of a cell tree's branches, by its nodes as written. */
export function supportFinder(
  labels: readonly string[],
): (raw: RawTree) => Pick<Branches, "supports" | "supportLabels"> {
  /** A sample has the same few labels again and again. */
  const values = new Map<string, number>();
  const numberIn = (text: string): number => {
    if (!values.has(text)) {
      const [, digits, exponent = ""] = SUPPORT.exec(text) ?? [];
      values.set(text, Number(digits + exponent));
    }
    return values.get(text) as number;
  };
  return (raw) => {
    const hasLabels = raw.hasInnerLabels && !raw.namesEveryNode;
    if (!raw.supports && !hasLabels) return {};
    const counts = childCounts(raw);
    const inner = counts.map((count, node) => (count > 0 && hasLabels ? labels[raw.labels[node]] : undefined));
    const own = onlyNumberNodes(inner, counts) ? [] : inner;
    const texts = counts.map((_, node) => raw.supports?.[node] ?? own[node] ?? "");
    const supports = Float64Array.from(texts, numberIn);
    const areShares = !supports.some((value) => value > 1) && !texts.some((text) => text.endsWith("%"));
    const several = texts.map((text, node) => (text.includes("/") && supports[node] >= 0 ? text : undefined));
    return {
      supports: areShares ? supports.map((share) => Number((100 * share).toPrecision(12))) : supports,
      supportLabels: several.some(Boolean) ? several : undefined,
    };
  };
}

/** Whether every fork has a whole number of its own, and none is larger than there are nodes. */
function onlyNumberNodes(labels: readonly (string | undefined)[], childCounts: readonly number[]): boolean {
  const written = labels.filter((label) => label !== undefined);
  const forkCount = childCounts.filter((count) => count > 1).length;
  return (
    written.length >= (forkCount > 3 ? forkCount - 1 : forkCount) &&
    new Set(written).size === written.length &&
    written.every((label) => /^\d+$/.test(label) && Number(label) <= labels.length)
  );
}
