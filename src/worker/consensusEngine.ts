export { cloudOf } from "../core/consensus/findings/cloud.ts";
export { runTrial } from "../core/simulate/experiment.ts";
export { describeFamilies } from "./describeFamilies.ts";
export { runStudy } from "./runStudy.ts";
export { summariseGroups } from "./summariseGroups.ts";
