import { type ReactNode, useMemo, useState } from "react";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { attempt } from "../../../formats/text/source.ts";
import { keepDraft, useDraft } from "../../../state/saving/drafts.ts";
import { Icon } from "../../shared/IconButton.tsx";
import { markDone, useProgress } from "../progress.ts";
import { scrollToTop } from "../scrollToTop.ts";
import { ClassPage } from "./ClassPage.tsx";
import { HandInPage, HomeworkPage } from "./HomeworkPage.tsx";
import { homeworkPage, parsePuzzles, readAddress } from "./homework.ts";
import { Puzzle } from "./Puzzle.tsx";
import { GRADED_PUZZLES, MAX_PUZZLE_LEAVES, ownPuzzlePage, puzzleAt } from "./puzzles.ts";
import { SendPage } from "./SendPage.tsx";

/** `address` is what follows `puzzles/` in the page's name. */
export function PuzzlesPage({ address }: { address: string }): ReactNode {
  if (address === "class") return <ClassPage />;
  return /^(homework|answers)\//.test(address) ? (
    <Homework key={address} address={address} />
  ) : (
    <Puzzles address={address} />
  );
}

function Homework({ address }: { address: string }): ReactNode {
  const isHandedIn = address.startsWith("answers");
  const [{ value, problem }] = useState(() => attempt(() => readAddress(address.split("/").slice(1), isHandedIn)));
  if (value) return isHandedIn ? <HandInPage {...value} /> : <HomeworkPage puzzles={value.puzzles} />;
  return (
    <p className="problem" role="alert">
      {problem}
    </p>
  );
}

function Puzzles({ address }: { address: string }): ReactNode {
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
  const text = useDraft("own puzzles") ?? "";
  const [wantsHomework, setHomework] = useState(false);
  const { value: puzzles, problem } = attempt(() => parsePuzzles(text));
  const isSeveral = (puzzles?.length ?? 0) > 1;
  const isHomework = wantsHomework || isSeveral;
  const lesson = puzzles && (isHomework ? homeworkPage(puzzles) : ownPuzzlePage(puzzles[0]));
  return (
    <section className="task">
      <h3>Make your own, or set homework</h3>
      <p>
        Write the start and the target as in lesson 1, with up to {MAX_PUZZLE_LEAVES} leaves. For homework, write
        several such pairs.
      </p>
      <textarea
        aria-label="Start and target"
        rows={4}
        maxLength={5000}
        placeholder={"((a,b),(c,d));\n(a,(b,(c,d)));"}
        spellCheck={false}
        value={text}
        onChange={({ target }) => keepDraft("own puzzles", target.value)}
      />
      <p role="status">{text.trim() && problem}</p>
      {lesson && (
        <>
          <div className="button-row">
            <a className="button" href={`#learn/${lesson}`} onClick={scrollToTop}>
              Try it
            </a>
            <label className="check">
              <input
                type="checkbox"
                checked={isHomework}
                disabled={isSeveral}
                onChange={({ target }) => setHomework(target.checked)}
              />
              Homework: no par and no hints
            </label>
          </div>
          {isHomework && (
            <p>
              Students hand in a link or a file, which you open to replay their moves against par. Drop all their files
              at once for one table. Nothing is secret: whoever pastes the trees into Transform sees a shortest way.
            </p>
          )}
          <SendPage
            lesson={lesson}
            what={isSeveral ? "these puzzles" : "this puzzle"}
            linkLabel={isHomework ? "Link to the homework" : "Link to the puzzle"}
          />
        </>
      )}
    </section>
  );
}
