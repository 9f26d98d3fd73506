import type { ReactNode } from "react";
import { Icon } from "../shared/IconButton.tsx";
import { useProgress } from "./progress.ts";
import { type Meanings, Terms } from "./Terms.tsx";

interface Props {
  /** One of the lesson's `tasks`. */
  readonly id: string;
  readonly title: string;
  /** What to do, in a sentence. */
  readonly goal: string;
  /** A few sentences that come before it. */
  readonly text: ReactNode;
  /** Words that the text or the activity needs. */
  readonly terms?: Meanings;
  readonly children: ReactNode;
}

export function Task({ id, title, goal, text, terms, children }: Props): ReactNode {
  const isDone = useProgress(({ done }) => done.includes(id));
  return (
    <section className="task" aria-label={title}>
      <h3>{title}</h3>
      <p>{text}</p>
      {terms && <Terms meanings={terms} />}
      <p className={isDone ? "goal is-done" : "goal"} aria-live="polite">
        <span className="tick">{isDone && <Icon name="check" />}</span>
        <span className="unseen">{isDone ? "Done: " : "To do: "}</span>
        {goal}
      </p>
      {children}
    </section>
  );
}
