import { useEffect, useId, useRef } from "react";
import { create } from "zustand";
import type { Figure } from "../../drawing/marks.ts";

/** A way to save something, by the name of its format. */
type Formats = Readonly<Record<string, () => unknown>>;

interface Exportable {
  readonly id: string;
  readonly name: string;
  readonly formats: { readonly current: Formats };
}

/** Whatever is on screen and can be saved. */
export const useExportList = create<{ items: readonly Exportable[] }>(() => ({ items: [] }));

/** Lists something under Export for as long as the component shows it. */
export function useExport(name: string | undefined, latest: Formats): void {
  const id = useId();
  const formats = useRef(latest);
  useEffect(() => {
    formats.current = latest;
  });
  useEffect(() => {
    if (!name) return;
    useExportList.setState(({ items }) => ({ items: [...items, { id, name, formats }] }));
    return () => useExportList.setState(({ items }) => ({ items: items.filter((item) => item.id !== id) }));
  }, [id, name]);
}

export function useFigureExport(name: string | undefined, figure: () => Figure): void {
  useExport(name, {
    SVG: async () => (await import("./saveFigure.ts")).saveSvg(name as string, figure()),
    PNG: async () => (await import("./saveFigure.ts")).savePng(name as string, figure()),
  });
}
