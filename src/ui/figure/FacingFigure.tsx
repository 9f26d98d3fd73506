import { type ReactNode, useMemo } from "react";
import type { Naming, Tree } from "../../core/tree/tree.ts";
import type { Look } from "../../drawing/tree/treeDrawing.ts";
import { Legend } from "../shared/Legend.tsx";
import { type FigureProps, TreeFigure, useFolding } from "./TreeFigure.tsx";
import { useBranchPicker, useScale } from "./useBranchTools.tsx";
import { useDrawing } from "./useDrawing.ts";

interface Props extends FigureProps {
  readonly naming: Naming;
  readonly trees: readonly [Tree, Tree];
  readonly names: readonly [string, string];
  readonly look: Look;
  /** For the foot, after the key. */
  readonly children?: ReactNode;
}

/** Two trees face to face. Pointing at a clade lights its match. */
export function FacingFigure({
  naming,
  trees: [left, right],
  names: [leftName, rightName],
  look,
  children,
  ...figure
}: Props): ReactNode {
  const drawing = useDrawing(naming);
  const folding = useFolding();
  const scale = useScale(look.branches?.some((own) => own?.lengths) === true);
  const isToScale = scale?.isOn;
  const tree = useMemo(
    () => drawing.facing([left, right], [leftName, rightName], { ...look, isFolded: folding.isOn, isToScale }),
    [drawing, left, right, leftName, rightName, look, folding.isOn, isToScale],
  );
  const { button, ...picking } = useBranchPicker(tree, [left, right], naming);
  return (
    <TreeFigure
      {...figure}
      className="tanglegram"
      exportAs={drawing.kind === "mutations" ? "Comparison" : "Tanglegram"}
      tree={tree}
      {...picking}
      scale={scale}
      folding={drawing.canFold ? folding : undefined}
      footer={
        <div className="panel-foot facing-foot">
          {figure.footer}
          <Legend of={tree} /> {button}
          {children}
        </div>
      }
    />
  );
}
