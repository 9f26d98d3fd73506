export { runStudy } from "../analysis/consensus/findings.ts";
export { runTrial } from "../analysis/experiment.ts";
export { cloudOf } from "../core/consensus/findings/cloud.ts";
export { createPool, helperCountFor } from "../core/distance/pool.ts";
export { describeFamilies } from "./describeFamilies.ts";
export { summariseGroups } from "./summariseGroups.ts";
