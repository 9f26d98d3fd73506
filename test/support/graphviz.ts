import { spawnSync } from "node:child_process";

export const hasDot = spawnSync("dot", ["-V"]).status === 0;
