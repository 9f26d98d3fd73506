import type { Mark, Point } from "../../marks.ts";
import type { Projection } from "./projection.ts";

type Turning = Pick<Projection, "isRootOnTop">;

/** From a projection's pixels to the screen's, and equally back. */
export const turnPoint = ({ isRootOnTop }: Turning, { x, y }: Point): Point =>
  isRootOnTop ? { x: y, y: x } : { x, y };

const OTHER_AXIS: Readonly<Record<string, string>> = { H: "V", V: "H", h: "v", v: "h" };

/** Turns the paths, and equally back. Text must stay upright, so whoever writes it places it with `turnPoint`. */
export function turned({ isRootOnTop }: Turning, marks: Mark[]): Mark[] {
  if (!isRootOnTop) return marks;
  return marks.map((mark) => {
    if (mark.tag !== "path") return mark;
    const d = String(mark.attributes.d)
      .replace(/([-\d.]+),([-\d.]+)/g, "$2,$1")
      .replace(/[HVhv]/g, (axis) => OTHER_AXIS[axis]);
    return { ...mark, attributes: { ...mark.attributes, d } };
  });
}

/** Where to put a control that lies over a point of the projection. */
export function cssPlace(turning: Turning, point: Point): { left: number; top: number } {
  const { x, y } = turnPoint(turning, point);
  return { left: x, top: y };
}
