import { defineConfig } from "vitest/config";

const nativeSource = {
  execArgv: ["--import", "./test/support/nativeSource.js", "--enable-source-maps"],
  server: { deps: { external: [/\/src\/(core|formats|analysis|drawing|wording)\//] } },
  // So that src/ is loaded once for each core rather than for each file.
  isolate: false,
};

export default defineConfig({
  test: {
    globalSetup: "test/support/leftOut.ts",
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...nativeSource,
          name: "unit",
          tags: [{ name: "slow", description: "Exhaustive or long. Only npm test runs these." }],
          include: ["test/**/*.test.ts"],
          exclude: ["test/{browser,cli,install}/**"],
          testTimeout: 120_000,
        },
      },
      { test: { ...nativeSource, name: "command", include: ["test/cli/*.test.ts"], testTimeout: 120_000 } },
      {
        test: {
          ...nativeSource,
          name: "browser",
          include: ["test/browser/*.test.ts"],
          testTimeout: 180_000,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 30_000 } },
          // After the others, which fail sooner. Each test has a browser and the page's own workers to feed.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
      { test: { name: "install", include: ["test/install/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
