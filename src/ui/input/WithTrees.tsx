import { lazy, type ReactNode } from "react";
import { useStore } from "zustand";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { readingJob, useTrees } from "../../state/treesStore.ts";
import { useWork } from "../../state/workStore.ts";
import { openExample } from "../examples/ExamplesMenu.tsx";
import { EXAMPLES } from "../examples/examples.ts";

const GalleryView = lazy(async () => ({ default: (await import("../gallery/GalleryView.tsx")).GalleryView }));

/** Shows a view once there are trees for it, and otherwise what to do. */
export function WithTrees({ children }: { children(set: TreeSet): ReactNode }): ReactNode {
  const { set, gallery, problem, isPatchy } = useTrees();
  const isReading = useStore(readingJob.store, ({ status }) => status === "working");
  const isInGroup = useWork((work) => work.input.selection.group !== undefined);
  if (set) return children(set);
  if (gallery && !isInGroup) return <GalleryView gallery={gallery} />;
  if (isReading || isPatchy) return null;
  return (
    <div className="placeholder">
      <h2>{problem ? "These trees cannot be read yet" : "No trees yet"}</h2>
      <p>
        {problem
          ? "The Trees panel says why, and what to do about it."
          : "Paste Newick into the Trees panel, or drop files anywhere on the page. Nothing leaves your computer."}
      </p>
      {!problem && (
        <button type="button" onClick={() => openExample(EXAMPLES[0])}>
          Open an example
        </button>
      )}
    </div>
  );
}
