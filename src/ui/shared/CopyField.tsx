import { type ReactNode, useRef, useState } from "react";

/** A link to this page with the given fragment, and a button that copies it. */
export function CopyField({ label, fragment }: { label: string; fragment: string }): ReactNode {
  const link = `${location.href.split("#")[0]}#${fragment}`;
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<{ link: string; text: string }>();
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(link);
      setOutcome({ link, text: "Copied" });
    } catch {
      setOutcome({ link, text: "Press Ctrl+C" });
    }
  };
  return (
    <div className="copy-field">
      <input ref={field} aria-label={label} readOnly value={link} onFocus={({ target }) => target.select()} />
      <button type="button" className="primary" aria-live="polite" onClick={copy}>
        {outcome?.link === link ? outcome.text : "Copy link"}
      </button>
    </div>
  );
}
