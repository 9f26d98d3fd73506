import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useCallback, useEffect, useRef } from "react";

interface Props {
  readonly label: string;
  readonly className: string;
  readonly count: number;
  /** A row to keep in view. */
  readonly current?: number;
  /** Whether rows take the height that they need, for which `heightOf` is only a guess. */
  readonly isMeasured?: boolean;
  /** Must keep its identity for as long as the heights stay the same. */
  heightOf(row: number): number;
  children(row: number): ReactNode;
}

/** A scrolling list that holds only the rows in view. */
export function VirtualList({ label, className, count, current, isMeasured, heightOf, children }: Props): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  // A new key function makes the virtualiser measure again.
  const getItemKey = useCallback((row: number) => `${row} ${heightOf(row)}`, [heightOf]);
  const list = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: heightOf,
    getItemKey,
    overscan: 2,
  });
  useEffect(() => {
    if (current !== undefined && current >= 0) list.scrollToIndex(current, { align: "center" });
  }, [list, current]);
  return (
    <section ref={scroller} className={`virtual-list ${className}`} aria-label={label}>
      <ul style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start, size }) => (
          <li
            key={index}
            ref={isMeasured ? list.measureElement : undefined}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={count}
            style={{ top: start, height: isMeasured ? undefined : size }}
          >
            {children(index)}
          </li>
        ))}
      </ul>
    </section>
  );
}
