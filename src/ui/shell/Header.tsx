import type { ReactNode } from "react";
import { dismiss, useNotices } from "../../state/notices.ts";
import { routeOf } from "../../state/route.ts";
import { VIEWS, type View } from "../../state/work.ts";
import { useWork } from "../../state/workStore.ts";
import { ExamplesMenu } from "../examples/ExamplesMenu.tsx";
import { ExportMenu } from "../export/ExportMenu.tsx";
import { ShareMenu } from "../share/ShareMenu.tsx";
import { IconButton } from "../shared/IconButton.tsx";
import { KeyHelp } from "./KeyHelp.tsx";

export const VIEW_NAMES: Readonly<Record<View, string>> = {
  transform: "Transform",
  consensus: "Consensus",
  learn: "Learn",
};

/** A saved web page has it inline. */
const ICON = document.querySelector<HTMLLinkElement>("link[rel=icon]")?.href;

export function Header(): ReactNode {
  const current = useWork((work) => work.settings.view);
  const lesson = useWork((work) => work.settings.lesson);
  return (
    <header className="masthead">
      <h1>
        <img src={ICON} alt="" width="22" height="22" />
        <span>SBM Explorer</span>
      </h1>
      <nav aria-label="Views">
        {VIEWS.map((view) => (
          <a key={view} href={routeOf({ view, lesson })} aria-current={view === current ? "page" : undefined}>
            {VIEW_NAMES[view]}
          </a>
        ))}
      </nav>
      <Notices />
      <div className="masthead-actions">
        <ExamplesMenu />
        <ShareMenu />
        <ExportMenu />
        <KeyHelp />
      </div>
    </header>
  );
}

function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Messages" aria-live="polite">
      {notices.map(({ topic, text, isProblem, action }) => (
        <div key={topic} className={isProblem ? "notice is-problem" : "notice"} role={isProblem ? "alert" : undefined}>
          <p>{text}</p>
          {action && (
            <button type="button" onClick={action.run}>
              {action.label}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
    </section>
  );
}
