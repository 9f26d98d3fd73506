import { type ComponentProps, type ReactNode, useMemo } from "react";
import type { Units } from "../../core/tree/tree.ts";
import type { Size } from "../../drawing/marks.ts";
import { type CloneScene, withLitLeaves } from "../../drawing/tree/clones/cloneScene.ts";
import type { Fitting } from "../../drawing/tree/clones/fitShape.ts";
import { framedWhole } from "../../drawing/tree/clones/framedScene.ts";
import { printedClones } from "../../drawing/tree/clones/marks/printedClones.ts";
import { CloneFigure, perSize } from "./CloneFigure.tsx";

interface Props extends Omit<ComponentProps<typeof CloneFigure>, "viewIn" | "printed"> {
  readonly units: Units;
  readonly hasNumbers?: boolean;
  readonly litLeaves?: readonly number[];
  /** To print under the exported figure. */
  readonly notes?: readonly string[];
  /** Keep it the same function for as long as it gives the same picture. */
  sceneIn(size: Size, fitting: Fitting): CloneScene;
}

/** Mutation trees at rest, folded to fit their frame. Their export is set for print. */
export function StillClones({ sceneIn, units, hasNumbers, litLeaves = [], notes, ...figure }: Props): ReactNode {
  const { fontSize = 18 } = figure;
  const fitted = useMemo(
    () => perSize((size) => sceneIn(size, { units, hasNumbers, goodFont: Math.min(11.5, 0.76 * fontSize) })),
    [sceneIn, units, hasNumbers, fontSize],
  );
  return (
    <CloneFigure
      {...figure}
      viewIn={(size) => framedWhole(withLitLeaves(fitted(size), litLeaves), size, fontSize)}
      printed={() => printedClones(sceneIn, units, notes)}
    />
  );
}
