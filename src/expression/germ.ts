// Leading-order arithmetic. Intervals alone cannot bound x·log x next to 0 or x⁴ - x³ next to ∞: they meet 0·∞ and
// ∞ - ∞. Here a value at the distance t from a point, for all 0 < t ≤ reach, is known to lie in
// limit + factor·tᵖ·Lᑫ with L = -log t, so such forms are settled by their exponents.
import * as interval from "./interval";
import { bounds, type Bounds, exactly, holds, isEmpty, isInteger, isZero, ONE, UNKNOWN, ZERO } from "./interval";
import { pow } from "./interval-powers";
import { above } from "./rounding";

/** factor·tᵖ·Lᑫ. The exponents are multiples of `GRAIN`, so that sums of them are exact. */
export interface Monomial {
  readonly p: number;
  readonly q: number;
  readonly factor: Bounds;
}

/** `limit` is one real number. It is zero unless `rest` vanishes with t. */
export interface Germ {
  readonly limit: Bounds;
  readonly rest: Monomial;
}

const GRAIN = 2 ** -10;
const LARGEST_EXPONENT = 2 ** 20;
/** Stands in for "faster than any power". */
const EXPONENTIAL = 1024;
/** Keeps L above 1. */
export const LONGEST_REACH = 0.25;

const NOTHING: Monomial = { p: 0, q: 0, factor: ZERO };
const plain = (factor: Bounds): Monomial => ({ p: 0, q: 0, factor });
const vanishes = (p: number, q: number): boolean => p > 0 || (p === 0 && q < 0);
const toGrain = (exponent: number): number => Math.floor(exponent / GRAIN) * GRAIN;
const scaled = (a: Monomial, by: Bounds): Monomial => ({ ...a, factor: interval.multiply(a.factor, by) });

function product(a: Monomial, b: Monomial): Monomial {
  const [p, q] = [a.p + b.p, a.q + b.q];
  if (Math.abs(p) + Math.abs(q) > LARGEST_EXPONENT) return plain(UNKNOWN);
  return { p, q, factor: interval.multiply(a.factor, b.factor) };
}

export const constantGerm = (limit: Bounds): Germ => ({ limit, rest: NOTHING });
export const boundedGerm = (range: Bounds): Germ => ({ limit: ZERO, rest: plain(range) });
export const isConstant = (a: Germ): boolean => isZero(a.rest.factor);
export const converges = (a: Germ): boolean => isConstant(a) || vanishes(a.rest.p, a.rest.q);
export const grows = (a: Germ): boolean => !isConstant(a) && vanishes(-a.rest.p, -a.rest.q);
export const negated = (a: Germ): Germ => ({ limit: interval.negate(a.limit), rest: scaled(a.rest, exactly(-1)) });

export class GermArithmetic {
  private readonly leastLog: number;

  constructor(reach: number) {
    this.leastLog = -above(Math.log(reach));
  }

  range(a: Germ): Bounds {
    return interval.add(a.limit, interval.multiply(a.rest.factor, this.scale(a.rest.p, a.rest.q)));
  }

  /** The germ as one monomial. */
  leading(a: Germ): Monomial {
    return this.sum(plain(a.limit), a.rest);
  }

  add(a: Germ, b: Germ): Germ {
    return this.germ(interval.add(a.limit, b.limit), this.sum(a.rest, b.rest));
  }

  multiply(a: Germ, b: Germ): Germ {
    const cross = this.sum(scaled(a.rest, b.limit), scaled(b.rest, a.limit));
    return this.germ(interval.multiply(a.limit, b.limit), this.sum(cross, product(a.rest, b.rest)));
  }

  /** g(a) by Taylor's theorem, given g(limit), and g's first derivative that is not zero there, over its factorial. */
  expand(a: Germ, value: Bounds, order: 1 | 2, coefficient: Bounds): Germ {
    return this.germ(value, scaled(order === 1 ? a.rest : product(a.rest, a.rest), coefficient));
  }

  power(a: Germ, exponent: Bounds): Germ {
    if (converges(a) && !holds(a.limit, 0)) {
      const around = pow(interval.hull(a.limit, this.range(a)), interval.subtract(exponent, ONE));
      const value = pow(a.limit, exponent);
      if (around.grade === interval.CONTINUOUS) return this.expand(a, value, 1, interval.multiply(exponent, around));
    }
    const base = this.leading(a);
    const factor = pow(base.factor, exponent);
    if (isEmpty(factor)) return constantGerm(factor);
    const p = interval.multiply(exactly(base.p), exponent);
    const q = interval.multiply(exactly(base.q), exponent);
    const exact = [p, q].every((part) => isInteger(interval.divide(part, exactly(GRAIN))));
    // Exponents off the grain are moved onto it in the direction that makes the monomial larger.
    const share = exact ? ONE : bounds(0, 1);
    return this.germ(ZERO, product({ p: toGrain(p.lo), q: -toGrain(-q.hi), factor }, plain(share)));
  }

  /** For an argument that grows: at least, or at most, the power of t that it is proved to pass. */
  exp(a: Germ): Germ | undefined {
    const { p, q, factor } = a.rest;
    if (holds(factor, 0)) return undefined;
    const pace = interval.multiply(interval.abs(factor), this.scale(p, q - 1)).lo;
    const exponent = toGrain(Math.min(pace, EXPONENTIAL));
    if (exponent === 0) return undefined;
    if (factor.hi < 0) return this.germ(ZERO, { p: exponent, q: 0, factor: bounds(0, 1, factor.grade) });
    return this.germ(ZERO, { p: -exponent, q: 0, factor: bounds(1, Infinity, factor.grade) });
  }

  /** log(factor·tᵖ·Lᑫ) = log factor - p·L + q·log L, where 0 < log L < √L. */
  log(a: Monomial, logOfFactor: Bounds): Germ {
    const slow: Monomial = { p: 0, q: 0.5, factor: interval.multiply(exactly(a.q), bounds(0, 1)) };
    return this.germ(ZERO, this.sum({ p: 0, q: 1, factor: exactly(-a.p) }, this.sum(slow, plain(logOfFactor))));
  }

  private germ(limit: Bounds, rest: Monomial): Germ {
    const germ = { limit, rest };
    return converges(germ) ? germ : { limit: ZERO, rest: this.leading(germ) };
  }

  private sum(a: Monomial, b: Monomial): Monomial {
    if (isZero(a.factor)) return { ...b, factor: interval.graded(b.factor, a.factor.grade) };
    if (isZero(b.factor) || vanishes(a.p - b.p, a.q - b.q)) return this.sum(b, a);
    return { ...a, factor: interval.add(a.factor, interval.multiply(b.factor, this.scale(b.p - a.p, b.q - a.q))) };
  }

  /** The values of tᵖ·Lᑫ. */
  private scale(p: number, q: number): Bounds {
    if (p === 0 && q === 0) return ONE;
    if (!vanishes(p, q)) return bounds(interval.divide(ONE, this.scale(-p, -q)).lo, Infinity);
    const peak = q > 0 ? Math.max(this.leastLog, q / p) : this.leastLog;
    const [fall, rise] = [p * peak, q * Math.log(peak)];
    return bounds(0, above(Math.exp(rise - fall + 1e-12 * (fall + Math.abs(rise)))));
  }
}
