import { type MouseEvent, type ReactNode, useCallback, useMemo, useState } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import { clamp, without } from "../../../core/collections.ts";
import { journeysIn } from "../../../core/moves/movers.ts";
import { CELL_TREES, type TreeKind } from "../../../core/tree/tree.ts";
import type { Steps } from "../../../drawing/tree/playedSequence.ts";
import type { Stretch } from "../../../drawing/tree/timeline.ts";
import { describeRound, nameRounds, summariseIdleRounds, summariseRound } from "../../../wording/describeRound.ts";
import { shown } from "../../../wording/shortNames.ts";
import { counted } from "../../../wording/words.ts";
import { Icon } from "../../shared/IconButton.tsx";
import { VirtualList } from "../../shared/VirtualList.tsx";
import { Sentence } from "../Sentence.tsx";
import type { Player } from "../usePlayer.ts";
import { Gist } from "./Gist.tsx";

const ROUND_HEIGHT = 30;
const LINE_HEIGHT = 17;

const LINE_LENGTH = 25;

const linesFor = (sentence: string): number => clamp(Math.ceil(sentence.length / LINE_LENGTH), 1, 8);

const NONE_OPENED: readonly number[] = [];

export function MoveList({ player, claim }: { player: Player; claim?: string }): ReactNode {
  const { steps, drawing, playback, played } = player;
  const { moves } = steps;
  const current = useStore(playback.store, ({ position }) => Math.ceil(position) - 1);
  const [journeys, setJourneys] = useState({ moves, opened: NONE_OPENED });
  const opened = journeys.moves === moves ? journeys.opened : NONE_OPENED;
  const rows = useMemo(
    () => listRows(steps, opened, drawing.kind === "mutations" ? shown(steps) : CELL_TREES),
    [steps, opened, drawing],
  );
  const heightOf = useCallback(
    (rank: number) => {
      const row = rows[rank];
      return row.kind === "steps" ? 12 + LINE_HEIGHT * linesFor(played.sentenceOf(row.start, row.end)) : ROUND_HEIGHT;
    },
    [rows, played],
  );
  const currentRow = rows.findLastIndex((row) => row.kind === "steps" && row.start <= current && current < row.end);
  const toggle = (start: number): void =>
    setJourneys({ moves, opened: opened.includes(start) ? without(opened, [start]) : [...opened, start] });

  const stepsRow = ({ start, end, isInJourney }: ListRow & { kind: "steps" }, isCurrent: boolean): ReactNode => {
    const isJourney = end > start + 1;
    const play = ({ currentTarget }: MouseEvent): void => {
      // On a phone, the list lies below the picture.
      currentTarget.closest(".transform")?.querySelector(".stage")?.scrollIntoView({ block: "nearest" });
      playback.show(end);
    };
    return (
      <button
        type="button"
        className={isInJourney ? "move-row is-in-journey" : "move-row"}
        aria-current={isCurrent ? "step" : undefined}
        aria-expanded={isJourney ? opened.includes(start) : undefined}
        onClick={isJourney ? () => toggle(start) : play}
      >
        <span className="move-number">
          <span>{start < moves.length ? start + 1 : `+${end - moves.length}`}</span>
          {isJourney && <Icon name={opened.includes(start) ? "down" : "next"} />}
        </span>
        <span>
          <Sentence player={player} step={start} end={end} />
        </span>
      </button>
    );
  };

  return (
    <div className="panel moves">
      <div className="panel-head">
        <h2>Moves</h2>
      </div>
      {rows.length === 0 && <p className="panel-text">None are needed.</p>}
      {moves.length > 0 && <Gist steps={steps} misplaced={player.misplaced} />}
      <VirtualList
        label="Moves"
        className="move-list"
        count={rows.length}
        current={Math.max(0, currentRow)}
        heightOf={heightOf}
        isMeasured
      >
        {(rank) => {
          const row = rows[rank];
          if (row.kind === "steps") return stepsRow(row, rank === currentRow);
          if (row.kind === "heading") return <Heading {...row} player={player} />;
          return (
            <p className="list-heading">
              <strong>{row.title}</strong> {row.detail}
            </p>
          );
        }}
      </VirtualList>
      <RoundNote player={player} />
      {claim && <p className="panel-text claim">{claim}</p>}
    </div>
  );
}

function Heading({ stretch, title, detail, player }: ListRow & { kind: "heading"; player: Player }): ReactNode {
  const { steps, drawing, playback, played } = player;
  const { rounds, moves } = steps;
  const named = shown(steps);
  const round = useStore(playback.store, ({ position }) =>
    position < moves.length ? played.stretchAt(position).round : Number.POSITIVE_INFINITY,
  );
  const data = rounds?.[stretch.round];
  const isDone = data && stretch.round < round;
  return (
    <button
      type="button"
      className={data && stretch.round === round ? "round-row is-current" : "round-row"}
      title={data && describeRound(data, named.labels, { drawn: drawing.kind === "mutations" ? named : CELL_TREES })}
      onClick={() => playback.seek(played.openingOf(stretch))}
    >
      <strong>{title}</strong>
      <span className="one-line">{detail}</span>
      {isDone && <Icon name="check" />}
      {isDone && <span className="unseen">done</span>}
    </button>
  );
}

/** A line of the list of moves. Steps count from 0, and `end` is the one after the last. */
type ListRow =
  | { readonly kind: "heading"; readonly stretch: Stretch; readonly title: string; readonly detail: string }
  | { readonly kind: "note"; readonly title: string; readonly detail: string }
  | { readonly kind: "steps"; readonly start: number; readonly end: number; readonly isInJourney?: boolean };

/** The moves of one subtree take one line, unless they start at one of `opened`. */
function listRows(
  { moves, labels, rounds, legs, stretches, length }: Steps,
  opened: readonly number[],
  drawn: TreeKind,
): ListRow[] {
  const rows: ListRow[] = [];
  const names = new Map(legs?.map(({ tree, name }) => [tree, name]));
  let nextRound = 0;
  const noteIdleRounds = (end: number): void => {
    const idle = rounds?.slice(nextRound, end) ?? [];
    if (idle.length > 0)
      rows.push({ kind: "note", title: nameRounds(nextRound, end - 1), detail: summariseIdleRounds(idle, drawn) });
    nextRound = end + 1;
  };
  for (const stretch of moves.length > 0 ? stretches : []) {
    if (rounds) {
      noteIdleRounds(stretch.round);
      const detail = summariseRound(rounds[stretch.round], labels, drawn);
      rows.push({ kind: "heading", stretch, title: nameRounds(stretch.round, stretch.round), detail });
    }
    if (legs) rows.push({ kind: "heading", stretch, title: "To", detail: names.get(stretch.goal) as string });
    for (const { start, end } of journeysIn(moves, stretch.start, stretch.end)) {
      rows.push({ kind: "steps", start, end });
      if (!opened.includes(start)) continue;
      for (let step = start; step < end; step++)
        rows.push({ kind: "steps", start: step, end: step + 1, isInJourney: true });
    }
  }
  if (rounds && moves.length > 0) noteIdleRounds(rounds.length);
  const reorderings = length - moves.length;
  if (reorderings > 0) rows.push({ kind: "note", title: counted(reorderings, "reordering"), detail: "not SBM moves" });
  for (let step = moves.length; step < length; step++) rows.push({ kind: "steps", start: step, end: step + 1 });
  return rows;
}

/** What the round of MCAT that is being played does. Nothing for other sequences. */
export function RoundNote({ player: { playback, played, steps } }: { player: Player }): ReactNode {
  const note = useStore(
    playback.store,
    useShallow(({ position }) => played.noteAt(position)),
  );
  return (
    steps.rounds && (
      <p className="round-note">
        {note && <strong>{note.title}.</strong>} {note?.text}
      </p>
    )
  );
}
