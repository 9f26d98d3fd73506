import { clamp } from "../../../core/collections.ts";
import { NONE, type Tree } from "../../../core/tree/tree.ts";
import type { Tone } from "../../marks.ts";
import { Recent } from "../../recent.ts";
import { gestureAt, mix } from "../gesture.ts";
import type { Step, Timeline } from "../timeline.ts";
import type { Folds } from "./folds.ts";
import {
  type Layout,
  layOut,
  type Placed,
  ROOT_STUB,
  type Scene,
  type SceneNode,
  sceneNode,
  stillScene,
  subtreeOf,
} from "./scene.ts";
import { tonesAgainst } from "./tones.ts";

interface AtRest {
  readonly layout: Layout;
  toneOf(node: number): Tone;
}

const STEPS_KEPT = 6;

/** The picture at any position of a timeline. It depends on the position alone, so scrubbing and playing agree. */
export class MoveScenes {
  private readonly recent = new Recent(STEPS_KEPT);
  private readonly levels: number;

  /**
   * With a `target`, branches that it has are quiet and the others are in conflict. `levels` sets the scale where the
   * end is not known yet.
   */
  constructor(
    readonly timeline: Timeline,
    private readonly target?: Tree,
    private readonly folds?: Folds,
    levels?: number,
  ) {
    this.levels = levels ?? Math.max(...[0, timeline.length].map((step) => layOut(timeline.at(step), folds).levels));
  }

  layoutAt(step: number): Layout {
    return this.atRest(step).layout;
  }

  /** `position` counts moves; 2.5 is halfway through the third. */
  at(position: number): Scene {
    const step = Math.floor(clamp(position, 0, this.timeline.length));
    const before = this.atRest(step);
    if (position <= step || step === this.timeline.length)
      return { ...stillScene(before.layout, before.toneOf), hasPassingRoom: true };
    return between(before, this.atRest(step + 1), this.timeline.steps[step], position - step);
  }

  private atRest(step: number): AtRest {
    return this.recent.get(String(step), () => {
      const ordered = this.timeline.at(step);
      return { layout: layOut(ordered, this.folds, this.levels), toneOf: tonesAgainst(ordered, this.target) };
    });
  }
}

function between(before: AtRest, after: AtRest, step: Step, phase: number): Scene {
  const { born, melted } = step;
  const mover = before.layout.standIns?.get(step.mover) ?? step.mover;
  const { glow, lift, glide, during } = gestureAt(phase);
  const origins = withNodeOnEdge(before.layout, after.layout, born, mover);
  const ends = withNodeOnEdge(after.layout, before.layout, melted, mover);
  const placeOf = (id: number): { x: number; y: number } => {
    const [origin, end] = [origins.get(id) as Placed, ends.get(id) as Placed];
    return { x: mix(origin.x, end.x, glide), y: mix(origin.y, end.y, glide) };
  };
  // A node that has melted is part of the edge below it.
  const survivor = [...ends.values()].find(({ parent }) => melted !== NONE && parent === melted)?.id;
  const toneOf = (id: number): Tone =>
    id === born || glide === 1 ? after.toneOf(id === melted ? (survivor ?? id) : id) : before.toneOf(id);
  const destination = placeOf((ends.get(mover) as Placed).parent);

  const nodes = [...origins.values()].map(({ id, parent }): SceneNode => {
    const { x, y } = placeOf(id);
    let from = parent === NONE ? { x: ROOT_STUB, y } : placeOf(parent);
    if (id === mover) {
      const held = glide < 0.5 ? from : destination;
      from = { x: mix(from.x, destination.x, glide), y: mix(held.y, y, lift) };
    }
    const presence = id === born ? during(0.5, 0.84) : id === melted ? 1 - during(0.6, 0.9) : 1;
    return sceneNode({ id, parent, x, y }, from, toneOf, presence);
  });
  const { x: toX, y: toY } = ends.get(mover) as Placed;
  const moving = subtreeOf(before.layout.nodes.values(), mover);
  const isPassed = (id: number): boolean =>
    id < before.layout.leafCount && !moving.has(id) && origins.get(id)?.y !== ends.get(id)?.y;
  return {
    ...before.layout,
    nodes,
    hasPassingRoom: true,
    lit: { top: mover, nodes: moving, glow, lift, passed: new Set([...origins.keys()].filter(isPassed)) },
    landing: { ...destination, toX, toY },
  };
}

/** The nodes of `layout`, with a node that only `other` has put on the edge that it grows out of or melts into. */
function withNodeOnEdge(layout: Layout, other: Layout, extra: number, mover: number): ReadonlyMap<number, Placed> {
  if (extra === NONE) return layout.nodes;
  const children = [...other.nodes.values()].filter(({ id, parent }) => parent === extra && id !== mover);
  const below = layout.nodes.get(children[0].id) as Placed;
  const edgeStart = layout.nodes.get(below.parent)?.x ?? ROOT_STUB;
  const ownX = (other.nodes.get(extra) as Placed).x;
  const x = ownX > edgeStart && ownX < below.x ? ownX : (edgeStart + below.x) / 2;
  return new Map(layout.nodes)
    .set(extra, { id: extra, parent: below.parent, x, y: below.y })
    .set(below.id, { ...below, parent: extra });
}
