import { clamp, sumOf } from "../../../core/collections.ts";
import { NONE, type Tree } from "../../../core/tree/tree.ts";
import { Recent } from "../../recent.ts";
import { layOut, type Match, type Overview, type Scene, stillScene } from "../cells/scene.ts";
import { tonesAgainst } from "../cells/tones.ts";
import { lastMoves, piecesBefore, type Stretch, stretchesOf, type Timeline } from "../timeline.ts";
import { type Lens, LensMaker } from "./lens.ts";
import { foldsAlike, type LensChoices, Lensed, windowsIn } from "./lensed.ts";
import { type LensSpan, LensSpans } from "./lensSpans.ts";
import { type Folded, morph } from "./morph.ts";

/** What happens within one step, in this order. Only the move is in every step. */
type PhaseKind = "contract" | "glide" | "match" | "move" | "reopen";

/** How long each takes, in moves. */
const LENGTHS: Readonly<Record<PhaseKind, number>> = { contract: 0.7, glide: 0.55, match: 0.8, move: 1, reopen: 0.7 };
const RESULTS_KEPT = 40;

interface Phase {
  readonly kind: PhaseKind;
  readonly from: Lensed;
  readonly to: Lensed;
}

/** A phase of the move that starts at `step`, and the share of it that is done. */
interface PhaseAt extends Phase {
  readonly step: number;
  readonly share: number;
}

/**
 * A sequence as it is shown: its moves, with the lens gliding and the rounds matching and contracting between them.
 * Every picture depends on the position alone, so playing, scrubbing, export and video agree.
 */
export class LensedScenes {
  readonly stretches: readonly Stretch[];
  private readonly spans: LensSpans;
  private readonly levels: number;
  private latestTarget: { look: string | number; scene: Scene } | undefined;
  private readonly recent = new Recent(RESULTS_KEPT);

  constructor(
    readonly timeline: Timeline,
    readonly choices: LensChoices = {},
  ) {
    const { rounds, legs, room, folds } = choices;
    this.stretches = stretchesOf(timeline, rounds, legs);
    this.spans = new LensSpans(
      timeline,
      this.stretches,
      room,
      (step, stretch) => new LensMaker(timeline.at(step), this.piecesBefore(stretch.round)),
    );
    const ends = new Set([0, ...this.stretches.slice(0, 20).map(({ goalStep }) => goalStep)]);
    this.levels =
      room === undefined ? Math.max(...[...ends].map((step) => layOut(timeline.at(step), folds).levels)) : 1;
  }

  /** `position` counts moves. A whole number shows the move that has just been made. */
  at(position: number): Scene {
    const at = this.phaseAt(position);
    const { kind, step, share, from, to } = at;
    const shownStep = kind === "reopen" ? step + 1 : step;
    const scene = this.isMorphing(at)
      ? this.recent.get(`now ${step} ${kind}`, () => this.morphOfStage(shownStep, from, to))(share)
      : { ...to.scenes.at(kind === "move" ? step + share : shownStep), flagged: to.lens?.flagged };
    const rowRoom = this.choices.folds ? undefined : (this.choices.room ?? scene.leafCount);
    return { ...scene, rowRoom, hasPassingRoom: true, match: this.matchAt(at), overview: this.overviewAt(at) };
  }

  /** The target, with the same region and the same match. It is the same object for as long as it looks the same. */
  targetAt(position: number): Scene {
    const at = this.phaseAt(position);
    const { kind, step, share } = at;
    const look = kind === "move" ? `${step} ${share === 0} ${share === 1}` : position;
    if (this.latestTarget?.look !== look) this.latestTarget = { look, scene: this.drawTarget(at) };
    return this.latestTarget.scene;
  }

  private drawTarget(at: PhaseAt): Scene {
    const { kind, step, share, from, to } = at;
    const { goalStep, start } = to.span.stretch;
    const origin = this.choices.legs ? start : 0;
    const toneOf = this.recent.get(`tones ${goalStep}`, () =>
      tonesAgainst(this.timeline.at(goalStep), this.treeAt(origin)),
    );
    const dressed = (scene: Scene): Scene => ({
      ...scene,
      rowRoom: this.choices.folds ? undefined : (this.choices.room ?? scene.leafCount),
      match: this.matchAt(at),
    });
    if (this.isMorphing(at) && from.span.stretch.goalStep === goalStep) {
      const [before, after] = [from.target as Folded, to.target as Folded];
      return dressed(
        this.recent.get(`target ${step} ${kind}`, () => morph(this.timeline.at(goalStep), before, after, toneOf))(
          share,
        ),
      );
    }
    return dressed({ ...stillScene(to.target.layout, toneOf), flagged: to.target.lens?.flagged });
  }

  /** The stretch that is on show, whose match is lit or being contracted. */
  stretchAt(position: number): Stretch {
    return this.phaseAt(position).to.span.stretch;
  }

  /** Whether the first rounds are on show, which have no moves and pass as one. */
  showsIdleRounds(position: number): boolean {
    return this.isAmongIdleRounds(this.phaseAt(position));
  }

  /** The lens on the stage, for telling what a pointer is on. */
  lensedAt(position: number): Lensed {
    return this.phaseAt(position).to;
  }

  /** How long a step takes, in moves. */
  paceOf(step: number): number {
    return step < this.timeline.length ? sumOf(this.phasesOf(step).map(({ kind }) => LENGTHS[kind])) : 1;
  }

  /** The position at which the move that starts at `step` has come so far, from 0 to 1. */
  positionInMove(step: number, share: number): number {
    const phases = this.phasesOf(step).map(({ kind }) => kind);
    const before = sumOf(phases.slice(0, phases.indexOf("move")).map((kind) => LENGTHS[kind]));
    return step + (before + share) / this.paceOf(step);
  }

  private phaseAt(position: number): PhaseAt {
    if (position <= 0 || this.timeline.length === 0) {
      const lensed = this.opening();
      return { kind: "move", from: lensed, to: lensed, step: 0, share: 0 };
    }
    const step = Math.min(Math.ceil(position), this.timeline.length) - 1;
    const phases = this.phasesOf(step);
    // At the very end of a step, rounding must not leave its last phase a hair short.
    if (position >= step + 1) return { ...phases[phases.length - 1], step, share: 1 };
    let time = (position - step) * this.paceOf(step);
    let rank = 0;
    for (; rank < phases.length - 1 && time > LENGTHS[phases[rank].kind]; rank++) time -= LENGTHS[phases[rank].kind];
    return { ...phases[rank], step, share: Math.min(1, time / LENGTHS[phases[rank].kind]) };
  }

  private phasesOf(step: number): readonly Phase[] {
    return this.recent.get(`phases ${step}`, () => {
      const span = this.spans.at(step);
      const { round } = span.stretch;
      const own = this.lensedFor(span, round);
      const opensRound = step === span.stretch.start && round > 0;
      const phases: Phase[] = [];
      let lensed =
        step === 0 ? this.opening() : this.lensedFor(this.spans.at(step - 1), this.spans.at(step - 1).stretch.round);
      const add = (kind: PhaseKind, to: Lensed): void => {
        phases.push({ kind, from: lensed, to });
        lensed = to;
      };
      if (opensRound && step === 0) add("contract", own);
      else if (opensRound && !this.choices.rounds?.[lensed.span.stretch.round].carriedTo)
        add("contract", this.contracted(lensed));
      if (!foldsAlike(lensed, own)) add("glide", own);
      if (opensRound) add("match", own);
      add("move", own);
      if (step === this.timeline.length - 1 && round !== NONE) add("reopen", this.lensedFor(span, 0));
      return phases;
    });
  }

  /** Nothing is contracted yet, also where the first rounds have no moves. */
  private opening(): Lensed {
    return this.lensedFor(this.spans.at(0), Math.min(0, this.stretches[0].round));
  }

  /** The same region, once its round's match has shrunk. */
  private contracted({ span }: Lensed): Lensed {
    const after = {
      stretch: span.stretch,
      start: span.end,
      end: span.end,
      focus: { anchors: [], leaves: span.focus.leaves },
    };
    return this.lensedFor(after, span.stretch.round + 1);
  }

  /** With the matches before `round` contracted. */
  private lensedFor(span: LensSpan, round: number): Lensed {
    const make = (): Lensed => new Lensed(this.timeline, this.choices, span, this.piecesBefore(round), this.levels);
    return this.recent.get(`lensed ${span.start} ${span.end} ${round}`, make);
  }

  private piecesBefore(round: number): number[] {
    return piecesBefore(this.choices.rounds ?? [], round, this.timeline.start.leafCount, this.choices.isOpen);
  }

  private isAmongIdleRounds({ kind, step, share }: PhaseAt): boolean {
    return step === 0 && this.stretches[0].round > 0 && (kind === "contract" || (kind === "move" && share === 0));
  }

  private isMorphing({ from, to, kind, share }: PhaseAt): boolean {
    return kind !== "move" && kind !== "match" && share < 1 && from.lens !== undefined && from !== to;
  }

  private morphOfStage(step: number, from: Lensed, to: Lensed): (share: number) => Scene {
    const [before, after] = [from, to].map(({ lens, scenes }) => ({
      lens: lens as Lens,
      layout: scenes.layoutAt(step),
    }));
    const ordered = this.timeline.at(step);
    return morph(ordered, before, after, tonesAgainst(ordered, to.span.stretch.goal));
  }

  /** At the start, or where a leg of a tour ends. */
  private treeAt(step: number): Tree {
    return this.stretches.find((stretch) => stretch.goalStep === step)?.goal ?? this.timeline.start;
  }

  private matchAt(at: PhaseAt): Match | undefined {
    const { kind, step, share, from, to } = at;
    const { stretch } = to.span;
    if (stretch.round === NONE || (kind === "glide" && from.span.stretch !== stretch)) return undefined;
    const isIdle = this.isAmongIdleRounds(at);
    const { leaves, travels } = this.recent.get(`match ${stretch.round} ${isIdle}`, () => {
      const rounds = this.choices.rounds ?? [];
      const shown = isIdle ? rounds.slice(0, stretch.round) : [rounds[stretch.round]];
      return {
        leaves: new Set(shown.flatMap((round) => (round.carriedTo ? [] : round.leaves))),
        travels: isIdle ? [] : [...lastMoves(this.timeline, stretch)],
      };
    });
    // Before the first move, or over the whole tree, a tint would tell nothing.
    const opening = step > 0 || (kind !== "contract" && this.stretches[0].round > 0) ? 1 : Math.min(1, 5 * share);
    if (
      (step === 0 && kind === "move" && share === 0) ||
      (stretch.round === 0 && leaves.size === this.timeline.start.leafCount)
    )
      return undefined;
    const done = kind === "reopen" || (kind === "move" && share === 1) ? step + 1 : step;
    const travellers = new Set(travels.flatMap(([leaf, last]) => (last >= done ? leaf : [])));
    if (kind === "match")
      return { leaves, travellers, glow: Math.min(1, 3 * share), travellersGlow: clamp(4 * share - 2, 0, 1) };
    const glow = kind === "contract" || kind === "reopen" ? Math.min(1, 4 - 4 * share) : 1;
    return { leaves, travellers, glow: glow * opening, travellersGlow: opening };
  }

  private overviewAt({ kind, step, share, from, to }: PhaseAt): Overview | undefined {
    if (this.choices.room === undefined) return undefined;
    const shownStep = kind === "reopen" || (kind === "move" && share > 0.5) ? step + 1 : step;
    const whole = this.recent.get(`whole ${shownStep} ${to.span.stretch.goalStep}`, () => {
      const ordered = this.timeline.at(shownStep);
      return stillScene(layOut(ordered), tonesAgainst(ordered, to.span.stretch.goal));
    });
    const windowsOf = (lensed: Lensed, opacity: number): Overview["windows"] =>
      windowsIn(whole, lensed).map((rows) => ({ ...rows, opacity }));
    return {
      whole,
      windows: kind === "glide" ? [...windowsOf(from, 1 - share), ...windowsOf(to, share)] : windowsOf(to, 1),
    };
  }
}
