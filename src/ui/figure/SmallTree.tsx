import type { ReactNode } from "react";
import type { Tree } from "../../core/tree/tree.ts";
import { layOut } from "../../drawing/tree/cells/layout.ts";
import { stillScene } from "../../drawing/tree/cells/scene.ts";
import { fittedMarks } from "../../drawing/tree/cells/treeMarks.ts";
import { defaultOrder, orderLike } from "../../drawing/tree/leafOrder.ts";
import type { Bands } from "../../drawing/tree/rounds.ts";
import { writeNewick } from "../../formats/writers/writeNewick.ts";
import { Drawing } from "./Drawing.tsx";

interface Props {
  readonly tree: Tree;
  readonly labels: readonly string[];
  readonly caption?: ReactNode;
  readonly rows?: readonly number[];
  readonly bands?: Bands;
}

/** A tree of a few leaves, as an illustration: no title and no tools. */
export function SmallTree({ tree, labels, caption, rows, bands }: Props): ReactNode {
  const scene = stillScene(layOut(rows ? orderLike(tree, rows) : defaultOrder(tree)));
  return (
    <figure className="small-tree">
      <Drawing
        label={`The tree ${writeNewick(tree, labels)}`}
        draw={(size) => fittedMarks(scene, size, { labels, bands })}
      />
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}
