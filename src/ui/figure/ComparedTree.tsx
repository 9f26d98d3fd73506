import { type ReactNode, useMemo } from "react";
import type { Tree } from "../../core/tree/tree.ts";
import type { Look } from "../../drawing/tree/treeDrawing.ts";
import { type FigureProps, TreeFigure, useFolding } from "./TreeFigure.tsx";
import { useDrawing } from "./useDrawing.ts";

interface Props extends FigureProps, Pick<Look, "fontSize" | "rows" | "isPlain" | "matched"> {
  readonly tree: Tree;
  readonly labels: readonly string[];
  readonly other: Tree;
}

/** A cell tree in which what agrees with another can be folded and, unless `isPlain`, what differs is marked. */
export function ComparedTree({ tree, labels, other, fontSize, rows, isPlain, matched, ...figure }: Props): ReactNode {
  const drawing = useDrawing({ kind: "cells", labels });
  const folding = useFolding();
  const isFolded = folding.isOn;
  const still = useMemo(
    () => drawing.still(tree, { others: [other], fontSize, rows, isPlain, matched, isFolded }),
    [drawing, tree, other, fontSize, rows, isPlain, matched, isFolded],
  );
  const key = { conflict: !isPlain && "Not in the other tree", match: Boolean(matched) && "This round's match" };
  return <TreeFigure className="end-figure" explanation={{ key }} {...figure} tree={still} folding={folding} />;
}
