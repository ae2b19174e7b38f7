// Whether a descent is on its way to infinity, and what f does out there.
import type { Surface } from "../types/curve";
import { lineOf, reachAlong } from "./line";
import { difference, dot, moved, norm, scaled, type Vector } from "./vectors";

export type Escape = "falls-forever" | "levels-off";

/** Whether the slope that is zero at `to` got there by underflow, as that of exp(-x) does. */
export function underflows(surface: Surface, from: Vector, to: Vector): boolean {
  const way = difference(to, from);
  const slopeAt = (share: number): number => dot(surface.gradient(moved(from, way, share)), scaled(way, 1 / norm(way)));
  if (slopeAt(1) !== 0 || slopeAt(2) !== 0) return false;
  let [sloping, level] = [0, 1];
  for (let count = 0; count < 700 && level - sloping > level / 1e6; count++) {
    const middle = (sloping + level) / 2;
    if (slopeAt(middle) === 0) level = middle;
    else sloping = middle;
  }
  return slopeAt(sloping) < 0 && slopeAt(sloping) > -1e-250;
}

/** What f does along the first of these lines on which it never turns up. */
export function escapeAlong(surface: Surface, point: Vector, gradient: Vector, ways: Vector[]): Escape | undefined {
  for (const way of ways) {
    const direction = scaled(way, -Math.sign(dot(way, gradient)) / norm(way));
    const reach = norm(direction) > 0 ? reachAlong(lineOf(surface, point, direction), point, direction) : 0;
    if (typeof reach === "string") return reach;
    if (reach > 0 && underflows(surface, point, moved(point, direction, reach))) return "levels-off";
  }
  return undefined;
}

/** For a path that has gone out of all proportion. Even a logarithm gains more with each squaring of the distance. */
export function runaway(surface: Surface, start: Vector, end: Vector): Escape | undefined {
  const way = difference(end, start);
  const ratio = norm(way) / (1 + norm(start));
  if (!(ratio > 1e12)) return undefined;
  const [near, middle, far] = [ratio ** -0.75, ratio ** -0.5, 1].map((share) =>
    surface.value(moved(start, way, share)),
  );
  return middle > far && near > middle && middle - far >= near - middle ? "falls-forever" : "levels-off";
}
