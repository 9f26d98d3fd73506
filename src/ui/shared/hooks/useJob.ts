import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { Job, type JobState, type Task } from "../../../state/jobs/job.ts";

const IDLE = { status: "idle" } as const;

/** Runs `task` in a worker for as long as the component shows it. The state is never that of an earlier task. */
export function useJob<Value, News>(task: Task<Value, News> | undefined): JobState<Value> & { job: Job<Value> } {
  const [job] = useState(() => new Job<Value>());
  const [started, setStarted] = useState<Task<Value, News>>();
  const state = useStore(job.store);
  useEffect(() => {
    if (task) job.start(task);
    else job.clear();
    setStarted(task);
  }, [job, task]);
  useEffect(() => () => job.reset(), [job]);
  return { ...(task && started === task ? state : IDLE), job };
}
