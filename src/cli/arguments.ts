import { parseArgs } from "node:util";
import { flagOf, type OptionRow, type OptionTable, whole, yesOrNo } from "../analysis/options/values.ts";
import { without } from "../core/collections.ts";
import { InputError } from "../formats/text/source.ts";
import { CONSENSUS_OPTIONS } from "../library/consensus.ts";
import { DATASET_OPTIONS } from "../library/dataset.ts";
import { MATRIX_OPTIONS } from "../library/matrix.ts";
import { PAGE_OPTIONS } from "../library/page.ts";
import { PATH_OPTIONS } from "../library/path.ts";
import { RUNS_OPTIONS } from "../library/runs.ts";
import { SCORE_OPTIONS } from "../library/score.ts";
import { SUPPORT_OPTIONS } from "../library/support.ts";
import { listed } from "../wording/words.ts";

const JSON_OPTION = {
  json: {
    value: yesOrNo,
    help: "print JSON",
    verbs: ["read", "path", "matrix", "consensus", "support", "runs", "score"],
  },
};
const COMMON: OptionTable = { ...JSON_OPTION, ...DATASET_OPTIONS };

export const SERVE_OPTIONS = { port: { value: whole(0, 65_535) } };

const VERBS = {
  read: ["list the trees in the files", {}],
  path: ["the moves from one tree to another", PATH_OPTIONS],
  matrix: ["the distances between all the trees", MATRIX_OPTIONS],
  consensus: ["one tree that stands for them all", CONSENSUS_OPTIONS],
  support: ["what the other trees say of each branch of one", SUPPORT_OPTIONS],
  runs: ["whether several runs agree, and how far to trust each", RUNS_OPTIONS],
  score: ["how near each tree is to a known true one", SCORE_OPTIONS],
  page: ["one HTML file with the explorer and the trees", PAGE_OPTIONS],
} satisfies Record<string, [summary: string, OptionTable]>;

type Verb = keyof typeof VERBS | "serve";

/** By their flags, without the dashes. */
function optionsOf(verb: Verb): Map<string, OptionRow & { name: string }> {
  const table: OptionTable = verb === "serve" ? SERVE_OPTIONS : { ...COMMON, ...VERBS[verb][1] };
  const rows = Object.entries(table).map(([key, row]) => ({ name: key, ...row }));
  return new Map(
    rows.filter(({ verbs }) => verbs?.includes(verb) ?? true).map((row) => [flagOf(row.name).slice(2), row]),
  );
}

const HELP_COLUMN = 28;
const HELP_LINE = /\S.{0,79}(?=\s|$)/g;

function helpOf(table: OptionTable): string[] {
  return Object.entries(table).flatMap(([key, { name = key, value, help = "", verbs }]) => {
    const flag = `  ${flagOf(name)} ${value.shape ?? ""}`;
    const others = without(Object.keys(VERBS), verbs ?? Object.keys(VERBS));
    const scope = others.length === 0 ? "" : others.length === 1 ? ` (not ${others})` : ` (${verbs?.join(", ")})`;
    const lines = [...((help + scope).match(HELP_LINE) ?? [])].map((line) => " ".repeat(HELP_COLUMN) + line);
    return flag.length < HELP_COLUMN ? lines.with(0, flag + lines[0].slice(flag.length)) : [flag, ...lines];
  });
}

export function usage(): string {
  const verbs = Object.entries(VERBS);
  return [
    `Usage: sbm-explorer ${"[--port N]".padEnd(20)} serve the page on this machine`,
    ...verbs.map(([verb, [summary]]) => `       sbm-explorer ${`${verb} FILE...`.padEnd(20)} ${summary}`),
    "\nA FILE of - is standard input. The first choice of each option is its default.",
    ...verbs.flatMap(([verb, [, table]]) => (helpOf(table).length > 0 ? [`\n${verb}`, ...helpOf(table)] : [])),
    "\nEvery verb",
    ...helpOf(COMMON),
    "\n  --help  --version",
  ].join("\n");
}

export class Arguments {
  readonly verb: Verb;
  readonly files: readonly string[];
  /** As the library takes them, which also checks them: `--burn-in 5` is `burnIn: "5"`. */
  readonly options: Record<string, never> = {};
  /** The options whose values are still the names of files. */
  readonly fileOptions: string[] = [];
  private readonly flags: Readonly<Record<string, unknown>>;

  constructor(args: string[]) {
    const rows = ["serve", ...Object.keys(VERBS)].flatMap((verb) => [...optionsOf(verb as Verb)]);
    const options = Object.fromEntries(
      rows.map(([flag, { value }]) => [
        flag,
        { type: value.shape ? "string" : "boolean", multiple: value.isRepeatable === true } as const,
      ]),
    );
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true, strict: false });
    const [verb = "serve", ...files] = positionals;
    this.flags = values.h ? { help: true } : values;
    this.verb = verb as Verb;
    this.files = files;
    if (this.has("help") || this.has("version")) return;

    if (verb !== "serve" && !Object.hasOwn(VERBS, verb))
      throw usageError(`There is no verb ${verb}; use ${listed(Object.keys(VERBS), 9, "or")}`);
    for (const [flag, all] of Object.entries(values)) {
      const given = Array.isArray(all) && (all.length === 1 || all.includes(true)) ? all.at(-1) : all;
      const row = optionsOf(this.verb).get(flag);
      if (!row) throw usageError(`--${flag} is not an option of ${verb}`);
      if (!row.value.shape !== (given === true))
        throw usageError(`--${flag} ${given === true ? "needs a" : "takes no"} value`);
      this.options[row.name] = given as never;
      if (row.value.isFile) this.fileOptions.push(row.name);
    }
    if (verb !== "serve" && files.length === 0) throw usageError(`${verb} needs a file, or - for standard input`);
    if (this.has("write") && this.has("json"))
      throw usageError("--write prints the tree alone, so it cannot go with --json");
  }

  has(flag: string): boolean {
    return this.flags[flag] !== undefined;
  }
}

export function usageError(cause: string): InputError {
  return new InputError(`${cause}. See sbm-explorer --help.`);
}
