import { tidy } from "../../../marks.ts";
import type { Edge, Rectangle } from "../cloneScene.ts";
import type { FramedScene } from "../framedScene.ts";
import type { Turn } from "../tidyColumn.ts";

const CORNER = 0.35;
const ARROW = 0.36;

/** Turns the shapes of a scene into path data, in pixels. */
export class ClonePaths {
  constructor(private readonly view: FramedScene) {}

  x(ems: number): number {
    return tidy(this.view.origin.x + this.view.font * ems);
  }

  y(ems: number): number {
    return tidy(this.view.origin.y + this.view.font * ems);
  }

  box({ x, y, width, height }: Rectangle): string {
    const radius = tidy(this.view.font * Math.min(0.4, width / 2, height / 2));
    const [across, down] = [width, height].map((side) => tidy(this.view.font * side - 2 * radius));
    const corner = (dx: number, dy: number): string => `a${radius},${radius} 0 0 1 ${dx * radius},${dy * radius}`;
    const start = `M${tidy(this.x(x - width / 2) + radius)},${this.y(y)}`;
    return `${start}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}Z`;
  }

  edge({ from, turns }: Edge, to: Turn): string {
    const points = [from];
    for (const turn of turns) {
      const { x } = points[points.length - 1];
      if (Math.abs(turn.x - x) > 0.01) points.push({ x, y: turn.y }, turn);
    }
    points.push({ x: to.x, y: to.y - 0.1 });
    const corners = points.slice(1, -1).map((point, rank) => {
      const [entry, exit] = [points[rank], points[rank + 2]].map((other) => this.point(towards(point, other)));
      return `L${entry}Q${this.point(point)} ${exit}`;
    });
    return `M${this.point(from)}${corners.join("")}L${this.point(points[points.length - 1])}`;
  }

  arrow({ x, y }: Turn): string {
    const corners = [-1, 1].map((side) => this.point({ x: x + 0.55 * ARROW * side, y: y - ARROW }));
    return `M${this.point({ x, y })}L${corners.join("L")}Z`;
  }

  private point({ x, y }: Turn): string {
    return `${this.x(x)},${this.y(y)}`;
  }
}

/** Where a rounded corner at `corner` meets the line to `other`. */
function towards(corner: Turn, other: Turn): Turn {
  const length = Math.hypot(other.x - corner.x, other.y - corner.y);
  const share = Math.min(0.5, CORNER / Math.max(length, 0.001));
  return { x: corner.x + share * (other.x - corner.x), y: corner.y + share * (other.y - corner.y) };
}
