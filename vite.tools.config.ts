import { defineConfig } from "vite";
import { borrowExplorerHtml } from "./scripts/explorerHtml.ts";

/** The benchmark and the screenshot script, bundled as the command is, so that what is timed is what ships. */
export default defineConfig({
  plugins: [borrowExplorerHtml],
  publicDir: false,
  build: {
    ssr: true,
    target: "node26",
    outDir: "dist/tools",
    rolldownOptions: {
      input: { bench: "test/bench/main.ts", helper: "src/cli/helper.ts", screenshots: "scripts/screenshots.ts" },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});
