import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { buildExplorerHtml } from "./scripts/explorerHtml.ts";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page itself, so that it holds on any static host. Only in a build: the dev server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(/<meta charset[^>]*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

/** Tells the service worker which files make up this build. */
const offlineFiles: Plugin = {
  name: "offline-files",
  apply: "build",
  enforce: "post",
  generateBundle(_, bundle) {
    const worker = bundle["serviceWorker.js"];
    const files = [
      "./",
      ...readdirSync("public"),
      ...Object.keys(bundle).filter((name) => name.startsWith("assets/")),
    ].sort();
    const page = bundle["index.html"];
    if (worker.type !== "chunk" || page.type !== "asset") throw new Error("The page or its service worker is missing.");
    const version = createHash("sha256").update(files.join()).update(page.source).digest("hex").slice(0, 12);
    worker.code = `const BUILD = ${JSON.stringify({ version, files })};\n${worker.code}`;
  },
};

export default defineConfig({
  base: "./",
  plugins: [react(), buildExplorerHtml, contentSecurityPolicy, offlineFiles],
  // A lazy part must not import from the worker's entry, which Safari would then run a second time.
  worker: {
    format: "es",
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: "engine", test: /src.(core|formats|analysis|wording)./, tags: ["$initial"] }],
        },
      },
    },
  },
  build: {
    outDir: "dist/site",
    // What counts is the gzipped script of the first page, which the benchmark measures. The largest chunk is the
    // explorer for saved web pages, and this is their limit.
    chunkSizeWarningLimit: 2700,
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    license: { fileName: "licences.md" },
    rolldownOptions: {
      input: { index: "index.html", serviceWorker: "src/offline/serviceWorker.ts" },
      output: { entryFileNames: ({ name }) => (name === "serviceWorker" ? "[name].js" : "assets/[name]-[hash].js") },
    },
  },
});
