import type { ReactNode } from "react";
import { mutationTreeOf } from "../../core/mutation/mutationTree.ts";
import { CELL_TREES, kindOf, type Tree, type TreeKind } from "../../core/tree/tree.ts";
import { type Size, unzoomed } from "../../drawing/marks.ts";
import { DEFAULT_FONT_SIZE, type Projection, project } from "../../drawing/tree/cells/projection.ts";
import { layOut, type Scene, stillScene } from "../../drawing/tree/cells/scene.ts";
import { drawingOf } from "../../drawing/tree/drawingOf.ts";
import { defaultOrder } from "../../drawing/tree/leafOrder.ts";
import type { Look } from "../../drawing/tree/treeDrawing.ts";
import { writeMutationNewick, writeNewick } from "../../formats/writers/writeNewick.ts";
import { Drawing } from "./Drawing.tsx";
import { useRootOnTop } from "./useDrawing.ts";

interface Props extends Look {
  readonly tree: Tree;
  readonly labels: readonly string[];
  /** By default, a cell tree. */
  readonly as?: TreeKind;
  readonly caption?: ReactNode;
  /** Controls to lay over a cell tree. */
  children?(scene: Scene, projection: Projection): ReactNode;
}

/** A tree of a few leaves, as an illustration: no title and no tools. */
export function SmallTree({ tree, labels, as = CELL_TREES, caption, children, ...look }: Props): ReactNode {
  const isRootOnTop = useRootOnTop(labels);
  const still = drawingOf({ ...kindOf(as), labels }, isRootOnTop).still(tree, { fontSize: DEFAULT_FONT_SIZE, ...look });
  const overlay = (size: Size): ReactNode => {
    const scene = stillScene(layOut(defaultOrder(tree)));
    return children?.(scene, project(scene, unzoomed(size), { labels, isRootOnTop }));
  };
  const newick =
    as.kind === "mutations" ? writeMutationNewick(mutationTreeOf(tree), as.units) : writeNewick(tree, labels);
  return (
    <figure className={as.kind === "mutations" ? "small-tree is-clones" : "small-tree"}>
      <Drawing
        label={`The ${as.kind === "mutations" ? "mutation " : ""}tree ${newick}`}
        draw={(size) => still.marks(unzoomed(size))}
      >
        {overlay}
      </Drawing>
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}
