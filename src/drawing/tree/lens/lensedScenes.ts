import { clamp, sumOf } from "../../../core/collections.ts";
import type { Tree } from "../../../core/tree/tree.ts";
import { NONE } from "../../../core/tree/tree.ts";
import { Recent } from "../../recent.ts";
import { layOut } from "../cells/layout.ts";
import type { Match, Overview, Scene } from "../cells/scene.ts";
import { stillScene } from "../cells/scene.ts";
import { tonesAgainst } from "../cells/tones.ts";
import type { Act } from "../stretches.ts";
import { actsOf, lastMoves, piecesBefore } from "../stretches.ts";
import type { Timeline } from "../timeline.ts";
import type { Lens } from "./lens.ts";
import { Folder } from "./lens.ts";
import type { Staging } from "./lensed.ts";
import { foldsAlike, View, windowsIn } from "./lensed.ts";
import type { Take } from "./lensSpans.ts";
import { Takes } from "./lensSpans.ts";
import type { Folded } from "./morph.ts";
import { morph } from "./morph.ts";

/** What happens within one step, in this order. Only the move is in every step. */
type BeatKind = "contract" | "glide" | "match" | "move" | "reopen";

/** How long each takes, in moves. */
const LENGTHS: Readonly<Record<BeatKind, number>> = { contract: 0.7, glide: 0.55, match: 0.8, move: 1, reopen: 0.7 };
const RESULTS_KEPT = 40;

interface Beat {
  readonly kind: BeatKind;
  readonly from: View;
  readonly to: View;
}

/** A moment of the film: a beat of the move that starts at `step`, and the share of it that is done. */
interface Moment extends Beat {
  readonly step: number;
  readonly share: number;
}

/**
 * A sequence as it is shown: its moves, with the lens gliding and the rounds matching and contracting between them.
 * Every picture depends on the position alone, so playing, scrubbing, export and video agree.
 */
export class Film {
  readonly acts: readonly Act[];
  private readonly takes: Takes;
  private readonly levels: number;
  private latestTarget: { look: string | number; scene: Scene } | undefined;
  private readonly recent = new Recent(RESULTS_KEPT);

  constructor(
    readonly timeline: Timeline,
    readonly staging: Staging = {},
  ) {
    const { rounds, legs, room, folds } = staging;
    this.acts = actsOf(timeline, rounds, legs);
    this.takes = new Takes(
      timeline,
      this.acts,
      room,
      (step, act) => new Folder(timeline.at(step), this.piecesBefore(act.round)),
    );
    const ends = new Set([0, ...this.acts.slice(0, 20).map(({ goalStep }) => goalStep)]);
    this.levels =
      room === undefined ? Math.max(...[...ends].map((step) => layOut(timeline.at(step), folds).levels)) : 1;
  }

  /** `position` counts moves. A whole number shows the move that has just been made. */
  at(position: number): Scene {
    const moment = this.momentAt(position);
    const { kind, step, share, from, to } = moment;
    const pose = kind === "reopen" ? step + 1 : step;
    const scene = this.isMorphing(moment)
      ? this.recent.get(`now ${step} ${kind}`, () => this.morphOfStage(pose, from, to))(share)
      : { ...to.frames.at(kind === "move" ? step + share : pose), flagged: to.lens?.flagged };
    const rowRoom = this.staging.folds ? undefined : (this.staging.room ?? scene.leafCount);
    return { ...scene, rowRoom, match: this.matchAt(moment), overview: this.overviewAt(moment) };
  }

  /** The target, with the same region and the same match. It is the same object for as long as it looks the same. */
  targetAt(position: number): Scene {
    const moment = this.momentAt(position);
    const { kind, step, share } = moment;
    const look = kind === "move" ? `${step} ${share === 0} ${share === 1}` : position;
    if (this.latestTarget?.look !== look) this.latestTarget = { look, scene: this.drawTarget(moment) };
    return this.latestTarget.scene;
  }

  private drawTarget(moment: Moment): Scene {
    const { kind, step, share, from, to } = moment;
    const { goalStep, start } = to.take.act;
    const origin = this.staging.legs ? start : 0;
    const toneOf = this.recent.get(`tones ${goalStep}`, () =>
      tonesAgainst(this.timeline.at(goalStep), this.treeAt(origin)),
    );
    const dressed = (scene: Scene): Scene => ({
      ...scene,
      rowRoom: this.staging.folds ? undefined : (this.staging.room ?? scene.leafCount),
      match: this.matchAt(moment),
    });
    if (this.isMorphing(moment) && from.take.act.goalStep === goalStep) {
      const [before, after] = [from.target as Folded, to.target as Folded];
      return dressed(
        this.recent.get(`target ${step} ${kind}`, () => morph(this.timeline.at(goalStep), before, after, toneOf))(
          share,
        ),
      );
    }
    return dressed({ ...stillScene(to.target.layout, toneOf), flagged: to.target.lens?.flagged });
  }

  /** The act that is on show, whose match is lit or being contracted. */
  actAt(position: number): Act {
    return this.momentAt(position).to.take.act;
  }

  /** Whether the first rounds are on show, which have no moves and pass as one. */
  showsIdleRounds(position: number): boolean {
    return this.isAmongIdleRounds(this.momentAt(position));
  }

  /** The view on the stage, for telling what a pointer is on. */
  viewAt(position: number): View {
    return this.momentAt(position).to;
  }

  /** How long a step takes, in moves. */
  paceOf(step: number): number {
    return step < this.timeline.length ? sumOf(this.beatsOf(step).map(({ kind }) => LENGTHS[kind])) : 1;
  }

  /** The position at which the move that starts at `step` has come so far, from 0 to 1. */
  positionInMove(step: number, share: number): number {
    const beats = this.beatsOf(step).map(({ kind }) => kind);
    const before = sumOf(beats.slice(0, beats.indexOf("move")).map((kind) => LENGTHS[kind]));
    return step + (before + share) / this.paceOf(step);
  }

  private momentAt(position: number): Moment {
    if (position <= 0 || this.timeline.length === 0) {
      const view = this.openingView();
      return { kind: "move", from: view, to: view, step: 0, share: 0 };
    }
    const step = Math.min(Math.ceil(position), this.timeline.length) - 1;
    const beats = this.beatsOf(step);
    // At the very end of a step, rounding must not leave its last beat a hair short.
    if (position >= step + 1) return { ...beats[beats.length - 1], step, share: 1 };
    let time = (position - step) * this.paceOf(step);
    let rank = 0;
    for (; rank < beats.length - 1 && time > LENGTHS[beats[rank].kind]; rank++) time -= LENGTHS[beats[rank].kind];
    return { ...beats[rank], step, share: Math.min(1, time / LENGTHS[beats[rank].kind]) };
  }

  private beatsOf(step: number): readonly Beat[] {
    return this.recent.get(`beats ${step}`, () => {
      const take = this.takes.at(step);
      const { round } = take.act;
      const own = this.viewOf(take, round);
      const opensRound = step === take.act.start && round > 0;
      const beats: Beat[] = [];
      let view =
        step === 0 ? this.openingView() : this.viewOf(this.takes.at(step - 1), this.takes.at(step - 1).act.round);
      const add = (kind: BeatKind, to: View): void => {
        beats.push({ kind, from: view, to });
        view = to;
      };
      if (opensRound && step === 0) add("contract", own);
      else if (opensRound && !this.staging.rounds?.[view.take.act.round].carriedTo)
        add("contract", this.contracted(view));
      if (!foldsAlike(view, own)) add("glide", own);
      if (opensRound) add("match", own);
      add("move", own);
      if (step === this.timeline.length - 1 && round !== NONE) add("reopen", this.viewOf(take, 0));
      return beats;
    });
  }

  /** Nothing is contracted yet, also where the first rounds have no moves. */
  private openingView(): View {
    return this.viewOf(this.takes.at(0), Math.min(0, this.acts[0].round));
  }

  /** The same region, once its round's match has shrunk. */
  private contracted({ take }: View): View {
    const after = { act: take.act, start: take.end, end: take.end, focus: { anchors: [], leaves: take.focus.leaves } };
    return this.viewOf(after, take.act.round + 1);
  }

  /** With the matches before `round` contracted. */
  private viewOf(take: Take, round: number): View {
    const make = (): View => new View(this.timeline, this.staging, take, this.piecesBefore(round), this.levels);
    return this.recent.get(`view ${take.start} ${take.end} ${round}`, make);
  }

  private piecesBefore(round: number): number[] {
    return piecesBefore(this.staging.rounds ?? [], round, this.timeline.start.leafCount, this.staging.isOpen);
  }

  private isAmongIdleRounds({ kind, step, share }: Moment): boolean {
    return step === 0 && this.acts[0].round > 0 && (kind === "contract" || (kind === "move" && share === 0));
  }

  private isMorphing({ from, to, kind, share }: Moment): boolean {
    return kind !== "move" && kind !== "match" && share < 1 && from.lens !== undefined && from !== to;
  }

  private morphOfStage(step: number, from: View, to: View): (share: number) => Scene {
    const [before, after] = [from, to].map(({ lens, frames }) => ({
      lens: lens as Lens,
      layout: frames.layoutAt(step),
    }));
    const ordered = this.timeline.at(step);
    return morph(ordered, before, after, tonesAgainst(ordered, to.take.act.goal));
  }

  /** At the start, or where a leg of a tour ends. */
  private treeAt(step: number): Tree {
    return this.acts.find((act) => act.goalStep === step)?.goal ?? this.timeline.start;
  }

  private matchAt(moment: Moment): Match | undefined {
    const { kind, step, share, from, to } = moment;
    const { act } = to.take;
    if (act.round === NONE || (kind === "glide" && from.take.act !== act)) return undefined;
    const isIdle = this.isAmongIdleRounds(moment);
    const { leaves, travels } = this.recent.get(`match ${act.round} ${isIdle}`, () => {
      const rounds = this.staging.rounds ?? [];
      const shown = isIdle ? rounds.slice(0, act.round) : [rounds[act.round]];
      return {
        leaves: new Set(shown.flatMap((round) => (round.carriedTo ? [] : round.leaves))),
        travels: isIdle ? [] : [...lastMoves(this.timeline, act)],
      };
    });
    const done = kind === "reopen" || (kind === "move" && share === 1) ? step + 1 : step;
    const travellers = new Set(travels.flatMap(([leaf, last]) => (last >= done ? leaf : [])));
    if (kind === "match")
      return { leaves, travellers, glow: Math.min(1, 3 * share), travellersGlow: clamp(4 * share - 2, 0, 1) };
    const glow = kind === "contract" || kind === "reopen" ? Math.min(1, 4 - 4 * share) : 1;
    return { leaves, travellers, glow, travellersGlow: 1 };
  }

  private overviewAt({ kind, step, share, from, to }: Moment): Overview | undefined {
    if (this.staging.room === undefined) return undefined;
    const pose = kind === "reopen" || (kind === "move" && share > 0.5) ? step + 1 : step;
    const whole = this.recent.get(`whole ${pose} ${to.take.act.goalStep}`, () => {
      const ordered = this.timeline.at(pose);
      return stillScene(layOut(ordered), tonesAgainst(ordered, to.take.act.goal));
    });
    const windowsOf = (view: View, opacity: number): Overview["windows"] =>
      windowsIn(whole, view).map((rows) => ({ ...rows, opacity }));
    return {
      whole,
      windows: kind === "glide" ? [...windowsOf(from, 1 - share), ...windowsOf(to, share)] : windowsOf(to, 1),
    };
  }
}
