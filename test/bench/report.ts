export { sumOf as sum } from "../../src/core/collections.ts";

export function table(title, header, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log([`### ${title}`, "", line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line), ""].join("\n"));
}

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
