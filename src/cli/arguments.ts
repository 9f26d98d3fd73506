import { parseArgs } from "node:util";
import { InputError } from "../formats/text/source.ts";

export const USAGE = `Usage: sbm-explorer [--port N]           serve the page on this machine
       sbm-explorer read FILE...         list the trees in the files
       sbm-explorer path FILE...         the moves from one tree to another
       sbm-explorer matrix FILE...       the distances between all the trees
       sbm-explorer consensus FILE...    one tree that stands for them all
       sbm-explorer runs FILE...         whether several runs agree, and how far to trust each
       sbm-explorer score FILE...        how near each tree is to a known true one
       sbm-explorer page FILE...         one HTML file with the explorer and the trees

A FILE of - is standard input. The first choice of each option is its default.

path       --from 1  --to 2  --method mcat|shortest
           --write svg                print the two trees face to face
matrix     --measure sbm|rf|parent-child|ancestor-descendant|caset|disc
consensus  --method refined|settled|typical|ancestry|mcat|pair-merging|greedy|majority|strict
           --level 80                 in percent: what so many of the trees agree on is firm
           --objective median|closest  --planner shortest|mcat
           --families auto|N          also a consensus for each family of similar trees
           --all-pairs                take no sample, up to 1,000 distinct trees
           --runs pooled|apart        apart: nothing is firm that a run contradicts
           --group all                a consensus for each group in turn
           --write newick|plain-newick|dot|edges
                                      print the tree alone, with support
           --write svg                print the page's figure; with --group all, the gallery
runs       --level 80  --write svg
score      --reference NAME           the run, file or tree to score against
           --write svg                print the dot plot, of --measure sbm|rf|normalized-rf|false-branches|
                                      missed-branches|false-orders|ancestor-descendant|co-clustering|
                                      different-lineage|caset|disc
page       --view auto|transform|consensus
                                      auto is consensus for more than two trees

settled shows only what is firm, and typical is the input that agrees best with the others.
ancestry, a best guess for mutation trees, and the last four measures need the mutation reading.

Every verb
  --json                 print JSON (not page)
  --reading auto|leaf-labelled|mutation
  --burn-in N|N%         drop the first trees of each run
  --thin N               keep one tree in N
  --leave-out 2,5-7      leave out trees, numbered as read lists them
  --group N|NAME         use one group of trees with the same leaves, as read lists them
  --shared-leaves        keep only the leaves that all the trees have
  --columns TITLE=PART,… what the columns of a table beside the trees stand for, such as id=mutation,k=clone
  --collapse LENGTH      dissolve the inner branches that are no longer than this
  --root LEAF            root every tree on this leaf
  --root-first           read parent vectors that fit both as Pairtree's, not SCITE's

  --help  --version`;

const SWITCHES = ["json", "root-first", "shared-leaves", "all-pairs", "help", "version"];
const INPUT_OPTIONS = [
  "json",
  "reading",
  "burn-in",
  "thin",
  "leave-out",
  "group",
  "shared-leaves",
  "root",
  "root-first",
  "columns",
  "collapse",
];
const OPTIONS_OF = {
  serve: ["port"],
  read: INPUT_OPTIONS,
  path: [...INPUT_OPTIONS, "from", "to", "method", "write"],
  matrix: [...INPUT_OPTIONS, "measure"],
  consensus: [
    ...INPUT_OPTIONS,
    "method",
    "level",
    "objective",
    "planner",
    "families",
    "write",
    "all-pairs",
    "runs",
    "reference",
  ],
  runs: [...INPUT_OPTIONS, "level", "write"],
  score: [...INPUT_OPTIONS, "reference", "measure", "write"],
  page: [...INPUT_OPTIONS.filter((name) => name !== "json"), "view", "reference"],
};

type Verb = keyof typeof OPTIONS_OF;

export class Arguments {
  readonly verb: Verb;
  readonly files: readonly string[];
  private readonly values: Readonly<Record<string, unknown>>;

  constructor(args: string[]) {
    const names = [...Object.values(OPTIONS_OF).flat(), ...SWITCHES];
    const options = Object.fromEntries(
      names.map((name) => [name, { type: SWITCHES.includes(name) ? "boolean" : "string" } as const]),
    );
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true, strict: false });
    const [verb = "serve", ...files] = positionals;
    this.values = values.h ? { help: true } : values;
    this.verb = verb as Verb;
    this.files = files;
    if (this.has("help") || this.has("version")) return;

    if (!Object.hasOwn(OPTIONS_OF, verb))
      throw usageError(`There is no verb ${verb}; use read, path, matrix, consensus, runs, score or page`);
    for (const [name, value] of Object.entries(values)) {
      if (!OPTIONS_OF[this.verb].includes(name)) throw usageError(`--${name} is not an option of ${verb}`);
      if (SWITCHES.includes(name) !== (value === true))
        throw usageError(`--${name} ${value === true ? "needs a" : "takes no"} value`);
    }
    if (verb !== "serve" && files.length === 0) throw usageError(`${verb} needs a file, or - for standard input`);
    if (this.has("write") && this.has("json"))
      throw usageError("--write prints the tree alone, so it cannot go with --json");
  }

  has(name: string): boolean {
    return this.values[name] !== undefined;
  }

  /** As the library takes them, which also checks them: `--burn-in 5` is `burnIn: "5"`. */
  get options(): Record<string, never> {
    const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return Object.fromEntries(Object.entries(this.values).map(([name, value]) => [camelCase(name), value as never]));
  }
}

export const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

export function usageError(cause: string): InputError {
  return new InputError(`${cause}. See sbm-explorer --help.`);
}
