import { createStore, type StoreApi } from "zustand";
import { range } from "../../core/collections.ts";
import { partOf, type Trees } from "../../core/tree/tree.ts";
import { type RemoteEngine, WorkerSlot } from "../../worker/workerSlot.ts";

export interface JobState<Value> {
  readonly status: "idle" | "working" | "done" | "stopped" | "failed";
  /** The result, or as much of it as there is so far. It is kept when the job is stopped. */
  readonly value?: Value;
  /** What is being done, and its share done where that is known. */
  readonly stage?: string;
  readonly share?: number;
  readonly failure?: string;
}

export interface Task<Value, News> {
  /** What to show until there is a result. */
  readonly initial?: Value;
  readonly stage: string;
  /** A result of `undefined` leaves the value as the news made it. */
  run(
    engine: RemoteEngine,
    soFar: Value | undefined,
    update: (change: Partial<JobState<Value>>) => void,
  ): Promise<Value | undefined>;
  /** Without this, the news is the share that is done. */
  onNews?(news: News, soFar: Value | undefined): Partial<JobState<Value>>;
}

/** A store for the latest task of one kind, with a worker of its own. */
export class Job<Value> {
  readonly store: StoreApi<JobState<Value>> = createStore<JobState<Value>>(() => ({ status: "idle" }));
  private readonly slot = new WorkerSlot();
  private task: Task<Value, never> | undefined;

  get state(): JobState<Value> {
    return this.store.getState();
  }

  start<News>(task: Task<Value, News>): void {
    const { setState } = this.store;
    this.task = task;
    setState({ status: "working", value: task.initial, stage: task.stage }, true);
    const update = (change: Partial<JobState<Value>>): void => {
      if (this.task === task && this.state.status === "working") setState(change);
    };
    // The wrapper turns a worker that cannot even be made into a failure like any other.
    const run = async (): Promise<Value | undefined> =>
      this.slot.run(
        (engine) => task.run(engine, task.initial, update),
        (news: News) => update(task.onNews?.(news, this.state.value) ?? { share: news as number }),
      );
    run().then(
      (value) => update({ status: "done", value: value ?? this.state.value }),
      (error: unknown) => update({ status: "failed", failure: error instanceof Error ? error.message : String(error) }),
    );
  }

  readonly stop = (): void => {
    if (this.state.status !== "working") return;
    this.slot.cancel();
    this.store.setState({ status: "stopped" });
  };

  /** Ends the work, since the value has all that is wanted. */
  finish(): void {
    this.slot.cancel();
    this.store.setState({ status: "done" });
  }

  /** Goes on from what there is so far. */
  readonly retry = (): void => {
    if (this.task) this.start({ ...this.task, initial: this.state.value });
  };

  /** Frees the worker. What there is so far stays. */
  release(): void {
    this.stop();
    this.slot.close();
  }

  /** Forgets the task. */
  clear(): void {
    this.slot.cancel();
    this.task = undefined;
    this.store.setState({ status: "idle" }, true);
  }

  /** Forgets the task, and frees the worker too. */
  reset(): void {
    this.clear();
    this.slot.close();
  }
}

const bareSets = new WeakMap<Trees, Trees>();

/** Without the names and records of a set, which would be copied for nothing. One set always gives one object. */
export function forWorker(set: Trees): Trees {
  if (!bareSets.has(set)) bareSets.set(set, partOf(set, range(set.trees.length)));
  return bareSets.get(set) as Trees;
}
