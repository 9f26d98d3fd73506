import { type ClipboardEvent, type ReactNode, type Ref, useImperativeHandle, useRef } from "react";
import { without } from "../../core/collections.ts";
import type { Place } from "../../formats/text/source.ts";
import { notePasted, showsExample } from "../../state/addSources.ts";
import { openFiles } from "../../state/openFiles.ts";
import { changeSources, useWork } from "../../state/workStore.ts";
import { fileSize } from "../../wording/words.ts";
import { download } from "../export/download.ts";

/** A text area gets sluggish beyond this many characters, so more is kept out of it. */
export const MAX_EDITABLE = 200_000;

export interface EditorHandle {
  goTo(place: Place): void;
}

interface Props {
  readonly ref: Ref<EditorHandle>;
  /** The file to edit; the pasted text if there is no such file. */
  readonly fileName: string;
  readonly isInvalid: boolean;
}

/** What is new in a text, and what is left of the old. */
function changeOf(old: string, text: string): { added: string; kept: string } {
  if (text.startsWith(old)) return { added: text.slice(old.length).trimStart(), kept: old };
  const [before, lines] = [old.split("\n"), text.split("\n")];
  const added = without(lines, before);
  return { added: added.join("\n"), kept: without(lines, added).join("\n") };
}

export function Editor({ ref, fileName, isInvalid }: Props): ReactNode {
  const { text, files } = useWork((work) => work.input);
  const area = useRef<HTMLTextAreaElement>(null);
  const file = files.find(({ name }) => name === fileName);
  useImperativeHandle(ref, () => ({
    goTo({ line, column }) {
      const field = area.current as HTMLTextAreaElement;
      // By line and column, since a text area turns every line ending into one character.
      const offset = field.value.split("\n", line - 1).reduce((sum, earlier) => sum + earlier.length + 1, column - 1);
      field.setSelectionRange(offset, offset);
      field.focus();
    },
  }));
  const edit = (value: string): void => {
    const { input } = useWork.getState();
    changeSources(
      file
        ? { files: files.map((other) => (other === file ? { ...file, text: value, isMadeUp: undefined } : other)) }
        : { text: value },
    );
    const { added, kept } = changeOf(text, value);
    if (!file && Math.abs(value.length - text.length) > 1 && added.trim() !== "")
      void notePasted(added, { ...input, text: kept });
  };
  const keepLargeOut = (event: ClipboardEvent<HTMLTextAreaElement>): void => {
    const pasted = event.clipboardData.getData("text");
    if (pasted.length <= MAX_EDITABLE) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    if (!file && !showsExample()) edit(value.slice(0, selectionStart) + value.slice(selectionEnd));
    openFiles([new File([pasted], "pasted text")]);
  };
  // A link or saved work may hold any amount of text.
  if (!file && text.length > MAX_EDITABLE) {
    return (
      <div className="button-row">
        <small>{fileSize(text)} of pasted text, too much to edit here.</small>
        <button type="button" onClick={() => download("pasted-trees.txt", text, "text/plain")}>
          Save it as a file
        </button>
      </div>
    );
  }
  return (
    <textarea
      ref={area}
      className={files.length > 0 && !file && text === "" ? "editor is-spare" : "editor"}
      aria-label={file ? `Text of ${file.name}` : "Trees as text"}
      aria-invalid={isInvalid}
      placeholder={files.length > 0 ? "Paste more trees here" : "Paste trees here, such as\n((A,B),C);\n((A,C),B);"}
      spellCheck={false}
      autoCapitalize="off"
      autoCorrect="off"
      value={file?.text ?? text}
      onChange={({ target }) => edit(target.value)}
      onPaste={keepLargeOut}
    />
  );
}
