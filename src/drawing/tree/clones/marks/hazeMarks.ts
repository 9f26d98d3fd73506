import { clamp, groupBy } from "../../../../core/collections.ts";
import type { OtherEdge } from "../../../../core/consensus/findings/cloud.ts";
import type { Mark } from "../../../marks.ts";
import { stroked } from "../../../marks.ts";
import { opacityOfShade, shadeOf } from "../../shades.ts";
import type { CloneView } from "../cloneView.ts";
import { ClonePaths } from "./clonePaths.ts";

/** The other parents of each clone, as bows that are darker the more inputs have them. */
export function hazeMarks(view: CloneView, edges: readonly OtherEdge[]): Mark[] {
  if (edges.length === 0) return [];
  const paths = new ClonePaths(view);
  const boxOf = new Map(view.scene.boxes.flatMap((box) => box.leaves.map((leaf) => [leaf, box] as const)));
  // Commonest first, so that of several edges between two boxes the commonest is drawn.
  const bows = new Map<string, { d: string; shade: number }>();
  for (const { parent, leaf, share } of edges) {
    const [from, to] = [boxOf.get(parent), boxOf.get(leaf)];
    if (!from || !to || from === to || bows.has(`${from.node} ${to.node}`)) continue;
    bows.set(`${from.node} ${to.node}`, { d: paths.arc(from, to), shade: shadeOf(share) });
  }
  return [...groupBy(bows.values(), ({ shade }) => shade)].map(([shade, alike]) =>
    stroked(`haze ${shade}`, alike.map(({ d }) => d).join(""), "haze", clamp((shade * view.font) / 36, 0.8, 4), {
      class: "haze",
      "stroke-opacity": opacityOfShade(shade + 2),
    }),
  );
}
