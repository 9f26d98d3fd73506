import { type ReactNode, useEffect, useRef, useState } from "react";
import { capitalised } from "../../wording/words.ts";
import { handleKey } from "../shared/hooks/keys.ts";

interface Props {
  readonly itemName: string;
  readonly labels: readonly string[];
  onFind(leaf: number | undefined): void;
  onClose(): void;
}

/** The leaves whose labels hold the text: an exact match first, then those that start with it. */
function matchesOf(labels: readonly string[], text: string): number[] {
  const wanted = text.trim().toLowerCase();
  const rankOf = (leaf: number): number =>
    labels[leaf].toLowerCase() === wanted ? 0 : labels[leaf].toLowerCase().startsWith(wanted) ? 1 : 2;
  return wanted
    ? labels
        .flatMap((label, leaf) => (label.toLowerCase().includes(wanted) ? leaf : []))
        .sort((a, b) => rankOf(a) - rankOf(b))
    : [];
}

export function FindLeaf({ itemName, labels, onFind, onClose }: Props): ReactNode {
  const [{ text, rank }, setSearch] = useState({ text: "", rank: 0 });
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  const count = matchesOf(labels, text).length;
  const search = (newText: string, newRank: number): void => {
    setSearch({ text: newText, rank: newRank });
    onFind(matchesOf(labels, newText)[newRank]);
  };
  return (
    <div className="find-leaf">
      <input
        ref={field}
        aria-label={`${capitalised(itemName)} to find`}
        placeholder={`Find a ${itemName}`}
        value={text}
        onChange={({ target }) => search(target.value, 0)}
        onKeyDown={(event) =>
          handleKey(event, { Enter: () => search(text, (rank + 1) % Math.max(1, count)), Escape: onClose })
        }
      />
      <span role="status">{text && (count === 0 ? "None" : `${rank + 1}/${count}`)}</span>
    </div>
  );
}
