import { tidy } from "../../../marks.ts";
import type { Edge, Rectangle } from "../cloneScene.ts";
import type { FramedScene } from "../framedScene.ts";
import type { Turn } from "../tidyColumn.ts";

const CORNER = 0.35;
/** In corners. */
const SHORT_WAY = 4;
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

  /** Siblings in many rows share a long way. What `drawn` already has of it is left out, and the rest is added there. */
  edge({ from, turns }: Edge, to: Turn, drawn = new Set<string>()): string {
    const points = [from];
    for (const turn of turns) {
      const { x } = points[points.length - 1];
      if (Math.abs(turn.x - x) > 0.01) points.push({ x, y: turn.y }, turn);
    }
    points.push({ x: to.x, y: to.y - 0.1 });
    let d = `L${this.point(points[points.length - 1])}`;
    for (let rank = points.length - 2; rank > 0; rank--) {
      const [entry, exit] = [rank - 1, rank + 1].map((other) => this.point(towards(points[rank], points[other])));
      const corner = `L${entry}Q${this.point(points[rank])} ${exit}`;
      if (rank > SHORT_WAY && drawn.has(corner)) return `M${exit}${d}`;
      drawn.add(corner);
      d = corner + d;
    }
    return `M${this.point(from)}${d}`;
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
