import { useEffect, useId, useRef } from "react";
import { create } from "zustand";
import type { Plate } from "../../drawing/print/plate.ts";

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

/** `plate` is only asked for while there is a name. */
export function useFigureExport(name: string | undefined, plate: () => Plate | undefined): void {
  const saver = (way: "saveSvg" | "savePng") => async (): Promise<void> => {
    const save = (await import("./saveFigure.ts"))[way];
    const figure = plate();
    if (name && figure) await save(name, figure);
  };
  useExport(name, { SVG: saver("saveSvg"), PNG: saver("savePng") });
}
