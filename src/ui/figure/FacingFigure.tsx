import { type ReactNode, useMemo, useState } from "react";
import type { Naming, Tree } from "../../core/tree/tree.ts";
import type { Look } from "../../drawing/tree/treeDrawing.ts";
import { Legend } from "../shared/Legend.tsx";
import { type FigureProps, TreeFigure, useFolding } from "./TreeFigure.tsx";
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
  const tree = useMemo(
    () => drawing.facing([left, right], [leftName, rightName], { ...look, isFolded: folding.isOn }),
    [drawing, left, right, leftName, rightName, look, folding.isOn],
  );
  // What is lit belongs to the two trees. Their look changes under a resting pointer, as the engine's results arrive.
  const pair = useMemo(() => ({ drawing, left, right }), [drawing, left, right]);
  const [pointed, setPointed] = useState<{ pair: typeof pair; part?: number }>();
  return (
    <TreeFigure
      {...figure}
      className="tanglegram"
      exportAs={drawing.kind === "mutations" ? "Comparison" : "Tanglegram"}
      tree={tree}
      emphasis={{ pointed: pointed?.pair === pair ? pointed.part : undefined }}
      folding={drawing.canFold ? folding : undefined}
      onPointAt={(part) => setPointed((old) => (old?.pair === pair && old.part === part ? old : { pair, part }))}
      footer={
        <div className="panel-foot facing-foot">
          {figure.footer}
          <Legend of={tree} />
          {children}
        </div>
      }
    />
  );
}
