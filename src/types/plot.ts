import type { Interval, SeveralSource, Source } from "./reading";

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

export interface Box {
  x: Interval;
  y: Interval;
}

export interface ContourRequest extends SeveralSource {
  box: Box;
  /** Values of f that should have a line, such as those along a path. */
  through?: number[];
}

export interface Contours {
  box: Box;
  /** Ascending; each line is a list of [x, y]. */
  levels: { value: number; lines: [number, number][][] }[];
}
