import { type ReactNode, useMemo } from "react";
import { othersOf, type TreeSet, treeNamer } from "../../analysis/dataset/treeSet.ts";
import { inputRef, type TreeRef } from "../../analysis/pair.ts";
import { useShown } from "../../state/shown.ts";
import { changeTransform } from "../../state/workStore.ts";
import { baseName, shortened } from "../../wording/words.ts";
import { Select } from "../shared/Fields.tsx";
import { IconButton } from "../shared/IconButton.tsx";

const valueFor = (ref: TreeRef, side: number): string => (ref.kind === "input" ? String(ref.id) : `made ${side}`);

/** The choice of the two trees: any input, or a consensus that was brought along. */
export function Ends({ set }: { set: TreeSet }): ReactNode {
  const { records } = set;
  const ends = useShown((shown) => shown.ends);
  const inputs = useMemo(() => {
    const shorten = treeNamer(set.records);
    const own = set.records.map((record) => [String(record.id), shorten(record)] as const);
    const others = othersOf(set).map((one) => {
      const role = one === set.reference ? " (reference)" : one.role === "summary" ? " (summary)" : "";
      return [String(one.id), shortened(baseName(one.name), 24) + role] as const;
    });
    return set.patchyInputs ? [...own, ...others] : [...others, ...own];
  }, [set]);
  const options = useMemo(
    () => [
      ...(ends ?? []).flatMap((ref, side) => (ref.kind === "input" ? [] : [[valueFor(ref, side), ref.name] as const])),
      ...inputs,
    ],
    [ends, inputs],
  );
  if (!ends) return null;
  const [from, to] = ends;
  const refOf = (value: string): TreeRef =>
    ends.find((ref, side) => valueFor(ref, side) === value) ?? inputRef(Number(value));
  return (
    <div className="ends">
      <Select
        label="From"
        value={valueFor(from, 0)}
        options={options}
        onChange={(value) => changeTransform({ from: refOf(value), to })}
      />
      <IconButton icon="swap" label="Swap the trees" onClick={() => changeTransform({ from: to, to: from })} />
      <Select
        label="To"
        value={valueFor(to, 1)}
        options={options}
        onChange={(value) => changeTransform({ from, to: refOf(value) })}
      />
      {records.length > 2 && (
        <button
          type="button"
          aria-label="All: play through the trees in order"
          title="Play through all the trees in order"
          onClick={() => changeTransform({ isTour: true })}
        >
          All
        </button>
      )}
    </div>
  );
}
