import type { Reader } from "./common/collector.ts";
import { countedEdges, edgeList } from "./edges/edgeList.ts";
import { graphviz } from "./graphviz/graphviz.ts";
import { commaFree, starTrees } from "./newick/commaFree.ts";
import { looseNewick, plainNewick } from "./newick/newick.ts";
import { nexus } from "./newick/nexus.ts";
import { nameList, otherFormats } from "./otherFiles.ts";
import { bareAdjacency, bareGenotypes, namedMatrix } from "./tables/matrix.ts";
import { parentTable, untitledPairs } from "./tables/parentTable.ts";
import { treeRows } from "./tables/treeRows.ts";
import { damagedParentVectors, parentVectors } from "./vectors/parentVectors.ts";
import { xml } from "./xml/xml.ts";

/** The first that recognises a text reads it. So the surer a format's signs, the earlier it comes. */
export const READERS: readonly Reader[] = [
  otherFormats,
  plainNewick,
  xml,
  nexus,
  graphviz,
  countedEdges,
  treeRows,
  parentTable,
  namedMatrix,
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
