import { execSync } from "node:child_process";
import { findChromium, findFirefox, hasWebKit } from "./browser.ts";
import { hasSharedData } from "./data.ts";
import { hasDot } from "./graphviz.ts";
import { NEWICK_PROGRAMS } from "./newickPrograms.ts";
import { findOnPath } from "./programs.ts";

/** Tries for a browser before the tests, and says after them which checks could not run. */
export default function setup() {
  if (!findChromium()) {
    console.log("No Chrome or Chromium was found. Trying Playwright's download…");
    try {
      execSync("npx playwright-core install chromium", { stdio: "inherit", timeout: 300_000 });
    } catch {
      console.log("The download failed.");
    }
  }
  const missingTools = [
    !hasDot && "the comparison with Graphviz: install its dot",
    !findOnPath(["rsvg-convert"]) && "the figures in librsvg: install its rsvg-convert",
    !findChromium() && "the browser tests: install Chrome or Chromium, or set CHROME_PATH",
    !findFirefox() && "the Firefox test: install Firefox, or set FIREFOX_PATH",
    !hasWebKit() && "the WebKit test: install webkit2gtk-driver, xvfb and xauth",
  ].filter(Boolean);
  if (process.env.CI && missingTools.length > 0)
    throw new Error(`CI must not leave out ${missingTools.join("; or ")}.`);
  const missingData = hasSharedData
    ? []
    : ["the checks on public files and the paper's datasets: set SBM_SHARED_DATA to their folder"];
  // CI need not have these.
  const missingPrograms = NEWICK_PROGRAMS.filter(({ isInstalled }) => !isInstalled()).map(
    ({ name }) => `the check that ${name} reads plain Newick: install it`,
  );
  return () => {
    for (const what of [...missingTools, ...missingPrograms, ...missingData]) console.log(`LEFT OUT: ${what}.`);
  };
}
