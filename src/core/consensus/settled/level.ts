import { isMost } from "../inputs.ts";

// A level is the percentage of the inputs' weight from which a statement is firm. It is above 50, and at most 100.

export const DEFAULT_LEVEL = 80;
export const LEVEL_STEP = 5;
/** Those that the page offers. From one to the next, the settled tree only coarsens. */
export const LEVELS = [55, 60, 65, 70, 75, 80, 85, 90, 95, 100] as const;

export const isLevel = (level: unknown): level is number => typeof level === "number" && level > 50 && level <= 100;

/** Below 100 it forgives the rounding of weights. At 100 every input counts, however light. */
export function isFirm(weight: number, total: number, level: number): boolean {
  return level === 100 ? weight === total : 100 * weight >= level * total * (1 - 1e-9) && isMost(weight, total);
}
