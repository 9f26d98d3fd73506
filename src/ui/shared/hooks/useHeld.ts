import { useEffect, useState } from "react";

const HOLD_MS = 400;

/** The value, or for a moment after it has gone the one before it. Quick work then replaces a result without a flash. */
export function useHeld<Value>(value: Value | undefined): Value | undefined {
  const [held, setHeld] = useState(value);
  useEffect(() => {
    if (value !== undefined) return setHeld(value);
    const timer = setTimeout(() => setHeld(undefined), HOLD_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return value ?? held;
}
