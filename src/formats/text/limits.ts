export const MAX_LEAVES = 2000;
/** Those that always share a clone are one leaf. */
export const MAX_MUTATIONS = 100_000;
export const MAX_TREES = 10_000;
/** After unpacking, over all the files read together. */
export const MAX_BYTES = 100 * 1024 * 1024;

export const TOO_MANY_LEAVES = "this tree has more than 2,000 leaves, which is the limit";
export const TOO_MANY_MUTATIONS = "this tree has more than 100,000 mutations, which is the limit";
export const TOO_MANY_TREES = "there are more than 10,000 trees, which is the limit; thin the sample before opening it";
export const TOO_LARGE = "there is more than 100 MB to read, which is the limit";
