export const MAX_LEAVES = 50_000;
/** The leaves of a mutation tree, and the columns of a matrix. */
export const MAX_UNITS = 2000;
/** Those that always share a clone are one leaf. */
export const MAX_MUTATIONS = 100_000;
/** Far more than any tree within the leaf limit needs, but it stops a file of nothing but brackets. */
export const MAX_NODES = 200_000;
/** A graph may attach each cell to several nodes. */
export const MAX_EDGES = 2 * MAX_NODES;
/** Different ones, over all the trees. */
export const MAX_NAMES = 1_000_000;
/** After burn-in and thinning. */
export const MAX_TREES = 100_000;
export const MAX_FILES = 10_000;
export const MAX_TREES_BEFORE_THINNING = 1_000_000;
/** After unpacking, over all the files read together. */
export const MAX_BYTES = 100 * 1024 * 1024;

export const TOO_MANY_LEAVES = "this tree has more than 50,000 leaves, which is the limit";
export const TOO_MANY_UNITS =
  "this tree has more than 2,000 mutations that do not always share a clone, which is the limit";
export const TOO_WIDE = "the rows are for more than 2,000 leaves or mutations, which is the limit in this format";
export const TOO_MANY_MUTATIONS = "this tree has more than 100,000 mutations, which is the limit";
export const TOO_MANY_NODES = "this tree has more than 200,000 nodes, which is the limit";
export const TOO_MANY_EDGES = "this graph has more than 400,000 edges, which is the limit";
export const TOO_MANY_NAMES = "the trees have more than a million different names, which is the limit";
export const TOO_MANY_TREES = "there are more than 100,000 trees, which is the limit";
export const TOO_LONG_A_RUN = "there are more than a million trees, which is the limit even before thinning";
export const TOO_MANY_FILES = "there are more than 10,000 files, which is the limit";
export const TOO_LARGE = "there is more than 100 MB to read, which is the limit";
