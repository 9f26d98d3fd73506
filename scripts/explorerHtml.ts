import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { build, type Plugin, type Rolldown } from "vite";

/** Its default export is the whole explorer, as elements for the head of a saved web page. */
const MODULE = "virtual:explorer-html";
// With a folder, or the chunk's name would start with "_", which some static hosts do not serve.
const RESOLVED = "\0virtual/explorer-html";
/** On each of those elements, so that a saved page can tell them from what an extension has added. */
const MARK = "data-explorer";

function provide(code: () => string | Promise<string>): Plugin {
  return {
    name: "explorer-html",
    resolveId: { filter: { id: new RegExp(`^${MODULE}$`) }, handler: () => RESOLVED },
    load: { filter: { id: new RegExp(`^${RESOLVED}$`) }, handler: code },
  };
}

/** For the site, where it becomes a lazy chunk. */
export const buildExplorerHtml = provide(async () => `export default ${JSON.stringify(await explorerHtml())};`);

/** For the command and the library, which import the site's chunk rather than carry a copy. */
export const borrowExplorerHtml: Plugin = {
  name: "explorer-html",
  resolveId(id) {
    if (id !== MODULE) return undefined;
    const chunk = readdirSync("dist/site/assets").find((name) => name.includes("explorer-html"));
    if (!chunk) throw new Error("Build the site first.");
    return { id: `../site/assets/${chunk}`, external: "absolute" };
  },
};

const readOwnHtml = provide(
  () => `export default [...document.querySelectorAll("[${MARK}]")].map((part) => part.outerHTML).join("\\n");`,
);

/** Browsers start no module as a worker from file://, but they do start a plain script from a blob. */
function inlineWorker(script: string): Plugin {
  const code = `const address = URL.createObjectURL(new Blob([${JSON.stringify(script)}], { type: "text/javascript" }));
    export const startWorker = () => new Worker(address);`;
  return { name: "inline-worker", load: { filter: { id: /src.worker.startWorker\.ts$/ }, handler: () => code } };
}

/** The font's rare symbols weigh 100 kB, which is too much for a page that is sent by mail. */
const withoutRareSymbols: Plugin = {
  name: "without-rare-symbols",
  enforce: "pre",
  transform: {
    filter: { id: /inter.wght\.css$/ },
    handler: (css) => css.replace(/@font-face \{[^}]*inter-extra-[^}]*\}/, ""),
  },
};

/** One script with all the lazy parts, and one style sheet with its fonts. */
async function bundle(input: string, plugins: Plugin[]): Promise<{ script: string; style: string; licences: string }> {
  const { output } = (await build({
    configFile: false,
    mode: "saved-page",
    logLevel: "error",
    publicDir: false,
    plugins,
    build: {
      write: false,
      assetsInlineLimit: () => true,
      cssCodeSplit: false,
      modulePreload: false,
      reportCompressedSize: false,
      license: { fileName: "licences.md" },
      rolldownOptions: { input, output: { format: "iife" } },
    },
  })) as Rolldown.RolldownOutput;
  const textOf = (ending: string): string =>
    output
      .filter(({ fileName }) => fileName.endsWith(ending))
      .map((file) => (file.type === "chunk" ? file.code : Buffer.from(file.source).toString()))
      .join("");
  return { script: textOf(".js"), style: textOf(".css"), licences: textOf(".md") };
}

/** Only these two can end a script element, or keep it from ending. In code they occur in strings and patterns alone. */
const inScript = (text: string): string => text.replace(/<(?=\/script|!--)/gi, "\\x3c");
const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

async function explorerHtml(): Promise<string> {
  const worker = await bundle("src/worker/engine.worker.ts", []);
  const page = await bundle("src/ui/main.tsx", [
    ...react(),
    readOwnHtml,
    withoutRareSymbols,
    inlineWorker(worker.script),
  ]);
  const script = inScript(page.script);
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    "worker-src blob:",
    `style-src ${hashOf(page.style)}`,
    "font-src data:",
    // Exports fetch the fonts that they embed.
    "connect-src data:",
    "img-src blob: data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const icon = `data:image/svg+xml;base64,${readFileSync("public/icon.svg", "base64")}`;
  return [
    `<meta ${MARK}="" http-equiv="Content-Security-Policy" content="${policy}">`,
    `<link ${MARK}="" rel="icon" href="${icon}">`,
    `<style ${MARK}="">${page.style}</style>`,
    `<script ${MARK}="" type="module">${script}</script>`,
    `<script ${MARK}="" type="text/markdown">${inScript(`${page.licences}\n${worker.licences}`).replaceAll("\r", "")}</script>`,
  ].join("\n");
}
