// What a reader says of one file. The file's name goes before these words.

import { counted, listed, shortened } from "../words.ts";
import { info, someOf, warning } from "./rows.ts";

const isOne = ({ length }: readonly unknown[]): boolean => length === 1;

const OF_ANY_FORMAT = {
  "lines-skipped": warning<{ lines: readonly number[] }>(({ lines }) =>
    isOne(lines)
      ? `line ${lines[0]} was skipped: it is not a tree`
      : `lines ${someOf(lines)} were skipped: they are not trees`,
  ),
  "cut-off": warning("the last tree is cut off and was left out"),
  "not-utf-8": warning("not UTF-8, so it was read as Windows-1252; check accented labels"),
  "wrong-encoding": warning<{ declared: string }>(
    ({ declared }) => `it declares the encoding ${declared}, but is UTF-8 and was read as that`,
  ),
  likelihoods: info("likelihoods are not weights, and serve only to compare runs"),
  "open-boxes": warning("the boxes marked as open are no clones, but a tree here can only hold them as such"),
  "marked-unrooted": info(({ names, files }) => {
    const trees = files.length > 1 ? "their trees" : `trees ${listed(names)}`;
    const said =
      isOne(names) && isOne(files)
        ? `tree ${names[0]} is marked unrooted and is read as rooted where it was written`
        : `${trees} are marked unrooted and are read as rooted where they were written`;
    return `${said}. SBM compares rooted trees; you can root them alike, or on an outgroup`;
  }),
  "guessed-sorting": warning<{ title: string; isMethod: boolean }>(
    ({ title, isMethod }) =>
      `it is a guess that the column ${shortened(title)} names each tree's ${isMethod ? "method" : "replicate"}`,
  ),
  "several-supports": info("its branches have several support values, such as 80.5/95, and the last was used"),
  "support-counts": warning(
    "its support values pass 100, so they are counts of an unknown total. They are shown, but no branch counts as weak or strong",
  ),
  resumed: warning<{ count: number }>(
    ({ count }) => `the run was resumed from an earlier state, so later copies replace ${counted(count, "tree")}`,
  ),
  "repeated-mutations": warning(({ names }) => {
    const shown = names.map((name) => shortened(String(name), 30));
    const said = isOne(names) ? `the label ${shown[0]} names` : `the labels ${listed(shown)} each name`;
    return `${said} two nodes or more of one tree; the earliest keeps the name, and the others are numbered, as in ${shown[0]} (2)`;
  }),
};

const OF_NEWICK_AND_NEXUS = {
  "no-outer-brackets": warning("the outer brackets were missing, and were assumed"),
  "wrapped-labels": warning("lines were wrapped in the middle of a label, and were joined"),
  "count-skipped": warning<{ announced: number; found: number }>(
    ({ announced, found }) =>
      `the number ${announced} on the first line was skipped: ${counted(found, "tree")} followed`,
  ),
  "negative-weights": warning(
    "negative weights are taken for log-likelihoods, which are not weights, and were not used",
  ),
  "mutations-in-comments": warning("mutations are read from labels, not from comments with this field"),
  "outside-trees-block": warning("trees and networks outside a TREES block left out"),
  "unknown-commands": warning("unknown commands among the trees skipped"),
  "has-cell-tree": warning("the leaf-labelled reading takes the tree of the cells"),
};

const OF_GRAPHS = {
  "repeated-edges": warning("edges given twice count once"),
  "unjoined-nodes": warning("not joined to the tree, so left out"),
  "unlabelled-leaves": warning("leaves without a label left out"),
  "trees-without-edges": warning("trees without edges left out"),
  "tree-without-edges": warning("a tree without edges was left out"),
  "undirected-links": warning("the graph is undirected; each link's source was taken for the parent"),
  "undirected-edges": warning("the graph is undirected, so the first node of each edge was taken for the parent"),
  "backward-arrows": warning(
    "some arrows are drawn backwards (dir=back); the first node of each edge was taken for the parent",
  ),
  "invisible-edges": warning("invisible edges left out"),
  ports: warning("read as ports of a node, so write them in quotes if they are names"),
  captions: warning("captions not used"),
  "side-labels": warning("labels beside nodes and edges not used"),
  "edge-labels": warning("labels on edges not used"),
  "cell-counts": warning("read as cell counts, not as mutations"),
  "shared-samples": warning("the samples, which hang under several clones, were left out"),
  "cell-with-two-parents": warning<{ cell: string }>(
    ({ cell }) => `the attached cells were left out, because ${cell} has two parents`,
  ),
  "cells-at-leaves": warning("the mutations are on the edges, so the cells at the leaves were left out"),
  "node-numbers": warning("the mutations are on the edges, so node numbers were not used"),
  "count-differs": warning<{ announced: number; found: number }>(
    ({ announced, found }) => `the headers announce ${counted(announced, "tree")}, but ${found} follow`,
  ),
  "third-column": warning("the numbers in the third column were not used"),
  "edge-attributes": warning("the attributes of the edges were not used"),
  "one-clone": warning("read as one clone, not as several children"),
  "adjacency-list": warning("read as an adjacency list: on each line a node, and then its children"),
  "frequencies-without-sample": warning("frequencies that lack a sample were not used"),
  "frequency-bounds": warning("the frequencies were taken for cancer cell fractions, midway between f- and f+"),
};

const OF_XML = {
  "elements-unused": warning("elements not used"),
  "labels-beside-taxa": warning("leaves are called by their taxa, so their own labels were not used"),
  "further-names": warning("further names of a clade not used"),
  "empty-phylogeny": warning("a phylogeny without clades was left out"),
};

const WEIGHT_FLAWS = {
  varies: "the rows of one tree differ in it",
  density: "its numbers are no shares or counts",
  sparse: "most trees have no number in it",
};

const ROOT_FIRST = "the root first, as Pairtree has it";
const ROOT_LAST = "the root last, as SCITE has it";
const fitsBoth = (taken: string, other: string): string =>
  `these parent vectors fit two conventions, and were read with ${taken}; they make other trees with ${other}`;

const OF_ROWS_AND_MATRICES = {
  "columns-unused": info("columns not used"),
  "long-rows": warning("rows with more fields than the header left out"),
  "guessed-titles": warning<{ title: string }>(
    ({ title }) => `the first line was taken for titles, and ${title} for the parents`,
  ),
  "weight-column": info<{ title: string }>(
    ({ title }) => `the column ${title || "of numbers"} gives the trees their weights`,
  ),
  "no-weight-column": warning<{ title: string; flaw: keyof typeof WEIGHT_FLAWS }>(
    ({ title, flaw }) => `the column ${title} gives no weights, since ${WEIGHT_FLAWS[flaw]}`,
  ),
  "average-weights": warning("trees without a number there weigh as an average one"),
  "log-densities": warning("the column of posteriors holds log densities, which are no weights"),
  "absent-mutations": warning("mutations with the parent -2 left out of their tree"),
  "mutations-in-no-cell": warning("mutations in no cell left out"),
  "not-in-tree": warning<{ unused: string }>(
    ({ unused, names }) => `not in the tree are the ${unused}: ${someOf(names)}`,
  ),
  "conflict-free-matrix": warning("read as a conflict-free matrix, with the mutations in its columns"),
  "adjacency-matrix": warning("read as an adjacency matrix, with its nodes numbered from 0"),
  transposed: warning("the parents were read from the columns, since only that makes a tree"),
  "odd-entries": warning<{ value: string }>(
    ({ value }) => `every entry but 0 was read as an edge, and values such as ${shortened(value)} were not used`,
  ),
  "root-first": warning("read as parent vectors with the root first, as node 0"),
  "root-first-chosen": warning(fitsBoth(ROOT_FIRST, ROOT_LAST)),
  "root-last-assumed": warning(fitsBoth(ROOT_LAST, ROOT_FIRST), () => ({
    change: { rootFirst: true },
    button: "Read with the root first",
    advice: (flags) => `To read them so, use ${flags}.`,
  })),
};

const OF_PIPELINES = {
  "read-with": info<{ program?: string; others: readonly string[] }>(
    ({ program, others }) => `read ${program ? `as trees of ${program}, ` : ""}together with ${listed(others)}`,
  ),
  "companion-not-needed": warning<{ what: string }>(({ what }) => `this is ${what}, and is not needed`),
  "companion-without-run": warning<{ what: string; partner: string }>(
    ({ what, partner }) =>
      `this is ${what}, but was not used, since no one run is sure to be its own; open it with its own ${partner}, named alike`,
  ),
  "numbered-clones": warning<{ mutationFile: string; frequencyFile?: string }>(
    ({ mutationFile, frequencyFile }) =>
      `the clones are only numbers; add ${mutationFile} for their mutations${frequencyFile ? `, and ${frequencyFile} for their frequencies` : ""}`,
  ),
  "phyclone-numbers": warning(
    "PhyClone numbers the clones afresh in each tree, so equal numbers need not be equal clones; add each tree's own table of results before comparing them",
  ),
  "phyclone-alone": warning(
    "if this is PhyClone's tree, add its table of results for the mutations and frequencies of the clones",
  ),
  "pairtree-numbers": warning(
    "Pairtree's clones are only numbered here; add its params.json and .ssm for their mutations",
  ),
  "mutation-ids": warning<{ wanted: string }>(
    ({ wanted }) => `the mutations go by their ids; add the run's ${wanted} for their names`,
  ),
  "shared-names": warning("mutations that share a name have their ids added"),
  garbage: warning("mutations that the run left out as garbage"),
  "may-be-reordered": warning(
    "if plottree ran with --reorder-subclones, the clones have the wrong mutations here; to check that, open the run's results.npz too",
  ),
  reordered: warning("plottree renumbered the clones, so they were matched to the run's by their frequencies"),
  "phi-by-purity": info("phi was divided by each sample's purity, to give cancer cell fractions"),
  "prevalences-by-purity": info(
    "cellular prevalences were divided by each sample's purity, to give cancer cell fractions",
  ),
  "frequencies-too-large": warning(
    "its frequencies were left out, since with them there is more than 100 MB to read, which is the limit",
  ),
  doublets: warning("doublets are not counted among the cells"),
  "repeated-genes": warning(
    ({ names }) => `${listed(names)} named more than one mutation, so their numbers were added`,
  ),
  "one-name-short": warning<{ mutation: number; name: string }>(
    ({ mutation, name }) =>
      `it is one name short, as infSCITE's lists are, so mutation ${mutation} is called “${name}”`,
  ),
  "names-unused": warning("the names were not used: the leaves are not numbered mutations"),
};

export const FORMAT_NOTES = {
  ...OF_ANY_FORMAT,
  ...OF_NEWICK_AND_NEXUS,
  ...OF_GRAPHS,
  ...OF_XML,
  ...OF_ROWS_AND_MATRICES,
  ...OF_PIPELINES,
};
