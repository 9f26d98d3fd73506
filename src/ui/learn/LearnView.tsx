import { type ComponentType, type ReactNode, useEffect } from "react";
import { useClass } from "../../state/handIns.ts";
import { useDraft } from "../../state/saving/drafts.ts";
import { useWork } from "../../state/workStore.ts";
import { Icon } from "../shared/IconButton.tsx";
import { CellsLesson } from "./lessons/CellsLesson.tsx";
import { ConsensusLesson } from "./lessons/ConsensusLesson.tsx";
import { DistanceLesson } from "./lessons/DistanceLesson.tsx";
import { ExperimentLesson } from "./lessons/ExperimentLesson.tsx";
import { HardnessLesson } from "./lessons/HardnessLesson.tsx";
import { McatLesson } from "./lessons/McatLesson.tsx";
import { MovesLesson } from "./lessons/MovesLesson.tsx";
import { MutationsLesson } from "./lessons/MutationsLesson.tsx";
import { useProgress } from "./progress.ts";
import { LAST_HOMEWORK } from "./puzzles/homework.ts";
import { PuzzlesPage } from "./puzzles/PuzzlesPage.tsx";
import { SandboxPage } from "./SandboxPage.tsx";
import { scrollToTop } from "./scrollToTop.ts";
import "../consensus/consensus.css";
import "./learn.css";
import "./lessons/activities.css";
import "./board/board.css";

// From here, so that it comes in one chunk with the style sheets of Learn.
export { BarePuzzle } from "./puzzles/PuzzlesPage.tsx";

interface Page {
  /** Part of the page's link, so it never changes. */
  readonly name: string;
  readonly title: string;
  readonly Body: ComponentType<{ address: string }>;
  /** What it follows in the paper. */
  readonly follows?: string;
  /** A lesson is finished when all these are done. */
  readonly tasks?: readonly string[];
}

const PAGES: readonly Page[] = [
  {
    name: "cells",
    title: "From cells to trees",
    follows: "Follows sections 1 and 2 of the paper.",
    Body: CellsLesson,
    tasks: ["matrix", "newick"],
  },
  {
    name: "moves",
    title: "The move",
    follows: "Follows section 2 and appendix A of the paper.",
    Body: MovesLesson,
    tasks: ["kinds", "fit", "appendix", "shortcut", "other-edits"],
  },
  {
    name: "distance",
    title: "Distance",
    follows: "Follows section 2 of the paper, and the worked example of section 4.",
    Body: DistanceLesson,
    tasks: ["walk", "paper-pair", "bundling"],
  },
  {
    name: "mcat",
    title: "Matching (MCAT)",
    follows: "Follows section 4 and appendix B of the paper.",
    Body: McatLesson,
    tasks: ["hunt", "mapping", "contraction", "detour"],
  },
  {
    name: "hardness",
    title: "Why it is hard",
    follows: "Follows section 3 of the paper, and the first half of section 5.",
    Body: HardnessLesson,
    tasks: ["growth", "merged", "merging", "breakpoints"],
  },
  {
    name: "consensus",
    title: "Consensus",
    follows: "Follows section 5 of the paper, and the bounds of section 6.",
    Body: ConsensusLesson,
    tasks: ["objectives", "algorithms", "score"],
  },
  {
    name: "experiment",
    title: "An experiment",
    follows: "Follows section 6 of the paper.",
    Body: ExperimentLesson,
    tasks: ["random", "noisy"],
  },
  {
    name: "mutations",
    title: "Mutation trees",
    follows: "Goes beyond the paper, whose section 2 sets mutation trees aside.",
    Body: MutationsLesson,
    tasks: ["forgets", "settled", "agreement"],
  },
  { name: "puzzles", title: "Puzzles", Body: PuzzlesPage },
  { name: "sandbox", title: "Sandbox", Body: SandboxPage },
];

export function LearnView(): ReactNode {
  const lesson = useWork((work) => work.settings.lesson);
  const [name, ...address] = lesson.split("/");
  const ownPages = [
    ["Your homework", useDraft(LAST_HOMEWORK)],
    ["The class", useClass(({ handIns }) => handIns.length > 0) ? "puzzles/class" : undefined],
  ];
  const isOwnPage = ownPages.some(([, page]) => page === lesson);
  const done = useProgress((progress) => progress.done);
  const rank = Math.max(
    0,
    PAGES.findIndex((page) => page.name === name),
  );
  const { title, follows, Body, tasks } = PAGES[rank];
  const leftOf = (page: Page): number | undefined => page.tasks?.filter((task) => !done.includes(task)).length;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new page starts at its top
  useEffect(scrollToTop, [rank]);
  return (
    <div className="learn">
      <nav aria-label="Lessons">
        {PAGES.map((page, number) => (
          <a
            key={page.name}
            href={`#learn/${page.name}`}
            aria-current={number === rank && !isOwnPage ? "page" : undefined}
          >
            {page.tasks && <span className="lesson-number">{number + 1}</span>}
            <span className="lesson-title">{page.title}</span>
            {leftOf(page) === 0 && <Icon name="check" />}
            {leftOf(page) === 0 && <span className="unseen">finished</span>}
          </a>
        ))}
        {ownPages.map(
          ([title, page]) =>
            page && (
              <a key={title} href={`#learn/${page}`} aria-current={page === lesson ? "page" : undefined}>
                <span className="lesson-title">{title}</span>
              </a>
            ),
        )}
      </nav>
      <article className={`lesson is-${PAGES[rank].name}`}>
        <h2 className="lesson-heading">{title}</h2>
        {follows && <p className="lesson-source">{follows}</p>}
        <Body address={address.join("/")} />
        {tasks && (
          <div className="lesson-end">
            <p role="status">
              {leftOf(PAGES[rank]) === 0
                ? "Lesson finished."
                : `${tasks.length - (leftOf(PAGES[rank]) ?? 0)} of ${tasks.length} done.`}
            </p>
            <a className="button primary" href={`#learn/${PAGES[rank + 1].name}`}>
              Next: {PAGES[rank + 1].title}
            </a>
          </div>
        )}
        {tasks && (
          <p className="lesson-source">
            “The paper” is Luís Cunha, Jack Kuipers and Thiago Nascimento,{" "}
            <cite>Determining subtree movement distance and consensus between cell trees</cite>. The subtree movement
            (SBM) and the maximum common almost v-tree (MCAT) come from it.
          </p>
        )}
      </article>
    </div>
  );
}
