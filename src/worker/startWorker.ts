/** The build of a saved web page replaces this file with one that holds the worker's script. */
export const startWorker = (): Worker => new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" });
