import { type ReactNode, useMemo, useState } from "react";
import { range, without } from "../../core/collections.ts";
import { leavesOf, type Naming, NONE, rootOf, type Tree } from "../../core/tree/tree.ts";
import type { StillTree } from "../../drawing/tree/stillTree.ts";
import { changeSelection, changeSettings, useWork } from "../../state/workStore.ts";
import type { Toggle, TreeFigureProps } from "./TreeFigure.tsx";

/** The switch that draws still trees to scale. Nothing where there are no lengths. */
export function useScale(hasLengths: boolean): Toggle | undefined {
  const isOn = useWork((work) => work.settings.isToScale === true);
  return hasLengths ? { isOn, set: (isToScale) => changeSettings({ isToScale: isToScale || undefined }) } : undefined;
}

/** Roots all the trees on a branch of one, by making its smaller side the outgroup. */
function rootOn(tree: Tree, node: number, labels: readonly string[]): void {
  const below = leavesOf(tree, node);
  const side = 2 * below.length > labels.length ? without(range(labels.length), below) : below;
  changeSelection({ rootOn: side.map((leaf) => labels[leaf]), unrooted: undefined });
}

export function RootButton({ tree, node, labels }: { tree: Tree; node: number; labels: readonly string[] }): ReactNode {
  return (
    <button type="button" onClick={() => rootOn(tree, node, labels)}>
      Root here
    </button>
  );
}

/**
 * A branch of some still cell trees is lit under the pointer, and kept by a click or by the arrow keys. It can then be made the
 * root. The parts of `picture` are the nodes of the first tree, and then those of the second.
 */
export function useBranchPicker(
  picture: StillTree,
  [first, second]: readonly Tree[],
  { kind, labels }: Naming,
): Pick<TreeFigureProps, "emphasis" | "keys" | "onPointAt"> & { button: ReactNode } {
  // What is lit belongs to the trees. Their look changes under a resting pointer, as the engine's results arrive.
  const subject = useMemo(() => ({ first, second, noun: picture.noun }), [first, second, picture.noun]);
  const [state, setState] = useState<{ subject: object; hovered?: number; pinned?: number }>();
  const { hovered, pinned } = state?.subject === subject ? state : {};
  const [tree, node = NONE] =
    pinned !== undefined && pinned >= first.parents.length ? [second, pinned - first.parents.length] : [first, pinned];
  const canRoot = kind === "cells" && node !== NONE && node !== rootOf(tree);
  const step = (direction: number): void => {
    const parts = second ? picture.claims() : range(rootOf(first)).reverse();
    const rank = parts.indexOf(pinned ?? NONE);
    setState({ subject, pinned: parts.at(rank < 0 ? Math.min(0, direction) : (rank + direction) % parts.length) });
  };
  return {
    emphasis: { pointed: hovered ?? pinned },
    keys:
      kind === "cells"
        ? {
            ArrowDown: () => step(1),
            ArrowUp: () => step(-1),
            Escape: () => setState(undefined),
            Enter: () => canRoot && rootOn(tree, node, labels),
          }
        : undefined,
    onPointAt(part, isPress) {
      if (isPress) setState({ subject, hovered: part, pinned: kind === "cells" && part !== pinned ? part : undefined });
      else if (part !== hovered) setState({ subject, hovered: part, pinned });
    },
    button: canRoot && <RootButton tree={tree} node={node} labels={labels} />,
  };
}
