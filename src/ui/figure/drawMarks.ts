import { namespaces, select } from "d3-selection";
import type { Mark } from "../../drawing/marks.ts";

const drawn = new WeakMap<Element, Mark>();

/** Makes the inside of an `<svg>` show the marks, touching only what has changed. */
export function drawMarks(svg: SVGSVGElement, marks: readonly Mark[]): void {
  select(svg)
    .selectChildren<Element, Mark>()
    .data(marks, (mark) => `${mark.tag} ${mark.key}`)
    .join((enter) => enter.append((mark) => document.createElementNS(namespaces.svg, mark.tag)))
    .each(function update(mark) {
      const old = drawn.get(this);
      const element = select(this);
      for (const name in old?.attributes) if (!(name in mark.attributes)) element.attr(name, null);
      for (const [name, value] of Object.entries(mark.attributes))
        if (old?.attributes[name] !== value) element.attr(name, value);
      if (old?.text !== mark.text || old?.tooltip !== mark.tooltip) {
        element.text(mark.text ?? "");
        if (mark.tooltip) element.append("title").text(mark.tooltip);
      }
      drawn.set(this, mark);
    });
}
