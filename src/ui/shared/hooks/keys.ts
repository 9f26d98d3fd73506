import { useEffect, useEffectEvent } from "react";

export function useWindowKeys(onKey: (event: KeyboardEvent) => unknown): void {
  const listener = useEffectEvent((event: KeyboardEvent) => {
    if (!event.defaultPrevented) onKey(event);
  });
  useEffect(() => {
    const listen = (event: KeyboardEvent): void => listener(event);
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, []);
}

export function isTyping({ target }: Pick<Event, "target">): boolean {
  return (
    target instanceof Element &&
    target.matches("textarea, select, input:not([type=range], [type=radio], [type=checkbox])")
  );
}

type KeyEvent = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey" | "preventDefault">;

/** Runs the action for a key, and keeps the key from doing anything else. The browser's shortcuts are left alone. */
export function handleKey(event: KeyEvent, actions: Readonly<Record<string, (() => unknown) | undefined>>): void {
  const action = actions[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}
