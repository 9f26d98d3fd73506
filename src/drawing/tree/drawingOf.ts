import { cellDrawing } from "./cells/cellDrawing.ts";
import { cloneDrawing } from "./clones/cloneDrawing.ts";
import type { Naming } from "./stillTree.ts";
import type { TreeDrawing } from "./treeDrawing.ts";

/** The one place that chooses between the two drawings. */
export function drawingOf({ labels, units }: Naming, isRootOnTop = false): TreeDrawing {
  return units ? cloneDrawing(labels, units) : cellDrawing(labels, isRootOnTop);
}
