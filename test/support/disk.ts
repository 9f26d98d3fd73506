import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

/** Writes the files to a folder that lasts as long as the test. Returns the address of the first. */
export function onDisk(files) {
  const folder = mkdtempSync(join(tmpdir(), "sbm-files-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return pathToFileURL(join(folder, Object.keys(files)[0])).href;
}
