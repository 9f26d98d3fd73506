import { execSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { serveBuiltPage } from "../support/browser.ts";
import { codeBlocks } from "../support/docs.ts";

// The test runner sets this, and npm would pass it on to the build.
delete process.env.NODE_ENV;

const checkout = resolve(".");
const SOURCES = {
  "npm pack": (folder) =>
    join(
      folder,
      execSync(`npm pack --silent --pack-destination "${folder}"`, { encoding: "utf8" }).trim().split("\n").at(-1),
    ),
  "a git URL": () => `git+${pathToFileURL(checkout)}`,
};

test.each(Object.keys(SOURCES))(
  "installed from %s, the command serves and computes, and the documented examples run",
  async (source) => {
    const folder = mkdtempSync(join(tmpdir(), "sbm-install-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const env = { ...process.env, PATH: join(folder, "node_modules/.bin") + delimiter + process.env.PATH };
    const run = (command) => execSync(command, { cwd: folder, env, encoding: "utf8" });
    writeFileSync(join(folder, "package.json"), '{"type":"module"}');
    run(`npm install "${SOURCES[source](folder)}"`);

    const { url, stop } = await serveBuiltPage(join(folder, "node_modules/.bin/sbm-explorer"));
    onTestFinished(stop);
    const [, script] = (await (await fetch(url)).text()).match(/src="\.\/(assets\/[^"]+)"/);
    expect((await fetch(url + script)).status).toBe(200);

    const printed = run(`set -e\n${codeBlocks("docs/command.md", "sh").join("\n")}`);
    expect(printed).toContain("8 moves, proven shortest");
    expect(printed).toContain("Refined consensus of 2 trees");

    const useLibrary = `import { page } from "sbm-explorer"; console.log(await page("(a,b);"));`;
    writeFileSync(join(folder, "page.js"), useLibrary);
    run("node page.js > library.html");
    for (const file of ["report.html", "library.html"])
      expect(readFileSync(join(folder, file), "utf8")).toMatch(/sbm-explorer-work.*<script data-explorer/s);

    const [example] = codeBlocks("docs/command.md", "js");
    writeFileSync(join(folder, "example.js"), example);
    expect(run("node example.js").trim().split("\n")).toEqual(
      [...example.matchAll(/\/\/ (.*)/g)].map(([, output]) => output),
    );

    writeFileSync(
      join(folder, "typed.ts"),
      `${example}\n// @ts-expect-error there is no such method\nconsensus(dataset, { method: "best" });\n`,
    );
    run(`node "${join(checkout, "node_modules/typescript/bin/tsc")}" --noEmit --strict --module nodenext typed.ts`);
  },
);
