import { lazy, type ReactNode, Suspense } from "react";
import { useNotices } from "../../state/notices.ts";
import { isPuzzle } from "../../state/route.ts";
import { useTrees } from "../../state/treesStore.ts";
import { sourcesOf } from "../../state/work.ts";
import { useWork } from "../../state/workStore.ts";
import { ErrorBoundary } from "../shared/ErrorBoundary.tsx";
import { TransformView } from "../transform/TransformView.tsx";
import { linkTo } from "./addresses.ts";

const BarePuzzle = lazy(async () => ({ default: (await import("../learn/LearnView.tsx")).BarePuzzle }));

/** The player or a puzzle alone, filling a frame. Its style sheet takes away all that there is no room for. */
export function BareView(): ReactNode {
  const openings = useWork((work) => work.openings);
  return (
    <main className="bare">
      <ErrorBoundary key={openings}>
        <Suspense>
          <Content />
        </Suspense>
      </ErrorBoundary>
      <a
        className="bare-source"
        href={linkTo(location.href, location.hash)}
        target="_blank"
        rel="noopener"
        title="Open in SBM Explorer"
      >
        Open <span className="unseen">in SBM Explorer</span>↗
      </a>
    </main>
  );
}

function Content(): ReactNode {
  const settings = useWork((work) => work.settings);
  const { set, gallery, problem } = useTrees();
  const damage = useNotices(({ notices }) => notices.find(({ topic }) => topic === "link"));
  if (!damage && isPuzzle(settings)) return <BarePuzzle address={settings.lesson.split("/").slice(1).join("/")} />;
  if (!damage && set) return <TransformView set={set} />;
  const isEmpty = sourcesOf(useWork.getState().input).length === 0;
  const cause =
    damage?.text ??
    problem?.message ??
    (gallery ? "These trees are of several groups. Choose one in the explorer." : isEmpty && "There are no trees.");
  return (
    cause && (
      <p className="placeholder" role="alert">
        {cause}
      </p>
    )
  );
}
