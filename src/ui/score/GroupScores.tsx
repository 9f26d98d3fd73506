import { type ReactNode, useEffect, useMemo } from "react";
import { useStore } from "zustand";
import type { Gallery } from "../../analysis/dataset/loadTrees.ts";
import { othersOf } from "../../analysis/dataset/treeSet.ts";
import { inputRef } from "../../analysis/pair.ts";
import { isScoring, scoreGallery, scoringJob } from "../../state/jobs/gallery.ts";
import { changeSettings, enterGroup } from "../../state/workStore.ts";
import { describeNote } from "../../wording/notes/note.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { ScorePlot } from "./ScorePlot.tsx";

/** At the head of the gallery: every method against the reference of every replicate. */
export function GroupScores({ gallery }: { gallery: Gallery }): ReactNode {
  const { groups, scoring } = gallery;
  const value = useStore(scoringJob.store, (state) => (isScoring(gallery) ? state.value : undefined));
  useEffect(() => scoreGallery(gallery), [gallery]);
  const all = useMemo(
    () => value && { ...value, notes: [...(scoring?.notes ?? []), ...value.notes] },
    [value, scoring],
  );
  const play = (id: number): void => {
    enterGroup(
      groups.findIndex(({ set }) => set && [...set.records, ...othersOf(set)].some((record) => record.id === id)),
    );
    changeSettings({
      view: "transform",
      transform: { from: inputRef(id), method: "shortest", step: 0, isFacing: false },
    });
  };
  return (
    <section className="panel" aria-label="Scores">
      {all?.scores.length ? (
        <ScorePlot scoring={all} hint="Click a dot to play that tree into its reference." onChoose={play} />
      ) : (
        all?.notes.map(describeNote).join(" ")
      )}
      <JobBar job={scoringJob} />
    </section>
  );
}
