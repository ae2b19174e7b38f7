import { add, bounds, divide, exactly, multiply, subtract } from "../expression/interval";
import type { Leaf, Range, Tile } from "./leaves";
import type { Meter } from "./meter";
import { clamp, ulp, splitPoint } from "./points";

/** Enough to halve the widest piece down to one number. */
const MOST_STEPS = 160;

/**
 * Where a derivative (order 0: f itself) changes sign, to the last digit: Newton's method, guarded by bisection.
 * `sign` is that of the derivative on the right. Returns the iterates; the last is the answer.
 */
export function signChange(meter: Meter, order: number, piece: Range, sign: number, start?: number): number[] {
  let { lo, hi } = piece;
  let x = start ?? splitPoint(lo, hi);
  let lastStep = Infinity;
  const trail = [x];
  while (trail.length < MOST_STEPS) {
    const value = meter.float(x, order);
    if (!(Math.abs(value) > 0)) break;
    if (value * sign > 0) hi = x;
    else lo = x;
    const newton = x - value / meter.float(x, order + 1);
    const step = Math.abs(newton - x);
    // A zero step can also come from an infinite derivative, so it counts only where the sign changes just beyond.
    if (step === 0 && meter.float(x - Math.sign(value * sign) * ulp(x), order) * value <= 0) break;
    const next = newton > lo && newton < hi && step < lastStep / 2 ? newton : splitPoint(lo, hi);
    if (!(next > lo && next < hi)) break;
    lastStep = Math.abs(next - x);
    trail.push((x = next));
    if (next === newton && step <= 2 * ulp(x)) break;
  }
  return trail;
}

/** A piece on which f″ keeps one sign, so that f turns once at most. */
export function turningTile(meter: Meter, piece: Range, curvature: Range): Tile {
  const { lo, hi } = piece;
  const sign = Math.sign(curvature.lo);
  let trail = [lo];
  if (meter.float(lo, 1) * sign < 0) trail = meter.float(hi, 1) * sign > 0 ? signChange(meter, 1, piece, sign) : [hi];
  const x = trail[trail.length - 1];
  const value = meter.at(x);
  const slope = meter.at(x, 1);

  // The interval form of Newton's step proves where the turn is. The second pass has a tighter f″.
  const contract = (second: Range): Range => {
    const turn = subtract(exactly(x), divide(bounds(slope.lo, slope.hi), bounds(second.lo, second.hi)));
    return { lo: clamp(Math.min(turn.lo, x), lo, hi), hi: clamp(Math.max(turn.hi, x), lo, hi) };
  };
  let turn = contract(curvature);
  const again = meter.over(turn.lo, turn.hi, 2);
  const closer = again.lo * sign > 0 && again.hi * sign > 0 ? again : curvature;
  turn = contract(closer);

  const leaves: Leaf[] = [];
  if (turn.lo > lo) leaves.push({ shape: sign > 0 ? "falling" : "rising", lo, hi: turn.lo });
  if (turn.lo < turn.hi || (x > lo && x < hi)) {
    const offsets = subtract(bounds(turn.lo, turn.hi), exactly(x));
    const slopes = add(bounds(slope.lo, slope.hi), multiply(bounds(closer.lo, closer.hi), offsets));
    const around = add(bounds(value.lo, value.hi), multiply(sign > 0 ? bounds(slope.lo, slope.hi) : slopes, offsets));
    const extreme = { lo: around.lo, hi: sign > 0 ? value.hi : around.hi };
    const candidate = { x, value: extreme, evidence: "exact" as const, trail };
    leaves.push({ shape: "level", ...turn, floor: around.lo, continuous: true, candidate });
  }
  if (turn.hi < hi) leaves.push({ shape: sign > 0 ? "rising" : "falling", lo: turn.hi, hi });
  return { lo, hi, leaves };
}
