import { defineConfig } from "vite";
import { borrowExplorerHtml } from "./scripts/explorerHtml.ts";

/** The command and the importable engine. They carry their few dependencies, so installing needs nothing else. */
export default defineConfig({
  plugins: [borrowExplorerHtml],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: "node26",
    outDir: "dist/node",
    license: { fileName: "licences.md" },
    rolldownOptions: {
      input: { cli: "src/cli/main.ts", helper: "src/cli/helper.ts", index: "src/index.ts" },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});
