// Between two poles, the even derivatives of log|Γ| are convex and the odd ones rise.
import { add, bounds, type Bounds, EMPTY, exactly, multiply, negate, PARTIAL, subtract, UNKNOWN } from "./interval";
import { monotone } from "./interval-shapes";
import { above, below } from "./rounding";
import { isGammaPole, logGammaDerivative, SPECIAL_ERROR } from "./special";

/** Just under the least value of log Γ on the positive numbers, which it has near 1.4616. */
const LEAST_LOG_GAMMA = -0.121486290536;
const exp: (a: Bounds) => Bounds = monotone(Math.exp, { range: [0, Infinity] });

function at(order: number, x: number): Bounds {
  const { value, size } = logGammaDerivative(order, x);
  if (Number.isNaN(value)) return UNKNOWN;
  if (!Number.isFinite(value)) return value > 0 ? bounds(1e300, Infinity) : bounds(-Infinity, -1e300);
  return bounds(below(value - size * SPECIAL_ERROR), above(value + size * SPECIAL_ERROR));
}

const spansPole = (a: Bounds): boolean => a.lo < 0 && (a.lo < -(2 ** 52) || Math.floor(a.lo) + 1 < a.hi);

/** A convex function lies above its tangent at x. */
function tangentBound(order: number, x: number, piece: Bounds): number {
  if (!Number.isFinite(x)) return -Infinity;
  return add(at(order, x), multiply(at(order + 1, x), subtract(piece, exactly(x)))).lo;
}

export function logGammaBounds(order: number, a: Bounds): Bounds {
  if (a.lo === a.hi && isGammaPole(a.lo)) return EMPTY;
  if (spansPole(a)) return UNKNOWN;
  const grade = isGammaPole(a.lo) || isGammaPole(a.hi) ? PARTIAL : a.grade;
  const left = at(order, a.lo);
  const right = a.lo === a.hi ? left : at(order, a.hi);
  if (order % 2 === 1 || a.lo === a.hi) return bounds(left.lo, right.hi, grade);
  const floor = order > 0 ? 0 : a.lo >= 0 ? LEAST_LOG_GAMMA : -Infinity;
  const lo = Math.max(floor, tangentBound(order, a.lo, a), tangentBound(order, a.hi, a));
  return bounds(lo, Math.max(left.hi, right.hi), grade);
}

export function gammaBounds(a: Bounds): Bounds {
  if (a.lo === a.hi && isGammaPole(a.lo)) return EMPTY;
  if (spansPole(a)) return UNKNOWN;
  const size = exp(logGammaBounds(0, a));
  return a.lo < 0 && Math.floor(a.lo) % 2 !== 0 ? negate(size) : size;
}
