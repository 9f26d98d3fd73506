import type { ReactNode } from "react";
import { useStore } from "zustand";
import { type LoadedSet, readingJob, useTrees } from "../../state/treesStore.ts";
import { openExample } from "../examples/ExamplesMenu.tsx";
import { EXAMPLES } from "../examples/examples.ts";

/** Shows a view once there are trees for it, and otherwise what to do. */
export function WithTrees({ children }: { children(set: LoadedSet): ReactNode }): ReactNode {
  const { set, problem } = useTrees();
  const isReading = useStore(readingJob.store, ({ status }) => status === "working");
  if (set) return children(set);
  if (isReading) return null;
  return (
    <div className="placeholder">
      <h2>{problem ? "These trees cannot be compared yet" : "No trees yet"}</h2>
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
