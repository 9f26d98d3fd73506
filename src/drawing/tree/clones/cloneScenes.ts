import { clamp, range } from "../../../core/collections.ts";
import type { CloneStep } from "../../../core/mutation/cloneSteps.ts";
import { type MutationTree, mutationTreeOf } from "../../../core/mutation/mutationTree.ts";
import type { Annotations } from "../../../core/tree/annotations.ts";
import type { Units } from "../../../core/tree/tree.ts";
import { grownFont, type Size } from "../../marks.ts";
import { Recent } from "../../recent.ts";
import { gestureAt, mix } from "../gesture.ts";
import type { Staging, Steps } from "../playedSequence.ts";
import type { Timeline } from "../timeline.ts";
import { type Extent, enclosing, layOutClones, type Shape } from "./cloneLayout.ts";
import { type CloneScene, stillClones } from "./cloneScene.ts";
import { detoursOf } from "./detours.ts";
import { type DrawnClones, drawnClones, type Looks, looksAgainst } from "./drawnClones.ts";
import { fitShape, fontFor } from "./fitShape.ts";
import { type FramedScene, framed, type StillSource } from "./framedScene.ts";
import { glide, type Travellers, travellersOf } from "./glide.ts";
import type { Turn } from "./tidyColumn.ts";

/** The mutation trees of a sequence. */
export class CloneTimeline {
  readonly steps: readonly CloneStep[];
  readonly timeline: Timeline;
  readonly start: MutationTree;
  readonly target: MutationTree;
  readonly annotations?: Annotations;
  private readonly dashed: NonNullable<Steps["dashed"]>;

  constructor(
    { cloneSteps: steps, timeline, start, target, annotations, dashed = [] }: Steps,
    readonly units: Units,
  ) {
    this.steps = steps;
    this.timeline = timeline;
    this.start = mutationTreeOf(start);
    this.target = mutationTreeOf(target);
    this.annotations = annotations;
    this.dashed = dashed;
  }

  /** The tree after `step` steps, marked against `other`. It holds only until the next call, as `Timeline.at` does. */
  at(step: number, other: MutationTree = this.target): StillSource {
    const tips = this.start.tips.slice();
    for (let done = 0; done < step; done++) for (const leaf of this.steps[done].flips) tips[leaf] ^= 1;
    const ordered = this.timeline.at(Math.min(step, this.timeline.length));
    const compared = looksAgainst(ordered, tips, other);
    // On the way, a box is open if it is so at either end, and an edge loose if it is so at both.
    const [start, target] = this.dashed;
    const ends = step === 0 ? [start] : step === this.steps.length ? [target] : [start, target];
    const looks: Looks = (node) => {
      const leaves = node < ordered.leafCount ? [node] : ordered.children[node].filter((child) => tips[child] === 0);
      const holdsAll = (box: readonly number[]): boolean =>
        leaves.length > 1 && leaves.every((leaf) => box.includes(leaf));
      return {
        ...compared(node),
        isOpen: ends.some((end) => end?.open?.some(holdsAll)),
        isLoose: ends.every((end) => end?.loose?.some((leaf) => leaves.includes(leaf))),
      };
    };
    return { ordered, tips, looks };
  }

  /** One of the leaves that travel in a step; nothing where there is no such step. */
  leafMovedBy(step: number): number | undefined {
    const taken: CloneStep | undefined = this.steps[step];
    if (!taken || "reordering" in taken) return taken?.flips[0];
    return taken.move.subject.leaves[0] ?? taken.move.subject.ancestorOf;
  }

  drawnAt(step: number): DrawnClones {
    const { ordered, tips } = this.at(step);
    return drawnClones(ordered, tips);
  }
}

interface AtRest {
  readonly scene: CloneScene;
  /** What moves in the step that starts here. */
  readonly travellers?: Travellers;
}

const STEPS_KEPT = 12;
/**
 * So many clones, over all the steps that are sampled to choose a sequence's shape, and to find the room that it
 * needs.
 */
const CLONES_FOR_SHAPE = 400;
const CLONES_FOR_EXTENT = 2000;
/** As shares of the type size asked for: the one to reach, and the one below which the frame follows the move instead. */
const GOOD_FONT = 0.72;
const LEAST_FONT = 0.55;
/** Boxes leave more white space than rows do, so a small tree may be larger than the type size asked for. */
const LARGEST_FONT = 1.2;

/** The picture at any position of a `CloneTimeline`, in one frame. It depends on the position alone. */
export class CloneScenes {
  /** Whether the whole tree is too small to read in this frame. */
  readonly isCrowded: boolean;
  private readonly shape: Shape;
  private readonly extent: Extent;
  private readonly recent = new Recent(STEPS_KEPT);

  constructor(
    private readonly clones: CloneTimeline,
    private readonly size: Size,
    private readonly fontSize: number,
    { showsAllNames = false, isUnframed = false, isWhole = false }: Partial<Staging> = {},
  ) {
    const { units, annotations, steps, timeline } = clones;
    const untouched = timeline.untouchedNodes();
    const sample = (mostClones: number): DrawnClones[] => {
      const gaps = clamp(Math.floor(mostClones / units.length), 1, Math.max(1, steps.length));
      return range(gaps + 1).map((rank) => clones.drawnAt(Math.round((rank * steps.length) / gaps)));
    };
    const fitting = { units, annotations, goodFont: GOOD_FONT * fontSize, isSteady: (node: number) => untouched[node] };
    // A close-up of a tree in several columns would show pieces that do not belong together.
    const room = isUnframed && !isWhole ? { ...size, height: 1e6 } : size;
    this.shape = fitShape(sample(CLONES_FOR_SHAPE), room, { ...fitting, showsAllNames });
    this.extent = enclosing(sample(CLONES_FOR_EXTENT).map((drawn) => layOutClones(drawn, clones, this.shape).extent));
    this.isCrowded = fontFor(this.extent, size) < LEAST_FONT * fontSize;
  }

  /** `position` counts steps. With `follows`, a crowded tree is shown legibly around the move rather than whole. */
  at(position: number, follows = true): FramedScene {
    const { length } = this.clones.steps;
    const step = Math.floor(clamp(position, 0, length));
    const phase = step < length ? Math.max(0, position - step) : 0;
    const scene = phase > 0 ? this.during(step, phase) : this.atRest(step).scene;
    const extent = enclosing([this.extent, scene.extent]);
    if (!this.isCrowded || !follows) return framed(scene, extent, this.fontFor(extent), this.size);
    return framed(scene, extent, GOOD_FONT * this.fontSize, this.size, this.focusAt(step, phase));
  }

  private fontFor(extent: Extent): number {
    return Math.min(LARGEST_FONT * grownFont(this.fontSize, this.size), fontFor(extent, this.size));
  }

  private during(step: number, phase: number): CloneScene {
    const [before, after] = [this.atRest(step), this.atRest(step + 1)];
    const ends = [before.scene, after.scene, before.travellers as Travellers] as const;
    const detours = this.recent.get(`detours ${step}`, () => detoursOf(...ends, this.inView(before.scene)));
    return glide(...ends, gestureAt(phase), detours);
  }

  /** What the frame holds when it shows a scene whole, or can follow a move to. */
  private inView(scene: CloneScene): Extent {
    const extent = enclosing([this.extent, scene.extent]);
    if (this.isCrowded) return extent;
    const { font, origin } = framed(scene, extent, this.fontFor(extent), this.size);
    const [left, top] = [-origin.x / font, -origin.y / font];
    return { left, top, right: left + this.size.width / font, bottom: top + this.size.height / font };
  }

  /** Goes from where the last move ended to this one while that lights up, and then travels with it. */
  private focusAt(step: number, phase: number): Turn {
    const moverAt = (of: number, when: number): Turn => this.during(of, when).boxes.find((box) => box.isLit) as Turn;
    if (this.clones.steps.length === 0) return { x: 0, y: 0 };
    const resting = step === 0 ? moverAt(0, 0) : moverAt(step - 1, 1);
    if (phase === 0) return resting;
    const mover = moverAt(step, phase);
    const share = gestureAt(phase).during(0, 0.28);
    return { x: mix(resting.x, mover.x, share), y: mix(resting.y, mover.y, share) };
  }

  private atRest(step: number): AtRest {
    return this.recent.get(String(step), () => {
      const { ordered, tips, looks } = this.clones.at(step);
      const drawn = drawnClones(ordered, tips);
      const next = this.clones.steps[step];
      return {
        scene: stillClones(layOutClones(drawn, this.clones, this.shape), looks),
        travellers: next && travellersOf(next, (node) => drawn.children.get(node) ?? []),
      };
    });
  }
}
