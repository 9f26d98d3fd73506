import type { Naming } from "../../core/tree/tree.ts";
import { cellDrawing } from "./cells/cellDrawing.ts";
import { cloneDrawing } from "./clones/cloneDrawing.ts";
import type { TreeDrawing } from "./treeDrawing.ts";

/** The one place that chooses between the two drawings. */
export function drawingOf(naming: Naming, isRootOnTop = false, isAsCells = false): TreeDrawing {
  const { kind, labels, units, annotations } = naming;
  return kind === "mutations" && !isAsCells
    ? cloneDrawing(labels, units, annotations)
    : cellDrawing(naming, isRootOnTop);
}
