import type { ReactNode } from "react";
import { dismiss, useNotices } from "../../state/notices.ts";
import { IconButton } from "../shared/IconButton.tsx";

export function Notices(): ReactNode {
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
