import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

export { sumOf as sum } from "../../src/core/collections.ts";

/** Prints each row as it comes. */
export function table(title, header, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log([`### ${title}`, "", line(header), `|${"---|".repeat(header.length)}`].join("\n"));
  for (const row of rows) console.log(line(row));
  console.log();
}

/** Rows that are worked out only as they are printed. */
export function* rowsOf(items, toRow) {
  for (const item of items) yield toRow(item);
}

/** For work whose table comes only at its end. It goes to standard error, so that the output stays Markdown. */
export const progress = (text) => console.error(`${text}…`);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const fixed = (value, digits = 0) => value.toLocaleString("en", { maximumFractionDigits: digits });
export const duration = (ms) => (ms < 1000 ? `${fixed(ms, ms < 10 ? 1 : 0)} ms` : `${fixed(ms / 1000, 1)} s`);

export function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, ms: performance.now() - start };
}

/** At most `count` items, evenly spaced. */
export const sampleOf = (items, count) => items.filter((_, rank) => rank % Math.ceil(items.length / count) === 0);

/** Runs `--job`, so that nothing is compiled or remembered, and the peak memory is this job's. */
export const inNewProcess = (job, input) =>
  JSON.parse(execFileSync(process.execPath, [process.argv[1], "--job", ...job], { input, encoding: "utf8" }));

export function printCost(start, more = {}) {
  console.log(JSON.stringify({ ms: performance.now() - start, megabytes: peakKilobytes() / 1024, ...more }));
}

/** On Linux, `maxRSS` starts at the size of the process that started this one. */
function peakKilobytes() {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

/** What the built command prints. */
export const command = (...args) =>
  execFileSync(process.execPath, ["dist/node/cli.js", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: "pipe",
  });
