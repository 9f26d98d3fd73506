import type { ReactNode } from "react";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import type { Tree, Units } from "../../core/tree/tree.ts";
import { layOut } from "../../drawing/tree/cells/layout.ts";
import { fittedMarks } from "../../drawing/tree/cells/marks/treeMarks.ts";
import type { Projection } from "../../drawing/tree/cells/projection.ts";
import { project } from "../../drawing/tree/cells/projection.ts";
import type { Scene } from "../../drawing/tree/cells/scene.ts";
import { stillScene, withMatch } from "../../drawing/tree/cells/scene.ts";
import { fittedScene, framedWhole, type StillSource, stillSource } from "../../drawing/tree/clones/framedScene.ts";
import { cloneMarks } from "../../drawing/tree/clones/marks/cloneMarks.ts";
import { defaultOrder, orderLike } from "../../drawing/tree/leafOrder.ts";
import { writeMutationNewick } from "../../formats/writers/writeMutationNewick.ts";
import { writeNewick } from "../../formats/writers/writeNewick.ts";
import { Drawing } from "./Drawing.tsx";
import { useRootOnTop } from "./useRootOnTop.ts";

interface Props {
  readonly tree: Tree;
  readonly labels: readonly string[];
  readonly caption?: ReactNode;
  readonly rows?: readonly number[];
  /** The leaves of a match to light up, and those of them that must travel. */
  readonly matched?: readonly number[];
  readonly travellers?: readonly number[];
  /** Controls to lay over the tree. */
  children?(scene: Scene, projection: Projection): ReactNode;
}

/** A tree of a few leaves, as an illustration: no title and no tools. */
export function SmallTree({ tree, labels, caption, rows, matched, travellers, children }: Props): ReactNode {
  const scene = withMatch(stillScene(layOut(rows ? orderLike(tree, rows) : defaultOrder(tree))), matched, travellers);
  const style = { labels, isRootOnTop: useRootOnTop(labels) };
  return (
    <figure className="small-tree">
      <Drawing label={`The tree ${writeNewick(tree, labels)}`} draw={(size) => fittedMarks(scene, size, style)}>
        {(size) => children?.(scene, project(scene, { ...size, zoom: 1, pan: 0 }, style))}
      </Drawing>
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}

interface ClonesProps {
  readonly tree: MutationTree;
  readonly units: Units;
  readonly caption: ReactNode;
  /** A tree to mark the differences from, or else the whole look of this one. */
  readonly other?: MutationTree;
  readonly source?: StillSource;
}

export function SmallClones({
  tree,
  units,
  caption,
  other,
  source = stillSource(tree, other),
}: ClonesProps): ReactNode {
  return (
    <figure className="small-tree is-clones">
      <Drawing
        label={`The mutation tree ${writeMutationNewick(tree, units)}`}
        draw={(size) =>
          cloneMarks(framedWhole(fittedScene(source, size, { units, goodFont: 9, hasNumbers: true }), size, 13), size)
        }
      />
      <figcaption>{caption}</figcaption>
    </figure>
  );
}
