import { type ReactNode, useMemo, useState } from "react";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { attempt } from "../../../formats/text/source.ts";
import { EMPTY_WORK, type Work } from "../../../state/work.ts";
import { WaysToSend } from "../../share/WaysToSend.tsx";
import { Icon } from "../../shared/IconButton.tsx";
import { markDone, useProgress } from "../progress.ts";
import { Puzzle } from "./Puzzle.tsx";
import { GRADED_PUZZLES, MAX_PUZZLE_LEAVES, ownPuzzlePage, parsePuzzle, puzzleAt } from "./puzzles.ts";

/** `address` is what follows `puzzles/` in the page's name. */
export function PuzzlesPage({ address }: { address: string }): ReactNode {
  const [kind, seed] = (address || "1").split("/");
  const { value: puzzle, problem } = usePuzzleAt(address);
  const done = useProgress((progress) => progress.done);
  const isSeeded = kind === "seed" && puzzle !== undefined;
  return (
    <>
      <p>Reach the target in as few moves as you can. Par is the fewest that can do it: no way is shorter.</p>
      <nav className="button-row" aria-label="Puzzles">
        {GRADED_PUZZLES.map((text, rank) => (
          <a
            key={text}
            className="button"
            href={`#learn/puzzles/${rank + 1}`}
            aria-current={kind === String(rank + 1) ? "page" : undefined}
          >
            {rank + 1}
            {done.includes(`puzzle-${rank + 1}`) && <Icon name="check" />}
            {done.includes(`puzzle-${rank + 1}`) && <span className="unseen">solved at par</span>}
          </a>
        ))}
        <a
          className="button"
          href={`#learn/puzzles/seed/${isSeeded ? Number(seed) + 1 : 1}`}
          aria-current={isSeeded ? "page" : undefined}
        >
          {isSeeded ? `Endless ${seed}: next` : "Endless"}
        </a>
      </nav>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      {puzzle && (
        <Puzzle
          key={address}
          name="Puzzle"
          puzzle={puzzle}
          onSolved={(isAtPar) => isAtPar && /^\d+$/.test(kind) && markDone(`puzzle-${kind}`)}
        />
      )}
      <PuzzleMaker />
    </>
  );
}

export function BarePuzzle({ address }: { address: string }): ReactNode {
  const { value: puzzle, problem } = usePuzzleAt(address);
  if (puzzle) return <Puzzle key={address} name="Puzzle" puzzle={puzzle} />;
  return (
    <p className="placeholder" role="alert">
      {problem}
    </p>
  );
}

function usePuzzleAt(address: string): { value?: TreeSet; problem?: string } {
  return useMemo(() => attempt(() => puzzleAt((address || "1").split("/"))), [address]);
}

function PuzzleMaker(): ReactNode {
  const [text, setText] = useState("");
  const { value, problem } = attempt(() => parsePuzzle(text));
  return (
    <section className="task">
      <h3>Make your own</h3>
      <p>Write the start and the target as in lesson 1, with up to {MAX_PUZZLE_LEAVES} leaves.</p>
      <textarea
        aria-label="Start and target"
        rows={2}
        maxLength={5000}
        placeholder={"((a,b),(c,d));\n(a,(b,(c,d)));"}
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <p role="status">{text.trim() && problem}</p>
      {value && <OwnPuzzle lesson={ownPuzzlePage(value)} />}
    </section>
  );
}

/** What is sent holds the puzzle, and none of the trees that its maker has open. */
function OwnPuzzle({ lesson }: { lesson: string }): ReactNode {
  const work: Work = { ...EMPTY_WORK, settings: { ...EMPTY_WORK.settings, view: "learn", lesson } };
  return (
    <>
      <div className="button-row">
        <a className="button" href={`#learn/${lesson}`}>
          Try it
        </a>
      </div>
      <p>What goes: this puzzle, and none of your trees.</p>
      <WaysToSend work={work} fragment={`learn/${lesson}`} linkLabel="Link to the puzzle" />
    </>
  );
}
