import { NONE } from "../../../core/tree/tree.ts";

/** The inner branches of a tree as written that are no longer than some length. */
export interface ShortBranches {
  readonly count: number;
  /** Parents first. A branch that runs through nodes of one child has several. */
  readonly nodes: readonly number[];
}

/**
 * Programs that resolve ties give the new branches a length of 0, or none. So among inner branches that have lengths,
 * one without counts as 0. Parents must come before their children.
 */
export function shortBranchesOf(
  parents: readonly number[],
  lengths: readonly (number | undefined)[],
  longest: number,
): ShortBranches | undefined {
  const degrees = new Array<number>(parents.length).fill(0);
  for (const parent of parents) if (parent !== NONE) degrees[parent]++;
  const nodes: number[] = [];
  let count = 0;
  let hasLengths = false;
  for (let node = 0; node < parents.length; node++) {
    if (degrees[node] < 2) continue;
    let [top, length] = [node, lengths[node]];
    for (; parents[top] !== NONE && degrees[parents[top]] === 1; top = parents[top])
      if (lengths[parents[top]] !== undefined) length = (length ?? 0) + (lengths[parents[top]] as number);
    if (parents[top] === NONE) continue;
    hasLengths ||= length !== undefined;
    if (!((length ?? 0) <= longest)) continue;
    count++;
    for (let link = node; link !== parents[top]; link = parents[link]) nodes.push(link);
  }
  return hasLengths && count > 0 ? { count, nodes: nodes.sort((a, b) => a - b) } : undefined;
}
