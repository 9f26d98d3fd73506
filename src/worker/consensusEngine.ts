export { describeFamilies } from "../analysis/consensus/families.ts";
export { explore } from "../analysis/consensus/findings.ts";
export { runTrial } from "../analysis/experiment.ts";
export { tracesOf } from "../analysis/runs.ts";
export { CountedSet } from "../core/consensus/countedSet.ts";
export { cloudOf } from "../core/consensus/findings/cloud.ts";
export { distanceMatrix } from "../core/distance/measure.ts";
export { createPool, helperCountFor } from "../core/distance/pool.ts";
