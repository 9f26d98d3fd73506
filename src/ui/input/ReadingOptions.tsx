import { type ReactNode, useMemo, useState } from "react";
import type { Listing } from "../../analysis/dataset/loadTrees.ts";
import { without } from "../../core/collections.ts";
import { FEW_TREES } from "../../core/consensus/inputs.ts";
import type { ReadingChoice } from "../../formats/meaning/chooseReading.ts";
import { isSampling } from "../../formats/meaning/sampling.ts";
import { useTrees } from "../../state/treesStore.ts";
import {
  changeInput,
  changeSelection,
  changeSettings,
  chooseReference,
  enterGroup,
  useWork,
} from "../../state/workStore.ts";
import { capitalised, counted, shortened } from "../../wording/words.ts";
import { NumberField, Select } from "../shared/Fields.tsx";
import { Segmented } from "../shared/Segmented.tsx";
import { VirtualList } from "../shared/VirtualList.tsx";

const NO_GROUP = -1;
const rowHeight = (): number => 26;

function GroupSelect({ listing }: { listing: Listing }): ReactNode {
  const group = useWork((work) => work.input.selection.group);
  const options = useMemo(
    () =>
      listing.groups.map(
        ({ name, treeCount, leafCount }, place) =>
          [place, `${shortened(name, 40)}: ${counted(treeCount, "tree")}, ${leafCount} leaves`] as const,
      ),
    [listing],
  );
  return (
    <Select
      label={capitalised(listing.groupNoun)}
      value={group ?? NO_GROUP}
      options={[[NO_GROUP, "All"], ...options]}
      onChange={(place) => enterGroup(place === NO_GROUP ? undefined : place)}
    />
  );
}

// No leaf has a line break in its name, so these cannot be taken for one.
const [AS_WRITTEN, ALIKE, SEVERAL] = ["", "\nalike", "\nseveral"];

function RootSelect(): ReactNode {
  const rootOn = useWork((work) => work.input.selection.rootOn);
  const { set } = useTrees();
  const outgroup = [rootOn ?? []].flat();
  const value = outgroup.length > 1 ? SEVERAL : (outgroup[0] ?? (set?.records[0].isRootedAlike ? ALIKE : AS_WRITTEN));
  const options = useMemo(() => {
    // A leaf that the trees have since lost stays listed, or it could not be unchosen.
    const labels = new Set([...(set?.labels ?? []), ...([AS_WRITTEN, ALIKE, SEVERAL].includes(value) ? [] : [value])]);
    const ways = [
      [AS_WRITTEN, "As written"],
      set?.kind !== "mutations" && [ALIKE, "A shared branch"],
      value === SEVERAL && [SEVERAL, "Several leaves"],
    ];
    return [...ways.filter((way) => way !== false), ...[...labels].map((label) => [label, shortened(label, 40)])] as [
      string,
      string,
    ][];
  }, [set, value]);
  const choose = (way: string): void =>
    changeSelection(
      way === AS_WRITTEN || way === ALIKE
        ? { rootOn: undefined, unrooted: way === ALIKE }
        : { rootOn: way, unrooted: undefined },
    );
  return <Select label="Root on" value={value} options={options} onChange={choose} />;
}

export function ReadingOptions(): ReactNode {
  const input = useWork((work) => work.input);
  const { reading } = input;
  const { listing } = useTrees();
  const isPatchy = useTrees((trees) => trees.isPatchy || trees.set?.patchyInputs !== undefined);
  const rooting = <RootSelect />;
  const isRootInSight = listing && (listing.seemsUnrooted || (listing.hasBranches && listing.treeCount <= FEW_TREES));
  const inUse = reading === "auto" ? listing?.reading : reading;
  const drawing = useWork((work) => work.settings.drawing);
  const isOffered = reading === "auto" && listing?.fitsMutations;

  const readings: [ReadingChoice, string][] = [
    ["auto", reading === "auto" && inUse ? `Auto: ${inUse}` : "Auto"],
    ["leaf-labelled", "Leaf-labelled"],
    ["mutation", "Mutation"],
  ];
  return (
    <div className="options">
      <Select
        label="Reading"
        value={reading}
        options={readings}
        onChange={(choice) => changeInput({ reading: choice })}
      />

      {inUse === "mutation" && (
        <Segmented
          label="Drawing"
          value={drawing}
          options={[
            ["mutations", "Mutation tree"],
            ["cells", "Cell tree"],
          ]}
          onChange={(choice) => changeSettings({ drawing: choice })}
        />
      )}
      {inUse === "mutation" && drawing === "cells" && <small>Each mutation is a leaf under its node.</small>}

      {isOffered && (
        <>
          <small>These may be mutation trees: a label follows every closing bracket.</small>
          <button type="button" onClick={() => changeInput({ reading: "mutation" })}>
            Read as mutation trees
          </button>
        </>
      )}
      {listing && listing.groups.length > 1 && !isPatchy && <GroupSelect listing={listing} />}
      {isRootInSight && rooting}
      {listing && <Sampling listing={listing}>{!isRootInSight && rooting}</Sampling>}
    </div>
  );
}

function Sampling({
  listing: { trees, treeCount, referenceChoices },
  children,
}: {
  listing: Listing;
  children: ReactNode;
}): ReactNode {
  const { burnIn = "0%", thin = 1, leftOut = [], reference } = useWork((work) => work.input.selection);
  const isInTrees = typeof burnIn === "number";
  const [isOpen, setOpen] = useState(false);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Choose among the trees</summary>
      {isOpen && (
        <div className="options">
          {(treeCount > FEW_TREES || isSampling({ burnIn, thin })) && (
            <>
              <NumberField
                label={isInTrees ? "Burn-in, trees" : "Burn-in, %"}
                value={Number.parseFloat(String(burnIn))}
                least={0}
                most={isInTrees ? treeCount : 99}
                onChange={(amount) => changeSelection({ burnIn: isInTrees ? amount : `${amount}%` })}
              />
              <NumberField
                label="Keep one in"
                value={thin}
                least={1}
                most={treeCount}
                onChange={(every) => changeSelection({ thin: every })}
              />
            </>
          )}
          {children}
          <Select
            label="Reference"
            value={reference ?? ""}
            options={[
              ["", "None"],
              ...[...new Set([reference ?? [], referenceChoices].flat())].map(
                (name) => [name, shortened(name, 40)] as const,
              ),
            ]}
            onChange={(name) => chooseReference(name || undefined)}
          />
          <VirtualList label="Trees to use" className="tree-list" count={trees.length} heightOf={rowHeight}>
            {(rank) => (
              <label className="check" title={trees[rank].name}>
                <input
                  type="checkbox"
                  checked={!leftOut.includes(trees[rank].id)}
                  onChange={({ target }) =>
                    changeSelection({
                      leftOut: target.checked ? without(leftOut, [trees[rank].id]) : [...leftOut, trees[rank].id],
                    })
                  }
                />
                <span className="one-line">{shortened(trees[rank].name, 28)}</span>
              </label>
            )}
          </VirtualList>
        </div>
      )}
    </details>
  );
}
