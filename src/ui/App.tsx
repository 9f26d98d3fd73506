import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { useShown } from "../state/shown.ts";
import { useTrees } from "../state/treesStore.ts";
import { useWork } from "../state/workStore.ts";
import { DropZone } from "./input/DropZone.tsx";
import { InForce } from "./input/InForce.tsx";
import { TreesPanel } from "./input/TreesPanel.tsx";
import { WithTrees } from "./input/WithTrees.tsx";
import { ErrorBoundary } from "./shared/ErrorBoundary.tsx";
import { Header, VIEW_NAMES } from "./shell/Header.tsx";
import { TransformView } from "./transform/TransformView.tsx";

const ConsensusView = lazy(async () => ({ default: (await import("./consensus/ConsensusView.tsx")).ConsensusView }));
const LearnView = lazy(async () => ({ default: (await import("./learn/LearnView.tsx")).LearnView }));

export function App(): ReactNode {
  const view = useWork((work) => work.settings.view);
  const openings = useWork((work) => work.openings);
  const input = useWork((work) => work.input);
  const isReading = useTrees((trees) => trees.input !== input);
  const isBusy = useShown((shown) => shown.isBusy) || isReading;
  useEffect(() => {
    document.title = `${VIEW_NAMES[view]} · SBM Explorer`;
  }, [view]);
  return (
    <>
      <Header />
      <div className={`workspace in-${view}`}>
        {view !== "learn" && <TreesPanel key={openings} />}
        <main aria-busy={isBusy}>
          {view !== "learn" && <InForce />}
          <ErrorBoundary key={`${view} ${openings}`}>
            <Suspense>
              {view === "learn" ? (
                <LearnView />
              ) : (
                <WithTrees>
                  {(set) => (view === "transform" ? <TransformView set={set} /> : <ConsensusView set={set} />)}
                </WithTrees>
              )}
            </Suspense>
          </ErrorBoundary>
        </main>
      </div>

      <DropZone />
    </>
  );
}
