import { useMemo } from "react";
import { type Naming, namingOf } from "../../core/tree/tree.ts";
import { suitsRootOnTop } from "../../drawing/tree/cells/projection.ts";
import { drawingOf } from "../../drawing/tree/drawingOf.ts";
import type { TreeDrawing } from "../../drawing/tree/treeDrawing.ts";
import { useWork } from "../../state/workStore.ts";
import { shown } from "../../wording/shortNames.ts";

/** The sandbox takes any loaded tree, and a large one reads better on its side. */
const LARGEST_IN_LEARN = 30;

/** Whether a cell tree with these labels is drawn with its root on top, as in the paper. */
export function useRootOnTop(labels: readonly string[]): boolean {
  return useWork(({ settings: { rootPlace, view } }) => {
    if (rootPlace) return rootPlace === "top";
    if (view === "learn") return labels.length <= LARGEST_IN_LEARN;
    return suitsRootOnTop(labels);
  });
}

/** The drawing that the user has chosen. */
export function useDrawing(naming: Naming): TreeDrawing {
  const { labels, units, annotations } = naming;
  const isAsCells = useWork((work) => work.settings.drawing) === "cells";
  const isRootOnTop = useRootOnTop(shown(naming).labels);
  // biome-ignore lint/correctness/useExhaustiveDependencies: callers make the naming anew, with the same parts
  return useMemo(
    () => drawingOf(namingOf(naming), isRootOnTop, isAsCells),
    [labels, units, annotations, isRootOnTop, isAsCells],
  );
}
