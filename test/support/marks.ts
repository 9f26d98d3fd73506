import { unzoomed } from "../../src/drawing/marks.ts";
import { cellTree } from "../../src/drawing/tree/cells/cellTree.ts";

export const fittedMarks = (scene, size, style) => cellTree(scene, style).marks(unzoomed(size));
