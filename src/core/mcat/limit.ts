import type { Tree } from "../tree/tree.ts";

/** Each round's search grows with the square of the leaves. */
export const fitsMcat = ({ leafCount }: Tree): boolean => leafCount <= 2000;

export const MCAT_LIMIT = "The MCAT is found for trees of up to 2,000 leaves.";
