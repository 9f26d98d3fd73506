import type { ConsensusStudy } from "../../analysis/consensus/analysis.ts";
import type { Family } from "../../analysis/consensus/families.ts";
import { withHallmarks } from "../../analysis/consensus/families.ts";
import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import { firstMethodFor } from "../../core/consensus/choices.ts";
import { DEFAULT_LEVEL } from "../../core/consensus/settled/level.ts";
import { cellTreeOf } from "../../core/mutation/mutationTree.ts";
import { shown } from "../../wording/shownNames.ts";
import { suitsRootOnTop } from "../tree/cells/projection.ts";
import { drawingOf } from "../tree/drawingOf.ts";
import { defaultOrder, leafRows } from "../tree/leafOrder.ts";
import type { DrawnSet } from "./consensusPlates.ts";
import { consensusPlate, familiesPlate } from "./consensusPlates.ts";
import { svgText } from "./svgText.ts";

/** What the page exports for a study with its usual settings: the consensus or, given several, the families. */
export async function studySvg(
  set: DrawnSet,
  study: ConsensusStudy,
  choice: Required<ConsensusChoice>,
  families: readonly Family[] = [],
): Promise<string> {
  const { counts } = study;
  const model = await study.tree({ ...choice, method: firstMethodFor(set), level: DEFAULT_LEVEL });
  const drawing = drawingOf(set, suitsRootOnTop(shown(set).labels));
  const setting = { ...choice, set, drawing, rows: leafRows(defaultOrder(model)), treeCount: set.trees.length };
  if (families.length > 1) return svgText(familiesPlate(setting, withHallmarks(study.set, families)));
  const tree = await study.tree(choice);
  const supported = { tree, support: counts.support(tree), branches: counts.support(cellTreeOf(tree)) };
  return svgText(consensusPlate(setting, supported, counts.doubts(choice.level)));
}
