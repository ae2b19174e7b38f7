import type { Objective } from "../types/curve";
import type { MethodInfo } from "../types/minimize";
import type { Interval } from "../types/reading";
import type { Column, Point, Step } from "../types/steps";

/** A function to minimize, or to find a root of. */
export interface Target extends Objective {
  /** A bound on the rounding error of `value`. Asking for it is not counted as an evaluation. */
  noise(x: number): number;
}

/** What a run is given. */
export interface Task {
  interval?: Interval;
  start?: number[];
  tolerance?: number;
  maxIterations?: number;
  evaluations?: number;
  epsilon?: number;
}

/** What a method is given. */
export interface Setup {
  /** Every call is counted. */
  f: Target;
  /** f(x) for the table alone, where the method itself has no use for it. */
  shown(x: number): number;
  /** Finite for a bracketing method. */
  interval: Interval;
  /** Open methods: exactly as many as they take. Bracketing methods: at most one, inside the interval. */
  starts: number[];
  /** Points that the search for a bracket has already evaluated. */
  known: Point[];
  /** Positive. */
  tolerance: number;
  evaluations?: number;
  epsilon?: number;
}

/** Why a run ended. Only the analysis afterwards can tell whether it ended at a minimum. */
export type Stop =
  | "tolerance"
  | "exact"
  | "resolution"
  | "evaluations"
  | "iterations"
  | "runaway"
  | "cycle"
  | "zero-derivative"
  | "equal-values"
  | "collinear"
  | "non-finite"
  | "minus-infinity"
  | "falls-forever"
  | "levels-off"
  | "no-sign-change";

export type Steps<Ending = Stop> = Generator<Step, Ending, void>;

/** How a bracketing method gets a finite interval from starting points. */
export type BracketSearch = (
  f: Target,
  starts: number[],
  limits: Interval,
) => Steps<Stop | Pick<Setup, "interval" | "starts" | "known">>;

export interface Definition<Id extends string = string> extends MethodInfo<Id> {
  /** Absent for an open method, whose steps go on until the driver stops them. */
  bracketing?: BracketSearch;
  /** What it steers by. Values alone locate a minimum to only half the digits. */
  reads: "values" | "signs";
  columns: Column[];
  /** The order of convergence at a regular solution. With a constant, it is the bracket's width that shrinks so. */
  rate: { order: number; constant?: number };
  /** Open methods: where in the interval the starting points go when none is given, as shares of its width. */
  shares?: number[];
  steps(setup: Setup): Steps;
}
