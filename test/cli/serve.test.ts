import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { serveBuiltPage } from "../support/browser.ts";

test("when the usual port is busy, it takes another and says where saved work is", async () => {
  // If something else has the port already, that serves as well.
  const squatter = createServer();
  await once(squatter.listen(4870, "127.0.0.1"), "listening").catch(() => undefined);
  const server = spawn(process.execPath, ["dist/node/cli.js"]);
  onTestFinished(() => {
    server.kill();
    squatter.close();
  });
  const [[address], [warning]] = await Promise.all([once(server.stdout, "data"), once(server.stderr, "data")]);
  expect(String(address)).toMatch(/127\.0\.0\.1:(?!4870\/)\d+/);
  expect(String(warning)).toMatch(/4870 is busy.*saved at http:\/\/127\.0\.0\.1:4870\//);
});

test("only the bare view may be framed", async () => {
  const { url, stop } = await serveBuiltPage();
  onTestFinished(stop);
  const forbidsFrames = async (query) =>
    (await fetch(url + query)).headers.get("Content-Security-Policy").includes("frame-ancestors 'none'");
  const queries = ["", "?embedded", "?a=embed", "??embed", "?embed", "?week=2&embed"];
  expect(await Promise.all(queries.map(forbidsFrames))).toEqual([true, true, true, true, false, false]);
});
