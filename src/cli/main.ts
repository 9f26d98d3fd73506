#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { TooManyFamiliesError } from "../analysis/consensus/families.ts";
import { LeafSetError } from "../analysis/dataset/sharedLeaves.ts";
import { TooManyTreesError } from "../core/consensus/inputs.ts";
import { TooLongError } from "../formats/collectTrees.ts";
import { InputError } from "../formats/text/source.ts";
import { consensus } from "../library/consensus.ts";
import { matrix } from "../library/matrix.ts";
import { path } from "../library/path.ts";
import { read } from "../library/read.ts";
import { Arguments, USAGE } from "./arguments.ts";
import { type Input, readInput } from "./input.ts";
import { asJson, asLines, type Output, print } from "./output.ts";
import { page } from "./page.ts";
import { progress } from "./progress.ts";
import { serve } from "./serve.ts";
import { withThreads } from "./threads.ts";

const DIST = join(dirname(fileURLToPath(import.meta.url)), "..");

async function run(args: Arguments): Promise<void> {
  if (args.has("help")) return console.log(USAGE);
  if (args.has("version")) return console.log(JSON.parse(readFileSync(join(DIST, "../package.json"), "utf8")).version);
  if (args.verb === "serve") {
    const address = await serve(join(DIST, "site"), args.has("port") ? args.whole("port", 0, 0, 65_535) : undefined);
    return console.log(`SBM Explorer is at ${address}\nPress Ctrl+C to stop.`);
  }
  const input = await readInput(args);
  const warn = (): void => {
    if (!args.has("json"))
      for (const line of asLines(input.warnings.splice(0))) process.stderr.write(`Warning: ${line}`);
  };
  warn();
  if (args.verb === "page") return print([await page(input, args)]);
  const answer = await answerTo(args, input).finally(() => progress.clear());
  warn();
  await print(args.has("json") ? asJson({ ...answer.json(), warnings: input.warnings }) : asLines(answer.text()));
}

async function answerTo(args: Arguments, input: Input): Promise<Output> {
  if (args.verb === "read") return read(input);
  if (args.verb === "path") return path(input, args);
  return withThreads((measure) =>
    args.verb === "matrix" ? matrix(input, args, measure) : consensus(input, args, measure),
  );
}

// A reader such as `head` may close the pipe early, which is no error.
process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  if (code !== "EPIPE") process.stderr.write(`The output could not be written: ${message}.\n`);
  process.exit(code === "EPIPE" ? 0 : 1);
});

try {
  await run(new Arguments(process.argv.slice(2)));
} catch (error) {
  const isAboutInput = [InputError, TooManyTreesError, TooManyFamiliesError].some((kind) => error instanceof kind);
  if (!(isAboutInput && error instanceof Error)) throw error;
  const lines = [error.message];
  if (error instanceof LeafSetError)
    lines.push(
      "Use --shared-leaves, or --group with one of the groups that the read verb lists, or for a consensus of each, all.",
    );
  if (error instanceof TooManyTreesError) lines.push("Use --thin.");
  if (error instanceof TooLongError) lines.push("Use --thin or --burn-in.");
  for (const line of asLines(lines)) process.stderr.write(line);
  process.exitCode = 1;
}
