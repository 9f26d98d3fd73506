import { clamp } from "../../../../core/collections.ts";
import { tidy } from "../../../marks.ts";
import type { Edge, Rectangle } from "../cloneScene.ts";
import type { CloneView } from "../cloneView.ts";
import { MARGIN } from "../fitShape.ts";
import type { Turn } from "../tidyColumn.ts";

const CORNER = 0.35;
const ARROW = 0.36;
/** How far a curve may reach past the tree, into its margin. */
const OVERHANG = 0.75 * MARGIN;

/** Turns the shapes of a scene into path data, in pixels. */
export class ClonePaths {
  constructor(private readonly view: CloneView) {}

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

  /** A bow from the right side of one box to that of another, and the point at its middle. */
  bow(from: Rectangle, to: Rectangle): { d: string; middle: Turn } {
    const [start, end] = [from, to].map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }));
    const reach = Math.max(start.x, end.x) + 1.5 + 0.8 * Math.sqrt(Math.abs(end.y - start.y));
    const controls = [start, end].map(({ y }) => this.point({ x: reach, y }));
    const middle = { x: (start.x + end.x + 6 * reach) / 8, y: (start.y + end.y) / 2 };
    return { d: `M${this.point(start)}C${controls.join(" ")} ${this.point(end)}`, middle };
  }

  /** A gentle curve from the middle of one box to that of another. The two directions bend to opposite sides. */
  arc(from: Rectangle, to: Rectangle): string {
    const [start, end] = [from, to].map(({ x, y, height }) => ({ x, y: y + height / 2 }));
    const length = Math.max(1, Math.hypot(end.x - start.x, end.y - start.y));
    const bend = (Math.min(from.width, to.width) + 1.6 * Math.sqrt(length)) / length;
    const { left, right, top, bottom } = this.view.scene.extent;
    const control = {
      x: keptWithin((start.x + end.x) / 2 + bend * (end.y - start.y), start.x, end.x, left, right),
      y: keptWithin((start.y + end.y) / 2 - bend * (end.x - start.x), start.y, end.y, top, bottom),
    };
    return `M${this.point(start)}Q${this.point(control)} ${this.point(end)}`;
  }

  private point({ x, y }: Turn): string {
    return `${this.x(x)},${this.y(y)}`;
  }
}

/** Along one axis, the nearest control point with which a quadratic curve stays in the frame. */
function keptWithin(control: number, start: number, end: number, low: number, high: number): number {
  const [min, max] = [low - OVERHANG, high + OVERHANG];
  return clamp(control, min - Math.sqrt((start - min) * (end - min)), max + Math.sqrt((max - start) * (max - end)));
}

/** Where a rounded corner at `corner` meets the line to `other`. */
function towards(corner: Turn, other: Turn): Turn {
  const length = Math.hypot(other.x - corner.x, other.y - corner.y);
  const share = Math.min(0.5, CORNER / Math.max(length, 0.001));
  return { x: corner.x + share * (other.x - corner.x), y: corner.y + share * (other.y - corner.y) };
}
