import { type ReactNode, useEffect, useRef, useState } from "react";
import { Icon } from "./IconButton.tsx";

/** A button with a panel under it. A click on anything marked `data-closes` closes the panel. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const whole = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    const { signal } = listening;
    const closeToButton = (): void => {
      setOpen(false);
      button.current?.focus();
    };
    const closeIfOutside = ({ target }: Event): unknown => whole.current?.contains(target as Node) || setOpen(false);
    addEventListener("pointerdown", closeIfOutside, { signal, capture: true });
    addEventListener("focusin", closeIfOutside, { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && closeToButton(), { signal });
    addEventListener("click", ({ target }) => (target as Element).closest("[data-closes]") && closeToButton(), {
      signal,
    });
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div className="menu" ref={whole}>
      <button type="button" className="quiet" ref={button} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
        <Icon name="down" />
      </button>
      {isOpen && <div className="menu-panel">{children}</div>}
    </div>
  );
}
