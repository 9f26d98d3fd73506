import { type Remote, wrap } from "comlink";
import type { Engine } from "./engine.ts";
import { startWorker } from "./startWorker.ts";

export type RemoteEngine = Remote<Engine>;

interface Connection {
  readonly worker: Worker;
  readonly engine: RemoteEngine;
  /** Rejects when the worker is gone. */
  readonly died: Promise<never>;
}

/**
 * One worker that does one job at a time. A new job ends the one before it by ending its worker, so the work really
 * stops, and nothing more is ever heard of it.
 */
export class WorkerSlot {
  private connection: Connection | undefined;
  private isBusy = false;

  /** Never settles if the job is cancelled or replaced. */
  run<Result, News>(job: (engine: RemoteEngine) => Promise<Result>, onNews?: (news: News) => void): Promise<Result> {
    this.cancel();
    this.connection ??= this.connect();
    const { connection } = this;
    const isCurrent = (): boolean => this.connection === connection;
    this.isBusy = true;
    connection.worker.onmessage = ({ data }): void => {
      if (isCurrent() && "news" in data) onNews?.(data.news);
    };
    return new Promise((resolve, reject) => {
      Promise.race([job(connection.engine), connection.died]).then(
        (result) => {
          if (!isCurrent()) return;
          this.isBusy = false;
          resolve(result);
        },
        (error: unknown) => {
          if (!isCurrent()) return;
          this.close();
          reject(error);
        },
      );
    });
  }

  cancel(): void {
    if (this.isBusy) this.close();
  }

  close(): void {
    this.connection?.worker.terminate();
    this.connection = undefined;
    this.isBusy = false;
  }

  private connect(): Connection {
    const worker = startWorker();
    const engine = wrap<Engine>(worker);
    // A file on disk need not share its locks with its worker, which would then seem to have died.
    const lock = location.protocol === "file:" ? "" : `sbm-explorer ${Math.random()}`;
    const died = new Promise<never>((_, reject) => {
      const die = (): void => reject(new Error("the worker stopped"));
      worker.addEventListener("error", die);
      void engine.hello(lock).then((isLocked: boolean) => void (isLocked && navigator.locks.request(lock, die)));
    });
    // An idle worker that dies is simply replaced.
    died.catch(() => !this.isBusy && this.connection?.worker === worker && this.close());
    return { worker, engine, died };
  }
}
