// The choice between SCITE's and Pairtree's numbering, where a parent vector is a tree in both.

import type { Source } from "./source.ts";

export const FITS_BOTH = "parent vectors fit two conventions";

export const withRootFirst = (sources: readonly Source[], rootFirst: boolean | undefined): readonly Source[] =>
  rootFirst ? sources.map((source) => ({ ...source, rootFirst })) : sources;
