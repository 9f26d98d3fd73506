import type { ComponentProps, ReactNode } from "react";
import { changeConsensus } from "../../../state/workStore.ts";
import { describeIdentity } from "../../../wording/describeVerdict.ts";
import { IconButton } from "../../shared/IconButton.tsx";
import { Legend } from "../../shared/Legend.tsx";
import type { Outcome } from "../outcome.ts";
import { identityOf } from "../outcome.ts";
import { UseOnly } from "../UseOnly.tsx";

interface Props {
  readonly outcome: Outcome;
  readonly legend: ComponentProps<typeof Legend>["items"];
  /** About what is pointed at. It takes the place of the rest. */
  readonly report?: ReactNode;
  readonly holders?: { readonly trees: ReadonlySet<number>; readonly reason: string };
  onLetGo(): void;
}

/** Under the consensus: its legend and whether it is an input, or what the inputs say of the part that is pointed at. */
export function TreeFoot({ outcome, legend, report, holders, onLetGo }: Props): ReactNode {
  const name = identityOf(outcome);
  return (
    <div className="panel-foot tree-foot">
      <div aria-live="polite">
        {report ?? (
          <>
            <Legend items={legend} />
            <p className="identity">
              {outcome.inputs.trees.length > 1 && describeIdentity(name)}{" "}
              {name === undefined && (
                <button type="button" className="in-text" onClick={() => changeConsensus({ method: "typical" })}>
                  Show the most typical one
                </button>
              )}
            </p>
          </>
        )}
      </div>
      {holders && (
        <div className="button-row">
          <UseOnly {...holders} total={outcome.members.length} />
          <IconButton icon="close" label="Let go" onClick={onLetGo} />
        </div>
      )}
    </div>
  );
}
