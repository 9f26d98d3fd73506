// WebKitGTK has Safari's engine. Its driver speaks plain WebDriver, which takes no more than `fetch`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { hasWebKit, serveBuiltPage } from "../support/browser.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startWebKit() {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  onTestFinished(() => process.kill(-driver.pid));
  const send = async (path, body) => {
    const response = await fetch(
      `http://127.0.0.1:${port}/${path}`,
      body && { method: "POST", body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await expect.poll(() => send("status")).toMatchObject({ ready: true });
  const { sessionId } = await send("session", { capabilities: {} });
  return (path, body) => send(`session/${sessionId}/${path}`, body);
}

test.skipIf(!hasWebKit())("WebKit plays a transformation and shows a consensus", async () => {
  const server = await serveBuiltPage();
  onTestFinished(server.stop);
  const ask = await startWebKit();
  const run = (script, ...args) => ask("execute/sync", { script, args });
  const expectText = (selector, text) =>
    expect.poll(() => run("return document.querySelector(arguments[0])?.textContent ?? ''", selector)).toMatch(text);
  const click = (selector) => run("document.querySelector(arguments[0]).click()", selector);

  await ask("url", { url: server.url });
  await expectText(".counter", "0 / 8");
  await click("[aria-label='Next move']");
  await expectText("p.caption", "Leaf 5 moves up");
  await click("a[href='#consensus']");
  await expectText(".verdict", "The consensus keeps what both trees agree on");
  await expectText(".lineup", /moves? away/);
});
