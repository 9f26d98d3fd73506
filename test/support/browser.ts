import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { findOnPath } from "./programs.ts";

// The headless shell opens a page in half the time.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** From the CHROME_PATH setting, PATH, the usual places, or Playwright's own download. */
export function findChromium() {
  return process.env.CHROME_PATH ?? findOnPath(NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
}

/** Serves the built page with the product's own command. */
export async function serveBuiltPage(command = "dist/node/cli.js") {
  const server = spawn(process.execPath, [command, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [output] = await once(server.stdout, "data");
  return { url: String(output).match(/http:\S+/)[0], stop: () => server.kill() };
}

export function findFirefox() {
  return process.env.FIREFOX_PATH ?? findOnPath(["firefox", "firefox-esr"]);
}

export const hasWebKit = () => Boolean(findOnPath(["WebKitWebDriver"]) && findOnPath(["xvfb-run"]));
