import type { Curve } from "../types/curve";
import type { Accuracy } from "../types/minimize";
import type { Interval } from "../types/reading";
import { firstDistance, leastDistance, roundingAt } from "./distances";

/** The quadratic model is checked this many times further out than the limit, where f's change is clear of rounding. */
const CHECK = 16;

/** How far from x the values of f stay within their own rounding error δ. At a regular minimum it is √(2δ/f″). */
function valueLimit(curve: Curve, x: number, curvature: number, [a, b]: Interval): number {
  const fx = curve.value(x);
  const delta = Math.max(roundingAt(curve, x), Number.EPSILON * Math.abs(fx)) / 2;
  if (delta === 0 || !Number.isFinite(delta)) return delta;
  const room = (side: number): number => Math.min(side < 0 ? x - a : b - x, Number.MAX_VALUE);
  const sides = [-1, 1].filter((side) => room(side) > 0);
  const change = (offset: number): number => Math.abs(curve.value(x + offset) - fx);

  const quadratic = Math.sqrt((2 * delta) / Math.abs(curvature));
  const fits = (side: number): boolean => Math.abs(change(side * CHECK * quadratic) / (CHECK ** 2 * delta) - 1) < 0.25;
  if (sides.length > 0 && sides.every(fits)) return quadratic;
  const reach = (side: number): number =>
    Math.min(
      room(side),
      firstDistance(leastDistance(x), room(side), (distance) => !(change(side * distance) <= delta)),
    );
  return Math.max(0, ...sides.map(reach));
}

/** How well an optimum at x is determined. */
export function accuracyAt(curve: Curve, x: number, interval: Interval = [-Infinity, Infinity]): Accuracy {
  const curvature = curve.curvature(x);
  return {
    curvature,
    condition: 1 / Math.abs(curvature),
    valueLimit: valueLimit(curve, x, curvature, interval),
    ...(interval.includes(x) && { multiplier: curve.slope(x) }),
  };
}
