import { pipelineRun } from "../pipelines/joinRuns.ts";
import type { Reader } from "./common/collector.ts";
import { adjacencyList } from "./edges/adjacencyList.ts";
import { arrowEdges, countedEdges, edgeList } from "./edges/edgeList.ts";
import { graphviz } from "./graphviz/graphviz.ts";
import { json } from "./json/json.ts";
import { commaFree, starTrees } from "./newick/commaFree.ts";
import { scisTree } from "./newick/joinedNames.ts";
import { looseNewick, plainNewick } from "./newick/newick.ts";
import { nexus } from "./newick/nexus.ts";
import { nameList, otherFormats } from "./otherFiles.ts";
import { bareAdjacency, bareGenotypes, namedMatrix } from "./tables/matrix.ts";
import { newickRows } from "./tables/newickRows.ts";
import { parentTable, untitledPairs } from "./tables/parentTable.ts";
import { phylogicTrees } from "./tables/phylogicNdt.ts";
import { companionTable, conipherExtras, driverList } from "./tables/sheets.ts";
import { treeRows } from "./tables/treeRows.ts";
import { damagedParentVectors, parentVectors } from "./vectors/parentVectors.ts";
import { bScite, printedVectors } from "./vectors/printedVectors.ts";
import { xml } from "./xml/xml.ts";

/** The first that recognises a text reads it. So the surer a format's signs, the earlier it comes. */
export const READERS: readonly Reader[] = [
  pipelineRun,
  json,
  printedVectors,
  conipherExtras,
  otherFormats,
  scisTree,
  newickRows,
  plainNewick,
  xml,
  nexus,
  graphviz,
  countedEdges,
  arrowEdges,
  bScite,
  phylogicTrees,
  treeRows,
  parentTable,
  companionTable,
  driverList,
  namedMatrix,
  adjacencyList,
  bareAdjacency,
  starTrees,
  parentVectors,
  bareGenotypes,
  untitledPairs,
  nameList,
  edgeList,
  commaFree,
  damagedParentVectors,
  looseNewick,
];
