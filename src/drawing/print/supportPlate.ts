import type { Judging } from "../../analysis/judging.ts";
import type { BranchVotes } from "../../core/consensus/support/votes.ts";
import { describeSupport, explainSupport } from "../../wording/describeSupport.ts";
import { baseName, counted } from "../../wording/words.ts";
import { printedTree, type StillTree } from "../tree/stillTree.ts";
import type { Plate } from "./plate.ts";

/** A given tree with the inputs' support. `tree` is its picture. */
export function supportPlate(judging: Judging, votes: readonly BranchVotes[], tree: StillTree): Plate {
  return {
    ...printedTree(tree),
    title: `${baseName(judging.record.name)}, with the support of ${counted(judging.voters.length, "tree")}`,
    notes: [describeSupport(judging, votes), explainSupport(judging)],
    provenance: judging.provenance,
  };
}
