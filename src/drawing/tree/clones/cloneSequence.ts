import { namingOf, type Units } from "../../../core/tree/tree.ts";
import { noteOfRound, type RoundNote } from "../../../wording/describeRound.ts";
import { shown } from "../../../wording/shortNames.ts";
import type { Size } from "../../marks.ts";
import { perSize, Recent } from "../../recent.ts";
import { legendOf } from "../colouring.ts";
import type { PlayedSequence, Side, Staging, Steps } from "../playedSequence.ts";
import { END_TYPE, keyAt, sentenceOfClones } from "../playedSequence.ts";
import type { StillTree } from "../stillTree.ts";
import { type Stretch, stretchAt } from "../timeline.ts";
import { CloneScenes, CloneTimeline } from "./cloneScenes.ts";
import { cloneTree, restingClones, wholeClones } from "./cloneTree.ts";
import { bandsAt } from "./drawnClones.ts";
import { cropped, type FramedScene, fittedScene, type StillSource } from "./framedScene.ts";
import { type CloneStyle, PAGE } from "./marks/cloneMarks.ts";

/** The first step of a round leaves time to take in its match. */
const OPENING_PACE = 1.5;

/** A sequence of mutation trees. Where it does not fit, the frame follows the move. */
export class CloneSequence implements PlayedSequence {
  readonly canFold = false;
  readonly canContract = false;
  private readonly clones: CloneTimeline;
  private readonly scenesIn: (size: Size) => CloneScenes;
  private unfolded?: PlayedSequence;
  private readonly recent = new Recent(8);

  constructor(
    private readonly steps: Steps,
    private readonly staging: Staging,
    private readonly units: Units,
  ) {
    this.clones = new CloneTimeline(steps, units);
    this.scenesIn = perSize((size) => new CloneScenes(this.clones, size, staging.fontSize, staging));
  }

  get isCrowded(): boolean {
    return this.staging.size.width > 0 && this.scenesIn(this.staging.size).isCrowded;
  }

  now(position: number): StillTree {
    const { labels } = this.steps;
    const { isWhole, isUnframed } = this.staging;
    const style = this.styleAt(position);
    const hasBand = (wanted: string): boolean => style.bands?.some((one) => one?.band === wanted) ?? false;
    const key = {
      ...keyAt(this.steps, this.staging, position, ["conflict-edge", "host"]),
      matched: hasBand("matched") && "This round's MCAT",
      contracted: hasBand("contracted") && "Done",
    };
    const legend = this.recent.get("legend", () => legendOf(this.steps.annotations, true) ?? []);
    const sceneIn = (size: Size): FramedScene => {
      const scene = this.scenesIn(size).at(position, !isWhole);
      return isUnframed && !isWhole ? cropped(scene, size) : scene;
    };
    return { ...cloneTree(labels, sceneIn, style), key, legend };
  }

  target(position: number): StillTree {
    const { clones, steps } = this;
    return (
      this.uncut(1) ??
      this.recent.get(`target ${this.roundAt(position)} ${position > 0}`, () =>
        this.end(() => clones.at(steps.length, clones.start), this.styleAt(position)),
      )
    );
  }

  start(): StillTree {
    return this.uncut(0) ?? this.recent.get("start", () => this.end(() => this.clones.at(0), this.styleAt(0)));
  }

  paceOf(step: number): number {
    return this.steps.rounds && this.stretchAt(step).start === step ? OPENING_PACE : 1;
  }

  stretchAt(position: number): Stretch {
    return stretchAt(this.steps.stretches, position);
  }

  openingOf({ start }: Stretch): number {
    return start;
  }

  landingOf(step: number): number {
    return step + 0.9;
  }

  moverAt(position: number): number | undefined {
    return this.clones.leafMovedBy(Math.ceil(position) - 1);
  }

  partnersOf(part: number, _: Side, position: number): Partial<Record<Side, number>> | undefined {
    return Number.isInteger(position) && !this.steps.wholes ? { now: part, target: part } : undefined;
  }

  roundOf(): undefined {
    return undefined;
  }

  sentenceOf(step: number, end = step + 1): string {
    return sentenceOfClones(this.steps, step, end);
  }

  noteAt(position: number): RoundNote | undefined {
    return noteOfRound(this.steps, position, this.roundAt(position), { drawn: shown(this.steps) });
  }

  whole(): PlayedSequence {
    const staging = { ...this.staging, size: PAGE, fontSize: 16, isWhole: true, showsAllNames: true };
    this.unfolded ??= new CloneSequence(this.steps, staging, this.units);
    return this.unfolded;
  }

  /** Once all are done, their number. */
  private roundAt(position: number): number {
    const { rounds = [], moves } = this.steps;
    return position >= moves.length ? rounds.length : this.stretchAt(position).round;
  }

  private styleAt(position: number): CloneStyle {
    const { rounds, labels } = this.steps;
    const round = this.roundAt(position);
    // A tint over the whole tree would tell nothing.
    const hasBands = rounds && rounds.length > 1 && position > 0 && round < rounds.length;
    return this.recent.get(`style ${hasBands && round}`, () => ({
      bands: hasBands ? bandsAt(rounds, round, labels.length) : undefined,
      highlighted: new Set(this.staging.misplaced),
    }));
  }

  private end(sourceOf: () => StillSource, style?: CloneStyle): StillTree {
    const { labels, annotations } = this.steps;
    const rest = { labels, annotations, units: this.units, fontSize: END_TYPE * this.staging.fontSize, style };
    return restingClones((size, fitting) => fittedScene(sourceOf(), size, fitting), rest);
  }

  /** An end with the mutations that only it has. */
  private uncut(end: 0 | 1): StillTree | undefined {
    const { wholes, start, target } = this.steps;
    const [tree, other] = end ? [target, start] : [start, target];
    const fontSize = END_TYPE * this.staging.fontSize;
    return (
      wholes &&
      this.recent.get(`whole ${end}`, () =>
        wholeClones(wholes[end], { ...namingOf(this.steps), tree }, other, fontSize),
      )
    );
  }
}
