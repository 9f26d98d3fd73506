import { readFileSync } from "node:fs";

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const figure = (scope, name) => scope.getByRole("figure", { name, exact: true });

/** Another view of the open page. */
export const goTo = (page, hash) => page.goto(page.url().split("#")[0] + hash);

/** Until no work is under way, and the page has nothing queued that could start any. */
export async function untilIdle(page) {
  await page.evaluate(async () => {
    const isIdle = () =>
      !window.unanswered?.size && !document.querySelector("main[aria-busy=true], .job-bar.is-working, .is-stale");
    for (let quietTurns = 0; quietTurns < 3; quietTurns = isIdle() ? quietTurns + 1 : 0) {
      await new Promise(requestAnimationFrame);
      // A headless browser that draws no frame may never call itself idle.
      await new Promise((resume) => requestIdleCallback(resume, { timeout: 1000 }));
    }
  });
}

/** Workers that start from now on fall silent after the first news that passes the test, so that their job lasts. */
export function holdEngine(page, isLastNews) {
  const hold = `{
    const post = self.postMessage.bind(self);
    let isHeld = false;
    self.postMessage = (message, ...rest) => {
      if (!isHeld) post(message, ...rest);
      isHeld ||= Boolean(message.news && (${isLastNews})(message.news));
    };
  }`;
  return page.route(/engine\.worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: hold + (await response.text()) });
  });
}

/** Keeps back the page's calls of one of the engine's methods. Returns a way to let them through. */
export async function holdCalls(page, method) {
  const release = await page.evaluateHandle((held) => {
    const { postMessage } = Worker.prototype;
    const { promise: released, resolve } = Promise.withResolvers();
    Worker.prototype.postMessage = function (message, ...rest) {
      const send = () => postMessage.call(this, message, ...rest);
      if (message.path?.[0] === held) void released.then(send);
      else send();
    };
    return resolve;
  }, method);
  return () => release.evaluate((resolve) => resolve());
}

/** The text of every piece of the user's own work in storage. */
export const storedTexts = (page) =>
  page.evaluate(async () => {
    const settled = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const transaction = (await settled(indexedDB.open("sbm-explorer", 1))).transaction(["entries", "inputs"]);
    const entries = (await settled(transaction.objectStore("entries").getAll())).filter(({ isOwn }) => isOwn);
    const inputs = entries.map(({ inputId }) => settled(transaction.objectStore("inputs").get(inputId)));
    return (await Promise.all(inputs)).map((input) => input?.text);
  });

export function openFiles(page, files) {
  const list = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  }));
  return page.locator("input[type=file]").setInputFiles(list);
}

export async function downloadBy(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 60_000 }), action()]);
  return readFileSync(await download.path());
}

export async function exported(page, name) {
  await button(page, "Export").click();
  return downloadBy(page, () => button(page, name).click());
}

/** Playwright's own `check` fails if the page shows the change only in a later frame, as deferred views do. */
export async function setChecked(input, isChecked = true) {
  if ((await input.isChecked()) !== isChecked) await input.click();
  await input.and(input.page().locator(isChecked ? ":checked" : ":not(:checked)")).waitFor({ state: "attached" });
}

export const choose = (scope, name) => setChecked(scope.getByRole("radio", { name }));
export const tab = (page, name) => setChecked(page.getByRole("radio", { name, exact: true }));
