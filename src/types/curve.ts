/** A function of one variable, as the methods see it. NaN where it has no real value. */
export interface Objective {
  value(x: number): number;
  slope(x: number): number;
  curvature(x: number): number;
}

/** A compiled formula in several variables. */
export interface Surface {
  value(point: readonly number[]): number;
  gradient(point: readonly number[]): number[];
  hessian(point: readonly number[]): number[][];
  /** A proved bound on the rounding error of `value`. */
  roundingError(point: readonly number[]): number;
  /** φ(α) = f(point + α·direction). */
  along(point: readonly number[], direction: readonly number[]): Objective;
  cost(): number;
}

/** Proved bounds on a function over a piece of the line. */
export interface Enclosure {
  /** Every real value on the piece lies in [lo, hi]. Both are NaN where there is proved to be none. */
  lo: number;
  hi: number;
  /** Proved to have a real value at every point of the piece. */
  defined: boolean;
  /** Proved to be defined and continuous on the whole piece. */
  continuous: boolean;
}

/** A compiled formula in one variable. */
export interface Curve extends Objective, Singularities {
  /** The derivative of any order; 0 is the value. */
  derivative(order: number, x: number): number;
  /** Bounds over [lo, hi] on f, or on its derivative of that order. With lo = hi they bound the rounding error. */
  enclose(lo: number, hi: number, order?: number): Enclosure;
  /** -f, for maximizing. */
  negated(): Curve;
  /** Operations in one evaluation of f, or of its derivative of that order: what a work budget is charged. */
  cost(order?: number): number;
  /** A period of f, where the formula makes one evident. */
  period(): number | undefined;
}

/** One real number in [lo, hi], or an infinity. */
export interface Anchor {
  lo: number;
  hi: number;
  /** Where it is no double: the part of the formula that has exactly this value there. */
  pin?: { node: number; value: number };
}

/** Left of, at, or right of an anchor. */
export type Side = -1 | 0 | 1;

/** Proved facts about f on one side of an anchor, the anchor left out; or, for side 0, at the anchor itself. */
export interface Approach<Values = Enclosure> {
  values: Values;
  /** Where f is proved to converge. */
  limit?: Values;
  constant: boolean;
  /** 1 or -1 where f is proved to go to that infinity, else 0. */
  diverges: number;
}

/** What the global search needs beyond bounds on closed pieces. */
export interface Singularities {
  /** Whether a part of the formula is exactly at a kink, a step, a pole or the edge of its domain at x. */
  breakAt(x: number): boolean;
  /** Such a place that is proved to lie strictly between lo and hi. */
  breakBetween(lo: number, hi: number): Anchor | undefined;
  /** f within `distance` of a finite anchor, or where |x| is at least `distance` for an infinite one. */
  approach(anchor: Anchor, side: Side, distance: number): Approach;
}
