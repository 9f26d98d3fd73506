export { measureAllPairs, measurePair } from "../core/mutation/measures.ts";
