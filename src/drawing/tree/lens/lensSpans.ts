import { lastThat } from "../../../core/collections.ts";
import type { Step, Stretch, Timeline } from "../timeline.ts";
import type { Focus, LensMaker } from "./lens.ts";

/** Moves that are seen through one lens, which holds still for all of them. */
export interface LensSpan {
  readonly stretch: Stretch;
  readonly start: number;
  readonly end: number;
  readonly focus: Focus;
}

/** Bounds the work of finding any one span. */
const MOST_STEPS_IN_A_PLACE = 96;
/** What the moves of a span may need of the rows. The rest shows their surroundings. */
const SHARE_FOR_MOVES = 0.85;

function focusOf(steps: readonly Step[]): Focus {
  return {
    anchors: steps.flatMap(({ mover, neighbours, patches }) => [
      mover,
      ...neighbours,
      ...patches.map(([node]) => node),
    ]),
    leaves: steps.flatMap(({ report: { subtree, left, goal } }) =>
      [subtree, left, goal].flatMap((group) => group?.leaves ?? []),
    ),
  };
}

/** Cuts a sequence into spans: wherever the moves go on elsewhere, and wherever they outgrow the rows there are. */
export class LensSpans {
  /** Runs of moves that are near each other, each with its spans as far as they have been worked out. */
  private readonly places: { stretch: Stretch; start: number; end: number; spans: LensSpan[] }[] = [];

  /** Without `room`, the whole tree is shown and each stretch is one span. */
  constructor(
    private readonly timeline: Timeline,
    stretches: readonly Stretch[],
    private readonly room: number | undefined,
    private readonly makerAt: (step: number, stretch: Stretch) => LensMaker,
  ) {
    for (const stretch of stretches) {
      const starts = room === undefined ? [stretch.start] : this.placeStarts(stretch);
      for (const [rank, start] of starts.entries())
        this.places.push({ stretch, start, end: starts[rank + 1] ?? stretch.end, spans: [] });
    }
  }

  /** The span of the move that starts at `step`. It depends on nothing that was asked before. */
  at(step: number): LensSpan {
    const { places } = this;
    const { stretch, start, end, spans } = places[lastThat(0, places.length - 1, (rank) => places[rank].start <= step)];
    while (spans.length === 0 || spans[spans.length - 1].end <= Math.min(step, end - 1)) {
      spans.push(this.longestSpan(stretch, spans.at(-1)?.end ?? start, end));
    }
    return spans.findLast((span) => span.start <= step) as LensSpan;
  }

  private placeStarts({ start, end }: Stretch): number[] {
    const starts = [start];
    let visited = new Set<number>();
    for (let step = start; step < end; step++) {
      const { ancestors, mover, born } = this.timeline.steps[step];
      const isNear = visited.has(mover) || ancestors.some((node) => visited.has(node));
      if (step > start && (!isNear || step - starts[starts.length - 1] === MOST_STEPS_IN_A_PLACE)) {
        starts.push(step);
        visited = new Set();
      }
      for (const node of [...ancestors, mover, born]) visited.add(node);
    }
    return starts;
  }

  private longestSpan(stretch: Stretch, start: number, latest: number): LensSpan {
    const { room, timeline } = this;
    const focusUpTo = (end: number): Focus => focusOf(timeline.steps.slice(start, end));
    if (room === undefined || latest <= start + 1) return { stretch, start, end: latest, focus: focusUpTo(latest) };
    const maker = this.makerAt(start, stretch);
    const end = lastThat(start + 1, latest, (end) => maker.fold(focusUpTo(end)).rows <= SHARE_FOR_MOVES * room);
    return { stretch, start, end, focus: focusUpTo(end) };
  }
}
