// Choosing points on the line.
import { nextUp } from "../expression/rounding";

/** Past this, a tail is not split further. */
export const FAR = 1e300;
/** Ends whose ratio is above this are split by their exponents, not their values. */
const WIDE_RATIO = 1000;

export const ulp = (x: number): number => nextUp(Math.abs(x)) - Math.abs(x);
export const middle = (lo: number, hi: number): number => lo / 2 + hi / 2;
export const clamp = (x: number, lo: number, hi: number): number => Math.min(Math.max(x, lo), hi);

/** The number in [lo, hi] with the fewest decimal digits, which is where people put kinks, steps and minima. */
export function simplestIn(lo: number, hi: number): number {
  if (lo <= 0 && hi >= 0) return 0;
  if (lo === hi) return lo;
  const centre = middle(lo, hi);
  const coarsest = Math.floor(Math.log10(hi - lo)) + 1;
  for (let exponent = coarsest; exponent > coarsest - 2; exponent--) {
    const rounded = Number(`${Math.round(centre / 10 ** exponent)}e${exponent}`);
    if (rounded >= lo && rounded <= hi) return rounded;
  }
  return centre;
}

/** A point strictly inside, where there is one. It reaches any scale in a few steps. */
export function splitPoint(lo: number, hi: number, simple: boolean = false): number {
  if (lo < 0) return hi > 0 ? 0 : -splitPoint(-hi, -lo, simple);
  if (hi === Infinity) return lo < 1 ? 1 : Math.min(Math.max(4 * lo, lo * lo), Number.MAX_VALUE);
  if (lo === 0 && hi > WIDE_RATIO) return 1;
  if (lo === 0 && hi < 1 / WIDE_RATIO) return Math.max(hi * hi, Number.MIN_VALUE);
  if (lo > 0 && hi > WIDE_RATIO * lo) return Math.sqrt(lo) * Math.sqrt(hi);
  const margin = (hi - lo) / 8;
  return simple && lo + margin > lo ? simplestIn(lo + margin, hi - margin) : middle(lo, hi);
}

/** How far a piece is from the numbers of ordinary size. Of equally promising pieces, the least remote goes first. */
export function remoteness(lo: number, hi: number): number {
  const nearest = Math.min(Math.abs(lo), Math.abs(hi));
  const farthest = Math.max(Math.abs(lo), Math.abs(hi));
  return Math.max(nearest, 1 / farthest, 1);
}
