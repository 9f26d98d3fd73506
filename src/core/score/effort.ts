/** A benchmark has thousands of pairs, so each gets this share of the work that one pair alone would. */
export const SCORING_EFFORT = 0.01;
