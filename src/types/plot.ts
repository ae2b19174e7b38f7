import type { Interval, Source } from "./reading";

export interface SampleRequest extends Source {
  /** Finite. */
  range: Interval;
  /** Points that the curve must pass through, such as the minimizers. */
  through?: number[];
  /** Sample f′ instead of f. */
  slope?: boolean;
  /** About how many points a plain curve gets. */
  resolution?: number;
}

export interface Samples {
  /** Ascending in x. A NaN in y is a gap: a pole, a jump, or no value. */
  points: { x: number; y: number }[];
  /** The part of y worth showing, which leaves out the spikes of poles. */
  yRange: Interval;
}
