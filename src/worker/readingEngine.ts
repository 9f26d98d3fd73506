export { ALL_FORMATS } from "../formats/readTrees.ts";
export { decodeFiles } from "../formats/text/decode.ts";
