import type { Side } from "../types/curve";
import { type Abyss, abyssAt, anchorAt, closestApproach } from "./knots";
import { type Level, levelAt, type Range } from "./leaves";
import type { Meter } from "./meter";
import { FAR, ulp } from "./points";

export interface Span extends Range {
  openEnds?: readonly [boolean, boolean];
}

export interface End {
  x: number;
  /** Absent where f has no value there. */
  leaf?: Level;
  /** The least that f can be within rounding of the end: the double nearest π stands for π itself. */
  blurredFloor: number;
  abyss?: Abyss;
}

/** f within two units of the last place of x. */
export function blurredAt(meter: Meter, x: number): ReturnType<Meter["over"]> {
  return x === 0 ? meter.at(0) : meter.over(x - 2 * ulp(x), x + 2 * ulp(x));
}

/** The value or the limit of f at one end. `inward` is the side on which the interval lies. */
export function examineEnd(meter: Meter, span: Span, inward: Side): End {
  const x = inward > 0 ? span.lo : span.hi;
  const place = { lo: x, hi: x };
  if (!Number.isFinite(x)) {
    const closest = closestApproach(meter, anchorAt(x), inward);
    const value = closest.limit ?? closest.values;
    const candidate = closest.constant
      ? { x: -inward * FAR, value, evidence: "flat" as const }
      : { x, value, evidence: "limit" as const };
    const leaf = closest.values.defined ? levelAt(place, candidate) : undefined;
    return { x, leaf, blurredFloor: Infinity, abyss: abyssAt(meter, x, inward, closest, span) };
  }
  const value = meter.at(x);
  const blurred = blurredAt(meter, x);
  const open = span.openEnds?.[inward > 0 ? 0 : 1] ?? false;
  // At an open end with a jump, the value says nothing about the inside.
  if (!value.defined || (open && !blurred.continuous && meter.breakAt(x))) return { x, blurredFloor: Infinity };
  const leaf = levelAt(place, { x, value, evidence: open ? "limit" : "exact" });
  if (blurred.continuous) return { x, leaf, blurredFloor: blurred.lo };
  // tan x on [0, π/2] is meant to reach the pole, though the end's double stops just short of it.
  const pole = blurred.lo === -Infinity && span.lo < span.hi && meter.breakBetween(x - 2 * ulp(x), x + 2 * ulp(x));
  const falls = pole && closestApproach(meter, pole, inward).diverges < 0;
  return { x, leaf, blurredFloor: value.lo, abyss: falls ? { x, proved: false } : undefined };
}
