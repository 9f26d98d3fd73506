import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { InputError } from "../formats/text/source.ts";

const LOOPBACK = "127.0.0.1";
/** Saved work belongs to an address, so the same port is used whenever it is free. */
const USUAL_PORT = 4870;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
  ".md": "text/plain; charset=utf-8",
};

/** Serves the files of `folder` on loopback, and returns the address. Requests never reach the file system. */
export async function serve(folder: string, port?: number): Promise<string> {
  const files = new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(join(folder, name))]),
  );
  const server = createServer(({ method, url = "/" }, response) => {
    const [name, ...query] = url.split("?");
    const path = name.replace(/^\/$/, "/index.html");
    // Only the bare view may be framed: it has no saved work for another site to trick a click on.
    const framing = new URLSearchParams(`?${query.join("?")}`).has("embed")
      ? "base-uri 'none'"
      : "frame-ancestors 'none'";
    const body = files.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!body) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    else {
      response.writeHead(200, {
        "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
        "Cache-Control": "no-cache",
        "X-Content-Type-Options": "nosniff",
        // The page carries the rest of its policy itself. This part works only as a header, and covers the workers.
        "Content-Security-Policy": path.endsWith(".js") ? "default-src 'self'" : framing,
      });
      response.end(body);
    }
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, LOOPBACK), "listening");
  await listen(port ?? USUAL_PORT).catch(({ code }: NodeJS.ErrnoException) => {
    if (port === undefined) {
      const usual = `http://${LOOPBACK}:${USUAL_PORT}/`;
      process.stderr.write(
        `Warning: port ${USUAL_PORT} is busy, so another is used. Saved work belongs to an address: what you saved at ${usual} shows only there, and what you save now only on this port. To move work, use Share, then Save as a file.\n`,
      );
      return listen(0);
    }
    throw new InputError(
      `Port ${port} ${code === "EADDRINUSE" ? "is in use" : "cannot be opened"}. Choose another with --port.`,
    );
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
