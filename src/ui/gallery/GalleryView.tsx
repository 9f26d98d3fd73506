import { type ReactNode, useCallback, useEffect, useMemo, useRef } from "react";
import { useStore } from "zustand";
import type { Gallery } from "../../analysis/dataset/loadTrees.ts";
import { type Found, searchGroups } from "../../analysis/dataset/searchGroups.ts";
import { clamp } from "../../core/collections.ts";
import { DEFAULT_LEVEL, LEVELS } from "../../core/consensus/settled/level.ts";
import { type Mark, type Size, unzoomed } from "../../drawing/marks.ts";
import { describeGroup, galleryPlate, groupTree, type SummarisedGroup } from "../../drawing/print/consensusPlates.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import { galleryJob, isSummarising, summariseGallery } from "../../state/jobs/gallery.ts";
import { useTrees } from "../../state/treesStore.ts";
import { changeConsensus, changeSelection, changeSettings, enterGroup, useWork } from "../../state/workStore.ts";
import { capitalised, counted, countedNames } from "../../wording/words.ts";
import { useFigureExport } from "../export/exportList.ts";
import { Picture } from "../figure/Drawing.tsx";
import { GroupScores } from "../score/GroupScores.tsx";
import { Select } from "../shared/Fields.tsx";
import { useSize } from "../shared/hooks/useSize.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { Legend } from "../shared/Legend.tsx";
import { VirtualList } from "../shared/VirtualList.tsx";
import "./gallery.css";

const LEAST_WIDTH = 230;
const TREE_HEIGHT = 220;
const LEVEL_NAMES = LEVELS.map((level) => [level, `${level}%`] as const);

/** What to come back to. */
let left: { gallery?: Gallery; query?: string; place?: number } = {};

/** The settled tree of each patient of a cohort, or of each group of trees that has little in common with the others. */
export function GalleryView({ gallery }: { gallery: Gallery }): ReactNode {
  const { groups, isCohort } = gallery;
  const level = useWork((work) => work.settings.consensus.level) ?? DEFAULT_LEVEL;
  const listing = useTrees((trees) => trees.listing);
  const query = useWork((work) => work.settings.search) ?? "";
  const summaries = useStore(galleryJob.store, ({ value }) => (isSummarising(gallery, level) ? value : undefined));
  useEffect(() => summariseGallery(gallery, level), [gallery, level]);
  const panel = useRef<HTMLDivElement>(null);
  const innerWidth = useSize(panel).width - 16;
  const columns = clamp(Math.floor(innerWidth / LEAST_WIDTH), 1, Math.max(2, groups.length));
  const width = Math.max(LEAST_WIDTH, Math.floor(innerWidth / columns)) - 8;
  // A few trees get the room that there is.
  const height = groups.length <= columns ? 2 * TREE_HEIGHT : TREE_HEIGHT;
  const rowHeight = useCallback(() => height + 56, [height]);
  const found = useMemo(() => searchGroups(groups, query), [groups, query]);

  const groupAt = (place: number): SummarisedGroup => ({ ...groups[place], summary: summaries?.[place] });
  const marksOf = ({ place, lit }: Found, size: Size): Mark[] =>
    groupTree(groupAt(place), level)?.marks(unzoomed(size), { picked: lit }) ?? [];
  useFigureExport(summaries?.length === groups.length && found.length > 0 ? "Gallery" : undefined, () =>
    galleryPlate(
      found.map(({ place }) => groupAt(place)),
      level,
    ),
  );
  const open = (place: number): void => {
    left = { gallery, query, place };
    enterGroup(place, { view: "consensus" });
  };
  const noun = listing?.groupNoun ?? "group";
  const shared = listing?.sharedLeafCount ?? 0;
  const areMutations = listing?.reading === "mutation";
  const isAlike = groups.every(({ set }) => !set || namesOf(set).length === shared);
  const rankLeft =
    left.gallery === gallery && left.query === query ? found.findIndex(({ place }) => place === left.place) : -1;
  return (
    <div className="cohort">
      {gallery.scoring && <GroupScores gallery={gallery} />}
      <h2>
        {isCohort
          ? `${counted(groups.length, noun)}, each with what ${level}% of its trees agree on${groups.some(({ set }) => set?.weights) ? ", by weight" : ""}.`
          : `These trees share ${shared === 0 ? `no ${areMutations ? "mutation" : "leaf"}` : countedNames(shared, areMutations)}, so they are shown side by side.`}
      </h2>
      <div className="toolbar">
        <input
          type="search"
          aria-label={`Find a gene or a ${noun}`}
          placeholder={`Find a gene or a ${noun}`}
          value={query}
          onChange={({ target }) => changeSettings({ search: target.value || undefined })}
        />
        <span role="status">{query.trim() && `In ${found.length} of ${counted(groups.length, noun)}`}</span>
        <Select
          label="Agreement"
          value={level}
          options={LEVEL_NAMES}
          onChange={(chosen) => changeConsensus({ level: chosen })}
        />
        {shared > 1 && !gallery.areClonesNumbered && (
          <button type="button" onClick={() => changeSelection(isAlike ? { isPooled: true } : { sharedLeaves: true })}>
            Compare all{!isAlike && ` on the ${countedNames(shared, areMutations, "shared ")}`}
          </button>
        )}
        <Legend of={{ key: { plain: "Firm", loose: "Open" } }} />
        <JobBar job={galleryJob} />
      </div>
      <div className="cohort-cards" ref={panel}>
        <VirtualList
          label={capitalised(`${noun}s`)}
          className="cohort-list"
          count={innerWidth > 0 ? Math.ceil(found.length / columns) : 0}
          current={innerWidth > 0 ? Math.floor(rankLeft / columns) : undefined}
          heightOf={rowHeight}
        >
          {(row) =>
            found.slice(row * columns, (row + 1) * columns).map((one) => (
              <button
                key={one.place}
                type="button"
                className="group-card"
                style={{ width }}
                disabled={!groups[one.place].set}
                onClick={() => open(one.place)}
              >
                <span className="group-tree" aria-hidden="true" style={{ height }}>
                  <Picture label="" size={{ width, height }} marks={marksOf(one, { width, height })} />
                </span>
                <strong className="one-line">{groups[one.place].name}</strong>
                <small className="one-line">{describeGroup(groupAt(one.place))}</small>
              </button>
            ))
          }
        </VirtualList>
      </div>
    </div>
  );
}
