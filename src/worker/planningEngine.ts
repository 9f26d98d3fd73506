export { excursionOf, gather, misplacementOf } from "../analysis/paths.ts";
export { measureBatch } from "../core/distance/measure.ts";
export { thoroughSequence } from "../core/distance/thoroughPlanner.ts";
export { planTour } from "../core/distance/tour.ts";
