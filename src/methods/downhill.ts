import type { Interval } from "../types/reading";
import { clamp, spacing } from "./geometry";
import type { Setup } from "./method";

/**
 * The side of x on which f falls, as -1 or 1; 0 where it falls on neither, NaN where it has no slope nearby.
 * A zero slope may be a maximum or an inflection, and a missing one a cusp, so there the slopes beside x decide.
 */
export function downhill({ f, tolerance }: Setup, x: number, slope: number, bracket: Interval): number {
  if (slope < 0 || slope > 0) return -Math.sign(slope);
  const offset = tolerance / 2 + spacing(x);
  const left = f.slope(clamp(x - offset, bracket));
  if (left > 0) return -1;
  const right = f.slope(clamp(x + offset, bracket));
  if (right < 0) return 1;
  return Number.isNaN(left) && Number.isNaN(right) ? NaN : 0;
}
