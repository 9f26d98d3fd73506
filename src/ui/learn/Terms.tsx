import { Fragment, type ReactNode } from "react";

/** Words and what they mean, in the order in which they build on each other. */
export type Meanings = Readonly<Record<string, string>>;

export function Terms({ meanings }: { meanings: Meanings }): ReactNode {
  return (
    <dl className="terms">
      {Object.entries(meanings).map(([term, meaning]) => (
        <Fragment key={term}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
