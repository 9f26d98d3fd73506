import { type ReactNode, useEffect, useMemo, useState } from "react";
import { IS_SAVED_PAGE } from "../../state/pageKind.ts";
import { homeworkOf } from "../../state/route.ts";
import { firstSandbox } from "../../state/sandbox.ts";
import { toFragment } from "../../state/saving/link.ts";
import { pickedOf, type SharedWork, sharedExcerptOf, sharedWorkOf } from "../../state/saving/sharedWork.ts";
import { toDocument } from "../../state/saving/workFormat.ts";
import { useTrees } from "../../state/treesStore.ts";
import { useWork } from "../../state/workStore.ts";
import { download } from "../export/download.ts";
import { useEngine } from "../shared/hooks/useJob.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { Menu } from "../shared/Menu.tsx";
import { WaysToSend } from "./WaysToSend.tsx";

export function ShareMenu(): ReactNode {
  const isHomework = useWork((work) => homeworkOf(work.settings) === "homework");
  return <Menu label="Share">{isHomework ? <NoHandIn /> : <ShareOptions />}</Menu>;
}

/** A student would take the puzzles alone for their work. */
function NoHandIn(): ReactNode {
  return (
    <div className="menu-text">
      <p>Your moves are sent from Hand in, under the last puzzle.</p>
      <button type="button" data-closes onClick={() => document.getElementById("hand-in")?.scrollIntoView()}>
        Go to Hand in
      </button>
    </div>
  );
}

function ShareOptions(): ReactNode {
  const work = useWork();
  const loaded = useTrees();
  const [wantsWhole, setWhole] = useState(false);
  const { view, lesson, search, sandbox } = work.settings;
  // biome-ignore lint/correctness/useExhaustiveDependencies: of the work, only the view and the search decide
  const picked = useMemo(() => pickedOf(work, loaded), [view, search, loaded]);
  const { value: excerpt, job } = useEngine(
    "Picking the trees",
    "excerpt",
    picked && [picked.records, picked.provenance],
  );
  // Until the trees are read, nobody knows what they hold.
  const isRead = view === "learn" || loaded.input === work.input;
  const shared = useMemo(() => {
    if (!isRead) return undefined;
    if (picked && !wantsWhole) return excerpt && sharedExcerptOf(work, loaded, picked, excerpt);
    return sharedWorkOf(work, loaded, lesson === "sandbox" ? (sandbox ?? firstSandbox(loaded.set)) : undefined);
  }, [isRead, work, loaded, picked, excerpt, wantsWhole, lesson, sandbox]);
  const [made, setMade] = useState<{ shared: SharedWork; fragment?: string }>();
  useEffect(() => {
    let isCurrent = true;
    if (shared)
      void Promise.resolve(shared.route ?? toFragment(shared.work)).then(
        (fragment) => isCurrent && setMade({ shared, fragment }),
      );
    return () => {
      isCurrent = false;
    };
  }, [shared]);
  if (!made || !shared) return <JobBar job={job} />;
  const { contents, work: sent } = made.shared;
  const save = (): void => download("trees.sbm.json", JSON.stringify(toDocument(sent)), "application/json");
  return (
    <div className="menu-text">
      <p className="what-goes">
        <strong>What goes:</strong> {contents}.
      </p>
      {picked && (
        <label className="check">
          <input type="checkbox" checked={wantsWhole} onChange={({ target }) => setWhole(target.checked)} />
          Send everything that is loaded
        </label>
      )}
      {IS_SAVED_PAGE && <p>This page keeps no changes, and no progress in lessons.</p>}
      <WaysToSend work={sent} fragment={made.fragment} linkLabel="Link" />
      <div className="way-to-send is-apart">
        <button type="button" data-closes onClick={save}>
          Save as a file
        </button>
        <small>The same without the explorer. Dropped on the page, it opens as a link would.</small>
      </div>
      {!isSecureContext && location.protocol === "http:" && (
        <small>This page came over plain http. Offline use and video need https.</small>
      )}
    </div>
  );
}
