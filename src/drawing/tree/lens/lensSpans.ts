import { lastThat } from "../../../core/collections.ts";
import type { Act } from "../stretches.ts";
import type { Step, Timeline } from "../timeline.ts";
import type { Focus, Folder } from "./lens.ts";

/** Moves that are seen through one lens, which holds still for all of them. */
export interface Take {
  readonly act: Act;
  readonly start: number;
  readonly end: number;
  readonly focus: Focus;
}

/** Bounds the work of finding any one take. */
const MOST_STEPS_IN_A_PLACE = 96;
/** What the moves of a take may need of the rows. The rest shows their surroundings. */
const SHARE_FOR_MOVES = 0.85;

function focusOf(steps: readonly Step[]): Focus {
  return {
    anchors: steps.flatMap(({ mover, neighbours, patches }) => [
      mover,
      ...neighbours,
      ...patches.map(([node]) => node),
    ]),
    leaves: steps.flatMap(({ report }) => [report.subtree.firstLeaf, report.landmark.firstLeaf]),
  };
}

/** Cuts a sequence into takes: wherever the moves go on elsewhere, and wherever they outgrow the rows there are. */
export class Takes {
  /** Stretches of moves that are near each other, each with its takes as far as they have been worked out. */
  private readonly places: { act: Act; start: number; end: number; takes: Take[] }[] = [];

  /** Without `room`, the whole tree is shown and each act is one take. */
  constructor(
    private readonly timeline: Timeline,
    acts: readonly Act[],
    private readonly room: number | undefined,
    private readonly folderAt: (step: number, act: Act) => Folder,
  ) {
    for (const act of acts) {
      const starts = room === undefined ? [act.start] : this.placeStarts(act);
      for (const [rank, start] of starts.entries())
        this.places.push({ act, start, end: starts[rank + 1] ?? act.end, takes: [] });
    }
  }

  /** The take of the move that starts at `step`. It depends on nothing that was asked before. */
  at(step: number): Take {
    const { places } = this;
    const { act, start, end, takes } = places[lastThat(0, places.length - 1, (rank) => places[rank].start <= step)];
    while (takes.length === 0 || takes[takes.length - 1].end <= Math.min(step, end - 1)) {
      takes.push(this.longestTake(act, takes.at(-1)?.end ?? start, end));
    }
    return takes.findLast((take) => take.start <= step) as Take;
  }

  private placeStarts({ start, end }: Act): number[] {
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

  private longestTake(act: Act, start: number, latest: number): Take {
    const { room, timeline } = this;
    const focusUpTo = (end: number): Focus => focusOf(timeline.steps.slice(start, end));
    if (room === undefined || latest <= start + 1) return { act, start, end: latest, focus: focusUpTo(latest) };
    const folder = this.folderAt(start, act);
    const end = lastThat(start + 1, latest, (end) => folder.fold(focusUpTo(end)).rows <= SHARE_FOR_MOVES * room);
    return { act, start, end, focus: focusUpTo(end) };
  }
}
