import type { ReactNode } from "react";
import { EMPTY_WORK, type Work } from "../../../state/work.ts";
import { WaysToSend } from "../../share/WaysToSend.tsx";

/** Ways to send one page of Learn. What is sent holds none of the trees that are open. */
export function SendPage({
  lesson,
  what,
  ...ways
}: {
  lesson: string;
  what: string;
  linkLabel: string;
  author?: string;
}): ReactNode {
  const work: Work = { ...EMPTY_WORK, settings: { ...EMPTY_WORK.settings, view: "learn", lesson } };
  return (
    <>
      <p>What goes: {what}, and none of your trees.</p>
      <WaysToSend work={work} fragment={`learn/${lesson}`} {...ways} />
    </>
  );
}
