// Races seldom show by chance. `SBM_TEST_PACE` slows one party down, so that a test that depends on their order fails.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";

const ENGINE_DELAY_MS = 400;
const SLOWDOWN = 4;

/** Runs in the page. Keeps the requests that workers have yet to answer in `window.unanswered`, for `untilIdle`. */
function watchWorkers() {
  const unanswered = new Map();
  window.unanswered = unanswered;
  window.Worker = class extends Worker {
    isEnded = false;
    constructor(...given) {
      super(...given);
      this.addEventListener("message", (event) => {
        if (!window.engineDelay || !event.isTrusted) return void unanswered.delete(event.data?.id);
        event.stopImmediatePropagation();
        const deliver = () => this.isEnded || this.dispatchEvent(new MessageEvent("message", { data: event.data }));
        setTimeout(deliver, window.engineDelay);
      });
    }
    postMessage(message, ...rest) {
      unanswered.set(message.id, this);
      super.postMessage(message, ...rest);
    }
    terminate() {
      this.isEnded = true;
      for (const [id, worker] of unanswered) if (worker === this) unanswered.delete(id);
      super.terminate();
    }
  };
}

const slowEngine = (context) =>
  context.addInitScript((engineDelay) => Object.assign(window, { engineDelay }), ENGINE_DELAY_MS);

const slowPage = (context) =>
  context.on("page", async (page) => {
    const session = await context.newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  });

/** As on a machine so quick that the test outruns the page's timers. */
const slowTimers = (context) =>
  context.addInitScript((slowdown) => {
    const { setTimeout: later } = window;
    window.setTimeout = (run, delay = 0, ...rest) => later(run, slowdown * delay, ...rest);
  }, SLOWDOWN);

/** Every other check waits for the engine. The action before it did not, so what a late result undoes is noticed. */
const lateChecks = (parity) => (context) => {
  if (!vi.isMockFunction(expect.poll)) {
    const { poll } = expect;
    let count = 0;
    const spy = vi.spyOn(expect, "poll").mockImplementation((read, options) => {
      const waited = sleep(count++ % 2 === parity ? 3 * ENGINE_DELAY_MS : 0);
      return poll(() => waited.then(read), options);
    });
    onTestFinished(() => spy.mockRestore());
  }
  return slowEngine(context);
};

const PACES = {
  "slow-engine": slowEngine,
  "slow-page": slowPage,
  "slow-timers": slowTimers,
  "late-even-checks": lateChecks(0),
  "late-odd-checks": lateChecks(1),
};

export async function setPace(context) {
  await context.addInitScript(watchWorkers);
  const pace = process.env.SBM_TEST_PACE;
  if (!pace) return;
  expect(Object.keys(PACES), "SBM_TEST_PACE").toContain(pace);
  await PACES[pace](context);
}
