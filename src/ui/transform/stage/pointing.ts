import { clamp } from "../../../core/collections.ts";
import { pairedBrackets } from "../../../drawing/tree/cells/brackets.ts";
import type { Layout } from "../../../drawing/tree/cells/layout.ts";
import type { Scene, SceneNode } from "../../../drawing/tree/cells/scene.ts";
import type { LensedScenes } from "../../../drawing/tree/lens/lensedScenes.ts";

/** A node that is pointed at and the one that it is paired with, for as long as the position stays. */
export interface PointedBracket {
  readonly position: number;
  readonly now?: number;
  readonly target?: number;
}

function pairOf(film: LensedScenes, position: number, side: "now" | "target", node: number): PointedBracket {
  const { timeline, choices: staging } = film;
  const stretch = film.stretchAt(position);
  const step = clamp(Math.floor(position), stretch.start, stretch.end);
  const pairs = pairedBrackets(timeline, stretch, staging.rounds?.[stretch.round], step);
  const view = film.lensedAt(position);
  const drawn = ({ standIns }: Layout, partner: number | undefined): number | undefined =>
    partner === undefined ? undefined : (standIns?.get(partner) ?? partner);
  if (side === "now") return { position, now: node, target: drawn(view.target.layout, pairs.get(node)) };
  const [partner] = [...pairs].find(([, target]) => target === node) ?? [];
  return { position, target: node, now: drawn(view.scenes.layoutAt(step), partner) };
}

/** Pointing at a bracket lights it and its partner. A click on a flagged node opens it. */
export function pointAt(
  {
    pointed,
    setPointed,
    open,
  }: { pointed?: PointedBracket; setPointed(pointed: PointedBracket | undefined): void; open(round: number): void },
  { film, position, scene, side }: { film: LensedScenes; position: number; scene: Scene; side: "now" | "target" },
): (node: SceneNode | undefined, isPress: boolean) => void {
  return (node, isPress) => {
    if (node && isPress && scene.flagged?.has(node.id)) open(film.lensedAt(position).pieces[node.id]);
    const bracket = node && node.id >= scene.leafCount && !scene.landing ? node.id : undefined;
    if (bracket === undefined) setPointed(undefined);
    else if (pointed?.position !== position || pointed[side] !== bracket)
      setPointed(pairOf(film, position, side, bracket));
  };
}
