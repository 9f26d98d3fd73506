// What is said of the trees as a whole, of the selection, and of a result.

import { asSubject, counted, listed, shortened } from "../words.ts";
import { alert, info, type Subjects, warning } from "./rows.ts";

type Names = Required<Subjects>["names"];

const brief = (names: Names): string => listed(names.map((name) => shortened(String(name), 30)));

const fileNames = (paths: Names): string =>
  listed(
    paths.map((path) => shortened(String(path).replace(/^.*\//s, ""), 40)),
    5,
  );

type Pairs = readonly (readonly [string, string])[];

const spellings = (pairs: Pairs, most: number): string =>
  pairs
    .slice(0, most)
    .map(([from, to]) => `“${shortened(from)}” for “${shortened(to)}”`)
    .join(", ") + (pairs.length > most && most > 1 ? " and more" : "");

const passedOver = (paths: Names): string => `Passed over, as neither trees nor their companions: ${fileNames(paths)}`;

const OF_FILES = {
  /** Saved work up to version 5 holds its notes as finished sentences. */
  earlier: info<{ sentence: string }>(({ sentence }) => sentence.replace(/\.$/, "")),
  foreign: info(({ names }) => passedOver(names)),
  "not-gene-names": warning(
    ({ names }) => `${passedOver(names)}. To name numbered mutations, open a .geneNames file with one name for each`,
  ),
  oversized: warning(({ names }) => `Passed over, as larger than the limit of 100 MB: ${fileNames(names)}`),
  "not-needed": info<{ program: string }>(
    ({ program, names }) => `Read as the output of ${program}. Passed over, as not needed: ${fileNames(names)}`,
  ),
  strays: warning(
    ({ names }) =>
      `Passed over, as unlike the trees: ${fileNames(names)}. If that is a file of trees, open it alone, or put “tree” in its name`,
  ),
  // These three quote the message of an error, which names the place.
  fault: warning<{ message: string }>(({ message }) => message.replace(/\.$/, "")),
  "faulty-file": warning<{ message: string }>(({ message }) => `${message} It was passed over`),
  "faulty-tree": warning<{ message: string }>(({ message }) => `${message} That tree was left out`),
  folders: warning<{ isByMethod: boolean; methods: Names; replicates: Names }>(
    ({ isByMethod, methods, replicates }) => {
      const [own, other] = [`method (${listed(methods, 4)})`, `replicate (${listed(replicates)})`];
      return `Each folder was taken for a ${isByMethod ? own : other}, and each name in it for a ${isByMethod ? other : own}`;
    },
  ),
};

const OF_READING = {
  "mutation-reading": warning<{ method?: string }>(
    ({ method }) =>
      `The trees were read as mutation trees, since ${method ? `the ${method} method was asked for` : "gene names were opened with them"}. If they are not, use the leaf-labelled reading`,
  ),
  "inner-labels": warning(
    ({ names }) =>
      `Inner labels${names.length > 0 ? ` (${brief(names)})` : ""} were read as annotations. If they are mutations, use the mutation reading`,
  ),
  "generated-names": warning(
    ({ names }) => `Generated names of inner nodes are not mutations, and were not used: ${listed(names)}`,
  ),
  "sampled-ancestors": warning(
    ({ names }) =>
      `A name on a node with one child was read as a sampled ancestor, and made a leaf beside that child: ${brief(names)}`,
  ),
  "single-clones": warning(({ names }) => `A single clone is no tree to compare, so it was set aside: ${brief(names)}`),
  "partly-weighted": warning(
    ({ names }) =>
      `The trees of ${listed(names.map((name) => name || "the pasted text"))} have no weights, and weigh 1 each beside those that have`,
  ),
};

const OF_SELECTION = {
  "sorted-list": warning(
    ({ names }) => `A list that is sorted by probability has no burn-in, so none was dropped from ${listed(names)}`,
  ),
  ties: alert(
    ({ names, count }: { names: Names; count: number }) => {
      const trees = names.length === 1 ? `${shortened(String(names[0]))} has` : `${counted(names.length, "tree")} have`;
      return `${asSubject(trees)} ${counted(count, "inner branch", "inner branches")} of length 0, or without a length. Programs make those up to resolve ties, and they count as differences`;
    },
    () => ({ change: { collapse: 0 }, button: "Collapse them", advice: (flags) => `To collapse them, use ${flags}.` }),
  ),
  "all-collapsed": alert(
    "Every inner branch is collapsed. That went by their lengths; to drop weak branches, give a least support instead",
  ),
  "no-support": alert("No branch has a support in percent, so none was dropped as weak"),
  "only-cell-trees": warning(
    ({ names }) => `${listed(names)} applies only to cell trees, and these are mutation trees`,
  ),
  "roots-differ": alert(
    ({ gain, of, isPair, areUnrooted }: { gain: number; of: number; isPair: boolean; areUnrooted: boolean }) => {
      if (gain === of) return "These are one tree, written from different roots";
      const part = isPair
        ? `${gain} of the ${of} branches that differ`
        : `about ${Math.max(1, Math.round((20 * gain) / of)) * 5}% of their difference`;
      return `These trees ${areUnrooted ? "look" : "may be"} unrooted, and where their roots lie accounts for ${part}`;
    },
    () => ({
      change: { unrooted: true },
      button: "Root them alike",
      advice: (flags) => `To root them alike, use ${flags}.`,
    }),
  ),
  patchy: alert(
    ({ shared, of }: { shared: number; of: number; fullest: string }) =>
      `The trees lack different leaves, and ${shared === 0 ? "none" : `only ${shared}`} of the ${of.toLocaleString("en")} ${shared > 1 ? "are" : "is"} in all of them, which is too few for a consensus. They can still show their support on one tree, such as a species tree`,
    ({ fullest }) => ({
      change: { reference: fullest },
      button: "Judge the fullest tree",
      advice: (flags) => `For that, use the support verb, as with ${flags}.`,
    }),
  ),
  "outgroup-not-apart": alert(
    ({ names }) =>
      `No branch of ${brief(names)} parts the outgroup from the rest, so the smallest side that holds it was taken`,
  ),
  "names-match": alert(
    ({ pairs }: { pairs: Pairs }) =>
      `${counted(pairs.length, "name is", "names are")} spelt in two ways, such as ${spellings(pairs, 1)}`,
    () => ({ change: { matchNames: true }, button: "Match them", advice: (flags) => `To match them, use ${flags}.` }),
  ),
  "names-near": alert(
    ({ pairs }: { pairs: Pairs; earlier: Pairs }) =>
      `${counted(pairs.length, "name differs", "names differ")} by only a letter or two between the trees, and may be misspelt: ${spellings(pairs, 50)}`,
    ({ pairs, earlier }) => ({
      change: { renames: [...earlier, ...pairs] },
      button: "Match them",
      advice: () => "To match them, list them in a table of two columns for --rename.",
    }),
  ),
  "nothing-renamed": warning(
    "No leaf has a name that is in the first column of the table of names, so none was renamed",
  ),
};

const OF_SCORES = {
  "no-reference": warning<{ group?: string; referenceCount: number }>(({ group = "This set", referenceCount }) => {
    const lack =
      referenceCount === 0 ? "no reference" : `${counted(referenceCount, "tree")} as its reference, which must be one`;
    return `${group} has ${lack}, so it was not scored`;
  }),
  "run-missing": warning<{ run: string }>(({ run, names }) => `There is no tree of ${run} for ${listed(names, 10)}`),
  "not-scored": warning<{ message: string }>(
    ({ message, names }) => `Not scored: ${listed(names)}. ${message.replace(/\.$/, "")}`,
  ),
  "scored-in-part": warning(
    ({ names }) => `Scored only on the names that they share with the reference: ${listed(names)}`,
  ),
};

export const DATASET_NOTES = { ...OF_FILES, ...OF_READING, ...OF_SELECTION, ...OF_SCORES };
