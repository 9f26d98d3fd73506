import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    globalSetup: "test/support/leftOut.ts",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{browser,install}/**"],
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: "browser",
          include: ["test/browser/*.test.ts"],
          testTimeout: 180_000,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 20_000 } },
          // After the unit tests and one at a time: the page needs the cores for its own workers.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
      { test: { name: "install", include: ["test/install/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
