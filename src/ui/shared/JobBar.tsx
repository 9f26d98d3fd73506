import type { ReactNode } from "react";
import { useStore } from "zustand";
import type { Job } from "../../state/jobs/job.ts";

/** Progress and Cancel while a job runs, and a way to go on once it has stopped or failed. */
export function JobBar<Value>({
  job,
  stoppedText = "Cancelled.",
}: {
  job: Job<Value>;
  stoppedText?: string;
}): ReactNode {
  const { status, stage, share, failure } = useStore(job.store);
  if (status === "idle" || status === "done") return null;
  const texts = {
    working: `${stage}…`,
    stopped: stoppedText,
    failed: `The engine failed: ${failure}. Your trees are safe.`,
  };
  const actions = { working: "Cancel", stopped: "Resume", failed: "Try again" };
  return (
    <div className={`job-bar is-${status}`}>
      <span title={texts[status]} role={status === "failed" ? "alert" : "status"}>
        {texts[status]}
      </span>
      {status === "working" && <progress aria-label={stage} value={share} />}
      <button type="button" onClick={status === "working" ? job.stop : job.retry}>
        {actions[status]}
      </button>
    </div>
  );
}
