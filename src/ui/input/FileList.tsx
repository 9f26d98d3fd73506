import type { ReactNode } from "react";
import { changeSources, useWork } from "../../state/workStore.ts";
import { fileSize, shortened } from "../../wording/words.ts";
import { IconButton } from "../shared/IconButton.tsx";
import { VirtualList } from "../shared/VirtualList.tsx";
import { MAX_EDITABLE } from "./Editor.tsx";

const rowHeight = (): number => 30;

export function FileList({ shown, onShow }: { shown: string; onShow(name: string): void }): ReactNode {
  const files = useWork((work) => work.input.files);
  if (files.length === 0) return null;
  return (
    <VirtualList label="Files" className="file-list" count={files.length} heightOf={rowHeight}>
      {(row) => {
        const { name, text, excerpt } = files[row];
        // An excerpt knows its trees by their numbers, which an edit would shift.
        const isFixed = text.length > MAX_EDITABLE || excerpt !== undefined;
        return (
          <>
            <button
              type="button"
              className="quiet"
              title={isFixed ? `${name} cannot be edited here` : `Show ${name} in the editor`}
              aria-pressed={name === shown}
              aria-disabled={isFixed}
              onClick={() => isFixed || onShow(name === shown ? "" : name)}
            >
              <span className="one-line">{shortened(name, 21)}</span>
              <small>{fileSize(text)}</small>
            </button>
            <IconButton
              icon="close"
              label={`Remove ${name}`}
              onClick={() => changeSources({ files: files.toSpliced(row, 1) })}
            />
          </>
        );
      }}
    </VirtualList>
  );
}
