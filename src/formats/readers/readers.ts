import type { Reader } from "./common/collector.ts";
import { adjacencyList } from "./edges/adjacencyList.ts";
import { arrowEdges, countedEdges, edgeList } from "./edges/edgeList.ts";
import { graphviz } from "./graphviz/graphviz.ts";
import { json } from "./json/json.ts";
import { commaFree, starTrees } from "./newick/commaFree.ts";
import { scisTree } from "./newick/joinedNames.ts";
import { bracketsInText, looseNewick, plainNewick } from "./newick/newick.ts";
import { nexus } from "./newick/nexus.ts";
import { nameList, otherFormats } from "./otherFiles.ts";
import { bareAdjacency, bareGenotypes, namedMatrix } from "./tables/matrix.ts";
import { newickRows } from "./tables/newickRows.ts";
import { parentTable, untitledPairs } from "./tables/parentTable.ts";
import { phylogicTrees } from "./tables/phylogicNdt.ts";
import { companionTable, driverList } from "./tables/sheets.ts";
import { treeRows } from "./tables/treeRows.ts";
import { damagedParentVectors, parentVectors } from "./vectors/parentVectors.ts";
import { bScite, printedVectors } from "./vectors/printedVectors.ts";
import { xml } from "./xml/xml.ts";

/** Formats that say what they are, by their first characters or by the titles of their columns. */
const SELF_DESCRIBING: readonly Reader[] = [
  json,
  printedVectors,
  otherFormats,
  scisTree,
  newickRows,
  plainNewick,
  xml,
  nexus,
  graphviz,
  countedEdges,
  bScite,
  phylogicTrees,
  treeRows,
  parentTable,
];

/** Rows of bare names or numbers, which any program's statistics could look like too. */
const guessed = (...readers: Reader[]): Reader[] => readers.map((reader) => ({ ...reader, isGuess: true }));

/** The first that recognises a text reads it: what describes itself, then what goes by its shape, then any Newick. */
export const READERS: readonly Reader[] = [
  ...SELF_DESCRIBING,
  ...guessed(arrowEdges),
  companionTable,
  driverList,
  namedMatrix,
  ...guessed(adjacencyList, bareAdjacency, starTrees, parentVectors, bareGenotypes, untitledPairs),
  nameList,
  ...guessed(edgeList),
  commaFree,
  damagedParentVectors,
  ...guessed(bracketsInText),
  looseNewick,
];
