import { readFileSync } from "node:fs";

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const figure = (scope, name) => scope.getByRole("figure", { name, exact: true });

/** Another view of the open page. */
export const goTo = (page, hash) => page.goto(page.url().split("#")[0] + hash);

/** Twice, with a pause, since one job's end may start another. */
export async function untilIdle(page) {
  const isIdle = () => !document.querySelector(".job-bar.is-working, .is-stale");
  await page.waitForFunction(isIdle, null, { timeout: 150_000 });
  await page.waitForTimeout(100);
  await page.waitForFunction(isIdle, null, { timeout: 150_000 });
}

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
