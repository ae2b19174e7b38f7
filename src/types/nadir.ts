import type { DescentMethod, DescentRequest, DescentResult, LineSearchRequest, LineSearchResult } from "./descent";
import type { Comparison, MethodInfo, MinimizeRequest, MinimizeResult } from "./minimize";
import type { ContourRequest, Contours, SampleRequest, Samples } from "./plot";
import type { Cursor, IntervalReading, Located, Reading, SeveralReading, SeveralSource, Source } from "./reading";
import type { RootMethod, RootRequest, RootResult } from "./roots";

export interface MethodLists {
  minimize: MethodInfo[];
  root: MethodInfo<RootMethod>[];
  descend: MethodInfo<DescentMethod>[];
}

/** The functions of `dist/api.js`. Calls are synchronous and bounded in work; bad input throws a NadirError. */
export interface Nadir {
  read(source: Source): Reading;
  /** As `read`, and `lhs = rhs` becomes lhs - rhs. */
  readEquation(source: Source): Reading;
  readSeveral(source: SeveralSource): SeveralReading;
  /** An interval alone: `[0, 2pi]`, `0, 2`, `0 < x <= 1`, or a comment that holds one. */
  readInterval(source: Source): IntervalReading;
  /** A list of constant expressions: `0.5`, `0, 1.2, pi/2`, `(5, 1)`. */
  readNumbers(source: Source): number[];
  /** The function at a cursor, if there is one. */
  locate(cursor: Cursor): Located | undefined;

  minimize(request: MinimizeRequest): MinimizeResult;
  findRoot(request: RootRequest): RootResult;
  descend(request: DescentRequest): DescentResult;
  lineSearch(request: LineSearchRequest): LineSearchResult;

  /** Every method on one problem. */
  compare(request: MinimizeRequest): Comparison;
  compareRoots(request: RootRequest): Comparison;
  compareDescent(request: DescentRequest): Comparison;

  sample(request: SampleRequest): Samples;
  contours(request: ContourRequest): Contours;
  /** A reading's `expression` or `formula` as TeX. */
  typeset(expression: string): string;
  methods(): MethodLists;
}
