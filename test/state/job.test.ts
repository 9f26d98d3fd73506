import { expect, test } from "vitest";
import { Job } from "../../src/state/jobs/job.ts";
import { settle, stubGlobals, stubWorkers } from "../support/workers.ts";

/** A job whose tasks end when the test says so. `calls` has the ways to answer each. */
function setUp() {
  const calls = [];
  stubGlobals({ location: {} });
  const workers = stubWorkers((tell) => ({
    work: (soFar) => new Promise((resolve, reject) => calls.push({ soFar, tell, resolve, reject })),
  }));
  const job = new Job();
  const start = (stage) => {
    job.start({
      stage,
      initial: [],
      run: (engine, soFar) => engine.work(soFar),
      onNews: (news, soFar) => ({ value: [...soFar, news] }),
    });
    return settle();
  };
  const answer = (how, value, call = calls.at(-1)) => {
    call[how](value);
    return settle();
  };
  return { job, calls, workers, start, answer };
}

test("news builds the value up, and a result replaces it", async () => {
  const { job, start, answer } = setUp();
  await start("Counting");
  await answer("tell", 1);
  expect(job.state).toEqual({ status: "working", stage: "Counting", value: [1] });
  await answer("resolve", undefined);
  expect(job.state).toMatchObject({ status: "done", value: [1] });
  await start("Again");
  await answer("resolve", "all");
  expect(job.state).toMatchObject({ status: "done", value: "all" });
});

test("a new task ends the worker of a busy one, which is never heard of again, and reuses an idle one", async () => {
  const { job, calls, workers, start, answer } = setUp();
  await start("Old");
  const [first] = workers;
  await start("New");
  await answer("tell", "stale", calls[0]);
  await answer("resolve", "stale", calls[0]);
  expect([job.state, workers.has(first)]).toEqual([{ status: "working", stage: "New", value: [] }, false]);
  await answer("resolve", "fresh");
  const [second] = workers;
  await start("Next");
  expect([workers.size, workers.has(second)]).toEqual([1, true]);
});

test("a stopped job keeps what it has, and goes on from there", async () => {
  const { job, calls, workers, start, answer } = setUp();
  await start("Searching");
  await answer("tell", 1);
  job.stop();
  await answer("tell", 2);
  expect([job.state.status, job.state.value, workers.size]).toEqual(["stopped", [1], 0]);
  job.retry();
  await settle();
  expect([job.state.status, calls.at(-1).soFar]).toEqual(["working", [1]]);
  job.reset();
  job.retry();
  expect([job.state, workers.size]).toEqual([{ status: "idle" }, 0]);
});

test("an error, a dead worker and one that cannot be made are all failures with a cause", async () => {
  const { job, workers, start, answer } = setUp();
  await start("Erring");
  await answer("reject", new Error("out of memory"));
  expect(job.state).toMatchObject({ status: "failed", failure: "out of memory" });
  await start("Dying");
  [...workers][0].dispatchEvent(new Event("error"));
  await settle();
  expect(job.state).toMatchObject({ status: "failed", failure: "the worker stopped" });
  stubGlobals({ Worker: undefined });
  await start("Unborn");
  expect(job.state).toMatchObject({ status: "failed", failure: expect.stringContaining("Worker") });
});
