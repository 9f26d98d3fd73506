import { type ReactNode, useRef, useState } from "react";

interface Props {
  readonly label: string;
  readonly text: string;
  /** On the button. */
  readonly action: string;
  readonly isPrimary?: boolean;
}

/** A line of text, and a button that copies it. */
export function CopyField({ label, text, action, isPrimary }: Props): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; words: string }>();
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, words: "Copied" });
    } catch {
      setOutcome({ text, words: "Press Ctrl+C" });
    }
  };
  return (
    <div className="copy-field">
      <input ref={field} aria-label={label} readOnly value={text} onFocus={({ target }) => target.select()} />
      <button type="button" className={isPrimary ? "primary" : undefined} aria-live="polite" onClick={copy}>
        {outcome?.text === text ? outcome.words : action}
      </button>
    </div>
  );
}
