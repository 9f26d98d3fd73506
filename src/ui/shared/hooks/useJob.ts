import { useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import { shallow } from "zustand/shallow";
import { Job, type JobState, type Task } from "../../../state/jobs/job.ts";
import type { Engine } from "../../../worker/engine.ts";
import type { RemoteEngine } from "../../../worker/workerSlot.ts";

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

/**
 * Gives one of the engine's tasks its arguments, and starts it again when any of them changes. Without them, it waits.
 */
export function useEngine<Name extends keyof Engine>(
  stage: string,
  name: Name,
  given: Parameters<Engine[Name]> | false | undefined,
): ReturnType<typeof useJob<Awaited<ReturnType<Engine[Name]>>, number>> {
  const [held, hold] = useState(given);
  if (!shallow(held, given)) hold(given);
  return useJob(
    useMemo(() => {
      if (!held) return undefined;
      return {
        stage,
        run: (engine: RemoteEngine) => (engine[name] as unknown as (...all: unknown[]) => Promise<never>)(...held),
      };
    }, [stage, name, held]),
  );
}
