import type { ReactNode } from "react";
import { changeConsensus } from "../../../state/workStore.ts";
import { Icon } from "../../shared/IconButton.tsx";

export function BackToQuestions(): ReactNode {
  return (
    <button type="button" onClick={() => changeConsensus({ tab: "questions" })}>
      <Icon name="back" /> Back to the questions
    </button>
  );
}
