import type { Convergence, SimpleForm, Status } from "./minimize";
import type { Interval, Note, Source } from "./reading";
import type { Column, Step } from "./steps";

export type RootMethod = "auto" | "bisection" | "newton" | "secant";

export interface RootOptions {
  interval?: Interval;
  openEnds?: [boolean, boolean];
  /** Default `auto`: every root in the interval. */
  method?: RootMethod;
  start?: number[];
  tolerance?: number;
  maxIterations?: number;
  budget?: number;
}

export interface RootRequest extends Source, RootOptions {}

export interface RootResult {
  status: Status | "no-root";
  message: string;
  method: RootMethod;
  interval?: Interval;
  /** Ascending; a stretch of zeros counts once. */
  roots: number[];
  /** For each root, how far it may be from the true one. */
  errors: number[];
  /** Stretches on which the function is zero. */
  stretches?: Interval[];
  simpleForms?: (SimpleForm | null)[];
  evaluations: number;
  derivativeEvaluations?: number;
  convergence?: Convergence;
  theory?: { order: number; constant?: number };
  steps: Step[];
  columns: Column[];
  warnings: Note[];
}
