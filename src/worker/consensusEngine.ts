export { cloudOf } from "../core/consensus/findings/cloud.ts";
export { createPool, helperCountFor } from "../core/distance/pool.ts";
export { runTrial } from "../core/simulate/experiment.ts";
export { describeFamilies } from "./describeFamilies.ts";
export { runStudy } from "./runStudy.ts";
export { summariseGroups } from "./summariseGroups.ts";
