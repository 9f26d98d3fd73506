import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Mark, Size } from "../../drawing/marks.ts";
import type { Explanation } from "../../drawing/print/plate.ts";
import { useFigureExport } from "../export/exportList.ts";
import { useSize } from "../shared/hooks/useSize.ts";
import { drawMarks } from "./drawMarks.ts";

interface PictureProps {
  /** For screen readers. */
  readonly label: string;
}

export function Picture({ label, marks, size }: PictureProps & { marks: readonly Mark[]; size: Size }): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => drawMarks(svg.current as SVGSVGElement, marks), [marks]);
  return <svg ref={svg} className="picture" role="img" aria-label={label} width={size.width} height={size.height} />;
}

interface Props extends PictureProps {
  readonly className?: string;
  draw(size: Size): readonly Mark[];
  /** With this, the figure is listed under Export, and drawn at that size. */
  readonly exportAs?: Explanation & Size & { readonly name: string };
  /** Controls to lay over the picture. */
  children?(size: Size): ReactNode;
}

/** A figure that fills the box that the style sheet gives it. */
export function Drawing({ className = "", draw, exportAs, children, ...picture }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  useFigureExport(exportAs?.name, () => exportAs && { ...exportAs, marks: draw(exportAs) });
  return (
    <div ref={box} className={`drawing ${className}`}>
      {size.width > 0 && <Picture {...picture} size={size} marks={draw(size)} />}
      {size.width > 0 && children?.(size)}
    </div>
  );
}
