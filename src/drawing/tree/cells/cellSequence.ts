import { clamp } from "../../../core/collections.ts";
import { ONLY_RESOLVES } from "../../../wording/describeDifference.ts";
import { phrasesOfMoves, sentenceFrom } from "../../../wording/describeMove.ts";
import { noteOfRound, type RoundNote } from "../../../wording/describeRound.ts";
import type { Size } from "../../marks.ts";
import { Recent } from "../../recent.ts";
import { leafRows, leavesUnder } from "../leafOrder.ts";
import { LensedScenes } from "../lens/lensedScenes.ts";
import type { PlayedSequence, PointablePhrase, Side, Staging, Steps } from "../playedSequence.ts";
import { END_TYPE, keyAt, sentenceOfClones } from "../playedSequence.ts";
import type { StillTree } from "../stillTree.ts";
import type { Stretch } from "../timeline.ts";
import { pairedBrackets } from "./brackets.ts";
import { cardLettering, cellTree, namedStyle, wholeScene } from "./cellTree.ts";
import { foldSettled } from "./folds.ts";
import type { TreeStyle } from "./marks/treeMarks.ts";
import { MoveScenes } from "./moveScenes.ts";
import type { Layout, Scene } from "./scene.ts";

/** A sequence of cell trees, through a lens where it does not fit. */
export class CellSequence implements PlayedSequence {
  readonly isCrowded: boolean;
  readonly canFold: boolean;
  readonly canContract: boolean;
  private readonly scenes: LensedScenes;
  private readonly lettering: TreeStyle;
  private readonly recent = new Recent(8);
  private unfolded?: PlayedSequence;
  private readonly targets = new WeakMap<Scene, StillTree>();

  constructor(
    private readonly steps: Steps,
    private readonly staging: Staging,
    private readonly isRootOnTop: boolean,
  ) {
    const { timeline, labels, rounds, legs } = steps;
    const { size, fontSize, isWhole, isFolded, isCard, isOpen } = staging;
    const wanted = lensRoom(labels.length, size, fontSize, isRootOnTop);
    const room = isWhole || isFolded ? undefined : wanted;
    const folds = isFolded ? foldSettled(timeline.start, timeline.untouchedNodes()) : undefined;
    this.scenes = new LensedScenes(timeline, { rounds, legs, room, isOpen, folds });
    const named = namedStyle(steps);
    const highlighted = new Set(staging.misplaced?.map((leaf) => named.labels[leaf]));
    this.lettering = { ...(isCard ? cardLettering(labels) : { fontSize, isRootOnTop, highlighted }), ...named };
    this.isCrowded = wanted !== undefined;
    this.canFold = room === undefined;
    this.canContract = rounds !== undefined && rounds.length > 1;
  }

  now(position: number): StillTree {
    const scene = this.scenes.at(position);
    const hasFlags = Boolean(scene.flagged?.size);
    // An entry stays once it has come, or the key would flicker.
    const hasRounds = scene.match !== undefined || hasFlags;
    const key = {
      ...keyAt(this.steps, this.staging, position, ["conflict", "destination"]),
      match: hasRounds && "This round's MCAT",
      traveller: hasRounds && "Still to move",
      flag: hasFlags && "Done, and contracted",
    };
    return { ...cellTree(scene, this.lettering), key };
  }

  target(position: number): StillTree {
    const whole = this.uncut(1);
    if (whole) return whole;
    const scene = this.scenes.targetAt(position);
    if (!this.targets.has(scene)) this.targets.set(scene, cellTree(scene, this.endLettering()));
    return this.targets.get(scene) as StillTree;
  }

  start(): StillTree {
    const { timeline } = this.steps;
    const scene = (): Scene => new MoveScenes(timeline, timeline.end, this.scenes.choices.folds).at(0);
    return this.uncut(0) ?? this.recent.get("start", () => cellTree(scene(), this.endLettering()));
  }

  paceOf(step: number): number {
    return this.scenes.paceOf(step);
  }

  stretchAt(position: number): Stretch {
    return this.scenes.stretchAt(position);
  }

  openingOf({ start, round }: Stretch): number {
    return start + round <= 0 ? start : this.scenes.positionInMove(start, 0.001);
  }

  landingOf(step: number): number {
    return step < this.steps.moves.length ? this.scenes.positionInMove(step, 0.9) : step + 1;
  }

  moverAt(position: number): number | undefined {
    return this.steps.timeline.steps[Math.ceil(position) - 1]?.mover;
  }

  partnersOf(part: number, side: Side, position: number): Partial<Record<Side, number>> | undefined {
    const { timeline, rounds, start } = this.steps;
    if (part < start.leafCount || this.uncut(1) || this.scenes.at(position).landing) return undefined;
    const stretch = this.stretchAt(position);
    const step = clamp(Math.floor(position), stretch.start, stretch.end);
    const pairs = pairedBrackets(timeline, stretch, rounds?.[stretch.round], step);
    const lensed = this.scenes.lensedAt(position);
    const drawn = ({ standIns }: Layout, node: number | undefined): number | undefined =>
      node === undefined ? undefined : (standIns?.get(node) ?? node);
    if (side === "now") return { now: part, target: drawn(lensed.target.layout, pairs.get(part)) };
    const [partner] = [...pairs].find(([, target]) => target === part) ?? [];
    return { target: part, now: drawn(lensed.scenes.layoutAt(step), partner) };
  }

  roundOf(part: number, side: Side, position: number): number | undefined {
    if (side === "target" && this.uncut(1)) return undefined;
    const { flagged } = side === "now" ? this.scenes.at(position) : this.scenes.targetAt(position);
    return flagged?.has(part) ? this.scenes.lensedAt(position).pieces[part] : undefined;
  }

  sentenceOf(step: number, end?: number): string {
    return sentenceFrom(this.phrasesOf(step, end));
  }

  phrasesOf(step: number, end = step + 1): PointablePhrase[] {
    const { timeline } = this.steps;
    if (step >= timeline.length) return [{ text: sentenceOfClones(this.steps, step, end) }];
    const reports = timeline.steps.slice(step, end).map(({ report }) => report);
    const phrases = phrasesOfMoves(reports, this.lettering.labels, this.isRootOnTop).map(({ text, group }) => ({
      text,
      leaves: group && (() => group.tops.flatMap((top) => leavesUnder(timeline.at(end - 1), top))),
    }));
    const onlyResolves = reports.every((_, rank) => this.staging.resolving?.[step + rank]);
    return onlyResolves ? [...phrases, { text: ` ${ONLY_RESOLVES}` }] : phrases;
  }

  noteAt(position: number): RoundNote | undefined {
    const { round, end } = this.stretchAt(position);
    const { isFolded, isOpen } = this.staging;
    const isIdle = this.scenes.showsIdleRounds(position);
    // After the last move the whole tree opens again.
    const shrinks = !isFolded && (isIdle ? !isOpen?.(0) : !isOpen?.(round) && end < this.steps.moves.length);
    return noteOfRound({ ...this.steps, labels: this.lettering.labels }, position, round, { isIdle, shrinks });
  }

  whole(): PlayedSequence {
    const staging = { ...this.staging, isWhole: true, isFolded: false, isOpen: () => true };
    this.unfolded ??= new CellSequence(this.steps, staging, this.isRootOnTop);
    return this.unfolded;
  }

  private endLettering(): TreeStyle {
    return { ...this.lettering, fontSize: END_TYPE * this.staging.fontSize };
  }

  /** An end with the leaves that only it has, unless a lens shows the same part of it as of the stage. */
  private uncut(end: 0 | 1): StillTree | undefined {
    const { wholes, timeline, labels, annotations } = this.steps;
    if (!wholes || this.scenes.choices.room !== undefined) return undefined;
    return this.recent.get(`whole ${end}`, () => {
      const rows = leafRows(timeline.at(end * timeline.length));
      const scene = wholeScene(wholes[end], labels, end ? timeline.start : timeline.end, rows);
      return cellTree(scene, { ...this.endLettering(), ...namedStyle({ ...wholes[end], annotations }) });
    });
  }
}

/** In type sizes: the least row in which a label keeps three quarters of its size, and the row that a lens gives it. */
const LEAST_ROW = 0.88;
const LENS_ROW = 1.1;
/** One move with its neighbours, and the wedges around them, can need about this many. */
const FEWEST_ROWS = 14;
const MARGINS = 16;

/** How many rows a lens has in a frame, or nothing where the whole tree fits. */
export function lensRoom(leafCount: number, size: Size, fontSize: number, isRootOnTop: boolean): number | undefined {
  const length = (isRootOnTop ? size.width : size.height) - MARGINS;
  const room = Math.max(FEWEST_ROWS, Math.floor(length / (LENS_ROW * fontSize)));
  return length <= 0 || leafCount <= Math.max(room, length / (LEAST_ROW * fontSize)) ? undefined : room;
}
