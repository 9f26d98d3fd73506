import { spawnSync } from "node:child_process";

/** Each script reads trees from standard input, and prints a line for each node: its parent's label, a tab, its own. */
const BIOPYTHON = `
import sys
from Bio import Phylo
for tree in Phylo.parse(sys.stdin, "newick"):
    for parent in tree.find_clades():
        for child in parent.clades: print(parent.name or "", child.name or "", sep="\\t")`;
const DENDROPY = `
import sys, dendropy
name = lambda node: (node.taxon.label if node.taxon else node.label) or ""
for tree in dendropy.TreeList.get(data=sys.stdin.read(), schema="newick"):
    for node in tree:
        if node.parent_node: print(name(node.parent_node), name(node), sep="\\t")`;
// ape leaves the quotes on a label.
const APE = `
for (tree in ape::read.tree(text = readLines("stdin"), keep.multi = TRUE)) {
  names <- gsub("^'|'$", "", c(tree$tip.label, tree$node.label, rep("", tree$Nnode)))
  writeLines(paste(names[tree$edge[, 1]], names[tree$edge[, 2]], sep = intToUtf8(9)))
}`;

function program(name, commands, flag, probe, script) {
  const command = () => commands.find((one) => spawnSync(one, [flag, probe]).status === 0);
  return {
    name,
    isInstalled: () => command() !== undefined,
    edgesOf(input) {
      const { stdout, stderr, status } = spawnSync(command(), [flag, script.trim()], { input, encoding: "utf8" });
      if (status !== 0) throw new Error(stderr);
      return stdout.split("\n").filter(Boolean).sort();
    },
  };
}

const PYTHONS = ["python3", "/usr/bin/python3"];

export const NEWICK_PROGRAMS = [
  program("Biopython", PYTHONS, "-c", "import Bio", BIOPYTHON),
  program("DendroPy", PYTHONS, "-c", "import dendropy", DENDROPY),
  program("ape", ["Rscript"], "-e", 'quit(status = system.file(package = "ape") == "")', APE),
];
