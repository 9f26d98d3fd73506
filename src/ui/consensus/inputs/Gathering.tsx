import { memo, type ReactNode, useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import { clamp, range } from "../../../core/collections.ts";
import type { Move } from "../../../core/moves/movingTree.ts";
import { isMutationTree } from "../../../core/mutation/mutationTree.ts";
import type { Naming, Tree } from "../../../core/tree/tree.ts";
import { type Mark, type Size, unzoomed } from "../../../drawing/marks.ts";
import { stepsOf } from "../../../drawing/tree/playedSequence.ts";
import type { NamedTree } from "../../../drawing/tree/stillTree.ts";
import type { TreeDrawing } from "../../../drawing/tree/treeDrawing.ts";
import type { Job } from "../../../state/jobs/job.ts";
import type { Playback } from "../../../state/playback.ts";
import { counted, listed } from "../../../wording/words.ts";
import { Picture } from "../../figure/Drawing.tsx";
import { useEngine } from "../../shared/hooks/useJob.ts";
import { usePlayback } from "../../shared/hooks/usePlayback.ts";
import { Icon, IconButton } from "../../shared/IconButton.tsx";
import { JobBar } from "../../shared/JobBar.tsx";

/** In moves of ordinary speed. Inputs that are further away than this are played faster. */
const LONGEST = 10;
const NOTHING = { length: 0 };

/** All the inputs on their way into the consensus at the same time. */
export interface Gathering {
  /** For each distinct input, once they are worked out. */
  readonly ways?: readonly (readonly Move[])[];
  readonly playback: Playback;
  readonly job: Job<Move[][]>;
  setWanted(isWanted: boolean): void;
}

export function useGathering(trees: readonly Tree[], consensus: Tree): Gathering {
  const [wantedFor, setWantedFor] = useState<Tree>();
  const isWanted = wantedFor === consensus;
  const { value: ways, job } = useEngine("Finding the ways", "gather", isWanted && [trees, consensus]);
  const steps = useMemo(
    () =>
      ways ? { length: Math.max(...ways.map(({ length }) => length)) + Number(isMutationTree(consensus)) } : NOTHING,
    [ways, consensus],
  );
  const playback = usePlayback(steps);
  useEffect(() => {
    playback.setSpeed(Math.max(1, playback.length / LONGEST));
    playback.toggle();
  }, [playback]);
  return { ways, playback, job, setWanted: (wanted) => setWantedFor(wanted ? consensus : undefined) };
}

export function GatheringControls({
  gathering,
  nameOf,
}: {
  gathering: Gathering;
  nameOf(place: number): string;
}): ReactNode {
  const { ways, playback, job, setWanted } = gathering;
  const { position, isPlaying } = useStore(playback.store);
  const isWorking = useStore(job.store, ({ status }) => status !== "idle" && status !== "done");
  if (isWorking)
    return (
      <div className="panel-foot gathering">
        <JobBar job={job} />
      </div>
    );
  if (!ways) {
    return (
      <div className="panel-foot gathering">
        <button type="button" onClick={() => setWanted(true)}>
          <Icon name="play" /> Play all into the consensus
        </button>
      </div>
    );
  }
  const moving = range(ways.length).filter((place) => ways[place].length > position);
  const who = moving.length > 2 ? counted(moving.length, "input") : listed(moving.map(nameOf));
  return (
    <div className="panel-foot gathering">
      <IconButton icon={isPlaying ? "pause" : "play"} label={isPlaying ? "Pause" : "Play"} onClick={playback.toggle} />
      <input
        type="range"
        aria-label="Position"
        min={0}
        max={playback.length}
        step={0.01}
        value={position}
        onChange={({ target }) => playback.seek(target.valueAsNumber)}
      />
      <span className="one-line" title={who}>
        {moving.length === 0 ? "All have arrived" : `Still moving: ${who}`}
      </span>
      <IconButton icon="close" label="Show the inputs as they are" onClick={() => setWanted(false)} />
    </div>
  );
}

interface CardTreeProps extends Size {
  readonly drawing: TreeDrawing;
  readonly tree: Tree;
  readonly consensus: Tree;
  readonly rows: readonly number[];
  /** The tree with the leaves that not all the inputs have. */
  readonly whole?: NamedTree;
  readonly picked?: readonly number[];
}

function cardMarks({ drawing, tree, consensus, rows, whole, picked, ...size }: CardTreeProps): Mark[] {
  const look = { rows, others: [consensus], whole: picked ? undefined : whole, isCard: true };
  return drawing.still(tree, look).marks(unzoomed(size), { picked });
}

export const CardTree = memo(
  (props: CardTreeProps): ReactNode => <Picture label="" size={props} marks={cardMarks(props)} />,
);

interface MovingProps extends CardTreeProps {
  readonly leaves: Naming;
  readonly moves: readonly Move[];
  readonly playback: Playback;
}

/** A card on its way to the consensus. It stands still once it is there. */
export function MovingCardTree({
  leaves,
  moves,
  playback,
  drawing,
  tree,
  consensus,
  rows,
  width,
  height,
}: MovingProps): ReactNode {
  const { played, length } = useMemo(() => {
    const steps = stepsOf({ ...leaves, start: tree, moves, target: consensus, rows });
    const staging = { size: { width, height }, fontSize: 10, isWhole: true, isCard: true };
    return { played: drawing.played(steps, staging), length: steps.length };
  }, [leaves, drawing, tree, consensus, moves, rows, width, height]);
  // Reorderings are no moves, so they all pass within the time of one.
  const position = useStore(
    playback.store,
    ({ position: time }) => Math.min(time, moves.length) + clamp(time - moves.length, 0, 1) * (length - moves.length),
  );
  return <Picture label="" size={{ width, height }} marks={played.now(position).marks(unzoomed({ width, height }))} />;
}
