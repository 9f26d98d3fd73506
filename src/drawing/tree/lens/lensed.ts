import type { Round } from "../../../core/mcat/mcatSequence.ts";
import type { Folds } from "../cells/folds.ts";
import { MoveScenes } from "../cells/moveScenes.ts";
import { type Layout, layOut, type Scene } from "../cells/scene.ts";
import type { Leg, Timeline } from "../timeline.ts";
import { type Lens, LensMaker } from "./lens.ts";
import type { LensSpan } from "./lensSpans.ts";

/** How a sequence is to be shown. */
export interface LensChoices {
  readonly rounds?: readonly Round[];
  readonly legs?: readonly Leg[];
  /** With this, a lens shows so many rows around the moves. */
  readonly room?: number;
  /** Whether the match of a round stays open instead of contracting. */
  readonly isOpen?: (round: number) => boolean;
  /** One way to fold for the whole sequence, instead of a lens and contraction. */
  readonly folds?: Folds;
}

/** One way to fold the tree on the stage, and the target with it. */
export class Lensed {
  readonly scenes: MoveScenes;
  readonly lens: Lens | undefined;
  private readonly nearest: readonly number[];
  private foldedTarget: { lens?: Lens; layout: Layout } | undefined;

  /**
   * `pieces` is for each leaf the contracted match that it is in. `levels` holds the scale of a tree that is shown
   * whole.
   */
  constructor(
    private readonly timeline: Timeline,
    private readonly choices: LensChoices,
    readonly span: LensSpan,
    readonly pieces: readonly number[],
    levels: number,
  ) {
    const { room, rounds, folds } = choices;
    const maker = !folds && (room !== undefined || rounds) ? new LensMaker(timeline.at(span.start), pieces) : undefined;
    this.nearest = maker?.byNearness(span.focus) ?? [];
    this.lens = maker?.fill(span.focus, this.nearest, room ?? pieces.length);
    const heightAt = (step: number): number => layOut(timeline.at(step), this.lens?.folds).levels;
    const scale = room === undefined ? levels : Math.max(heightAt(span.start), heightAt(span.end));
    this.scenes = new MoveScenes(timeline, span.stretch.goal, folds ?? this.lens?.folds, scale);
  }

  /** The target shows the same leaves, as far as they fit. */
  get target(): { lens?: Lens; layout: Layout } {
    this.foldedTarget ??= this.foldTarget();
    return this.foldedTarget;
  }

  private foldTarget(): { lens?: Lens; layout: Layout } {
    const { lens: own, timeline, span, pieces, choices } = this;
    const ordered = timeline.at(span.stretch.goalStep);
    const isShown = (leaf: number): boolean => own?.folds[leaf] === 1 || Boolean(own?.flagged.has(own.rowLeaves[leaf]));
    const wanted = [...span.focus.leaves, ...this.nearest.filter(isShown)];
    const lens =
      own && new LensMaker(ordered, pieces).fill({ anchors: [], leaves: [] }, wanted, choices.room ?? pieces.length);
    return { lens, layout: layOut(ordered, choices.folds ?? lens?.folds) };
  }
}

/** Whether two lenses fold the stage alike, and the target too. */
export function foldsAlike(a: Lensed, b: Lensed): boolean {
  const isSame = (one?: Lens, other?: Lens): boolean =>
    one?.folds.every((count, leaf) => count === other?.folds[leaf]) ?? true;
  return a === b || (isSame(a.lens, b.lens) && isSame(a.target.lens, b.target.lens));
}

/** The runs of rows of the whole tree that a lens shows leaf by leaf. Runs with only a sliver between them are one. */
export function windowsIn(whole: Scene, { lens, span }: Lensed): { first: number; last: number }[] {
  const named = new Set(span.focus.leaves);
  const windows: { first: number; last: number }[] = [];
  for (const { id, y } of whole.nodes) {
    if (id >= whole.leafCount || !(lens?.folds[id] === 1 || named.has(id))) continue;
    const latest = windows.at(-1);
    if (latest && y - latest.last <= Math.max(3, whole.rows / 40)) latest.last = y;
    else windows.push({ first: y, last: y });
  }
  return windows;
}
