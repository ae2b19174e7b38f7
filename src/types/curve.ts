/** A function of one variable, as the methods see it. NaN where it has no real value. */
export interface Objective {
  value(x: number): number;
  slope(x: number): number;
  curvature(x: number): number;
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
export interface Curve extends Objective {
  /** The derivative of any order; 0 is the value. */
  derivative(order: number, x: number): number;
  /** Bounds over [lo, hi] on f, or on its derivative of that order. With lo = hi they bound the rounding error. */
  enclose(lo: number, hi: number, order?: number): Enclosure;
  /** -f, for maximizing. */
  negated(): Curve;
  /** Operations in one evaluation of f, or of its derivative of that order: what a work budget is charged. */
  cost(order?: number): number;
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
