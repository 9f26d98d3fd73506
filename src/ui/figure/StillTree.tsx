import { type ReactNode, useMemo, useState } from "react";
import { settledNodes } from "../../core/tree/sharedClusters.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { foldSettled } from "../../drawing/tree/cells/folds.ts";
import { layOut } from "../../drawing/tree/cells/layout.ts";
import { stillScene, withMatch } from "../../drawing/tree/cells/scene.ts";
import { tonesAgainst } from "../../drawing/tree/cells/tones.ts";
import { defaultOrder, orderLike } from "../../drawing/tree/leafOrder.ts";
import { TreeFigure } from "./TreeFigure.tsx";
import type { FigureProps } from "./ZoomFigure.tsx";

interface Props extends FigureProps {
  readonly tree: Tree;
  /** A tree to compare with: what agrees can be folded and, unless `isPlain`, what differs is marked. */
  readonly other?: Tree;
  readonly isPlain?: boolean;
  /** A leaf order to follow. */
  readonly rows?: readonly number[];
  /** The leaves of a match to light up. */
  readonly matched?: readonly number[];
}

export function StillTree({ tree, other, isPlain, rows, matched, ...figure }: Props): ReactNode {
  const [isFolded, setFolded] = useState(false);
  const scene = useMemo(() => {
    const ordered = rows ? orderLike(tree, rows) : defaultOrder(tree);
    const folds = other && isFolded ? foldSettled(tree, settledNodes(tree, other)) : undefined;
    return stillScene(layOut(ordered, folds), tonesAgainst(ordered, isPlain ? undefined : other));
  }, [tree, other, isPlain, rows, isFolded]);
  return (
    <TreeFigure
      className="end-figure"
      {...figure}
      scene={withMatch(scene, matched)}
      folding={other && { isOn: isFolded, set: setFolded }}
    />
  );
}
