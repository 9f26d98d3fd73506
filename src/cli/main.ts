#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { LeafSetError } from "../analysis/dataset/sharedLeaves.ts";
import { checked, flagOf, OptionError } from "../analysis/options/values.ts";
import { TooManyTreesError } from "../core/consensus/inputs.ts";
import { TooLongError } from "../formats/collectTrees.ts";
import { decodeFiles } from "../formats/text/decode.ts";
import { InputError } from "../formats/text/source.ts";
import { consensus } from "../library/consensus.ts";
import { datasetOf, warningOf } from "../library/dataset.ts";
import { matrix } from "../library/matrix.ts";
import { page } from "../library/page.ts";
import { path } from "../library/path.ts";
import { read } from "../library/read.ts";
import { runs } from "../library/runs.ts";
import { score } from "../library/score.ts";
import { support } from "../library/support.ts";
import type { Output } from "../library/verb.ts";
import type { Note } from "../wording/notes/note.ts";
import { Arguments, SERVE_OPTIONS, usage, usageError } from "./arguments.ts";
import { loadFiles } from "./files.ts";
import { asJson, asLines, print } from "./output.ts";
import { progress } from "./progress.ts";
import { serve } from "./serve.ts";
import { threadCount, withThreads } from "./threads.ts";

const DIST = join(dirname(fileURLToPath(import.meta.url)), "..");

const VERBS = { read, path, matrix, consensus, support, runs, score };

/** The flag that would match names. Dropping leaves is never advised before it. */
let matchingFlag: string | undefined;
async function run(args: Arguments): Promise<void> {
  if (args.has("help")) return console.log(usage());
  if (args.has("version")) return console.log(JSON.parse(readFileSync(join(DIST, "../package.json"), "utf8")).version);
  const { verb, options } = args;
  if (verb === "serve") {
    const address = await serve(join(DIST, "site"), checked(SERVE_OPTIONS, options).port);
    return console.log(`SBM Explorer is at ${address}\nPress Ctrl+C to stop.`);
  }
  for (const name of args.fileOptions)
    options[name] = (await decodeFiles(await loadFiles([options[name]])))[0].text as never;
  const files = await loadFiles(args.files);
  // The bytes are let go before the trees take up room.
  const dataset = datasetOf(await decodeFiles(files.splice(0)), options, options.method);
  if (dataset.notes.some(({ kind }) => kind === "names-near")) matchingFlag = "rename";
  if (dataset.notes.some(({ kind }) => kind === "names-match")) matchingFlag = "match-names";
  const warnings = [...dataset.warnings];
  const notes: Note[] = [];
  const warn = (): void => {
    warnings.push(...notes.splice(0).map(warningOf));
    if (!args.has("json")) for (const line of asLines(warnings.splice(0))) process.stderr.write(`Warning: ${line}`);
  };
  warn();
  if (verb === "page") {
    const html = await page(dataset, options, notes);
    warn();
    return print([html]);
  }
  const answer = await withThreads((measure): Promise<Output<object>> => {
    const host = { measure, notes, threadCount: threadCount(), onProgress: progress.show, announce: progress.tell };
    return VERBS[verb](dataset, options, { ...host, pause: async () => undefined });
  }).finally(() => progress.clear());
  warn();
  await print(args.has("json") ? asJson({ ...answer.json(), warnings }) : asLines(answer.text()));
}

// A reader such as `head` may close the pipe early, which is no error.
process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  if (code !== "EPIPE") process.stderr.write(`The output could not be written: ${message}.\n`);
  process.exit(code === "EPIPE" ? 0 : 1);
});

/** What to try after an error. A flag that was given is never advised. */
function adviceOn(error: Error, args?: Arguments): string[] {
  const unused = (...flags: string[]): string[] => flags.filter((flag) => !args?.has(flag)).map((flag) => `--${flag}`);
  const flags =
    error instanceof LeafSetError
      ? matchingFlag
        ? unused(matchingFlag)
        : unused("shared-leaves", "group")
      : error instanceof TooLongError
        ? unused("thin", "burn-in")
        : error instanceof TooManyTreesError
          ? unused("thin")
          : [];
  const ways = flags.map((flag) =>
    flag === "--group"
      ? "--group with one of the groups that the read verb lists, or for a consensus of each, all"
      : flag,
  );
  return ways.length > 0 ? [`Use ${ways.join(flags.includes("--group") ? ", or " : " or ")}.`] : [];
}

let args: Arguments | undefined;
try {
  args = new Arguments(process.argv.slice(2));
  await run(args);
} catch (error) {
  if (!(error instanceof InputError || error instanceof TooManyTreesError)) throw error;
  const { message } = error instanceof OptionError ? usageError(`${flagOf(error.option)} ${error.clause}`) : error;
  for (const line of asLines([message, ...adviceOn(error, args)])) process.stderr.write(line);
  process.exitCode = 1;
}
