// Judges the place where a descent ended. Nothing here is a proof: it is all local.
import type { Surface } from "../types/curve";
import { escapeAlong, runaway, underflows } from "./escape";
import { flatExtent, surroundings } from "./neighbours";
import type { Ending, Path } from "./path";
import { type Balance, balanceAt, type Mode, modesAt, newtonStep } from "./spectrum";
import { difference, distance, dot, grain, moved, norm, scaled, type Vector } from "./vectors";

const POLISHING_STEPS = 80;
/** A run that can gain no more has arrived if Newton's method settles this near. */
const NEAR = 1e-4;

export type Finding = Exclude<Ending, "settled"> | "minimum" | "flat-minimum" | "saddle" | "maximum" | "plateau";

export interface Verdict {
  finding: Finding;
  modes: Mode[];
  /** The stationary point that Newton's method reaches from the end, where it does. */
  stationary?: Vector;
  error: number;
}

/** Where Newton's method settles, and the last step, by which rounding leaves that place uncertain. */
function polished(surface: Surface, start: Vector): { point: Vector; blur: number } | undefined {
  let [point, last] = [start, Infinity];
  for (let count = 0; count < POLISHING_STEPS; count++) {
    const step = newtonStep(surface, point, surface.gradient(point));
    const blur = norm(step);
    if (blur <= grain(point)) return { point, blur };
    // Steps that stop shrinking are rounding where they are tiny, and otherwise lead nowhere.
    if (!(blur < 0.98 * last)) return blur <= 1e-6 * norm(point) ? { point, blur } : undefined;
    [point, last] = [moved(point, step, 1), blur];
  }
  return { point, blur: last };
}

/** At a regular solution the curvature holds still nearby; at a flat one it fades, or changes sign. */
function isRegular(surface: Surface, point: Vector, { modes, diagonal, isFlat }: Balance, radius: number): boolean {
  const agree = (a: number, b: number): boolean => Math.abs(a - b) <= Math.abs(a) / 4;
  const holdsAlong = ({ vector, value }: Mode): boolean =>
    [1, -1].every((side) => agree(value, surface.along(point, vector).curvature((side * radius) / norm(vector))));
  return diagonal.length === modes.length && !modes.some(isFlat) && modes.every(holdsAlong);
}

export function judge(surface: Surface, { stations, ending }: Path, tolerance: number): Verdict {
  const { point, gradient } = stations[stations.length - 1];
  const start = stations[0].point;
  const modes = modesAt(surface, point);
  const unplaced = (finding: Finding): Verdict => ({ finding, modes, error: Infinity });
  if (ending === "levels-off") return unplaced(runaway(surface, start, point) ?? ending);
  if (ending !== "settled" && ending !== "stalled" && ending !== "iterations" && ending !== "line-failed")
    return unplaced(ending);

  const { point: stationary, blur = 0 } = polished(surface, point) ?? {};
  const error = stationary ? 2 * (distance(point, stationary) + blur) + grain(point) : Infinity;
  const found = (finding: Finding): Verdict => ({ finding, modes, stationary, error });
  // A search that only compares values has done what it can once no value is lower.
  const isAsNearAsValuesTell = (to: Vector): boolean =>
    Math.abs(surface.value(point) - surface.value(to)) <= 1e3 * surface.roundingError(point);
  const allowed = ending === "stalled" ? NEAR * (1 + norm(point)) : 4 * (tolerance + grain(point));
  const arrival =
    stationary &&
    (ending === "settled" || error <= allowed || (ending !== "iterations" && isAsNearAsValuesTell(stationary)))
      ? stationary
      : undefined;
  const balance = arrival && balanceAt(surface, arrival);
  if (arrival && balance && isRegular(surface, arrival, balance, error + 4 * grain(point))) {
    return found(
      balance.modes[0].value > 0 ? "minimum" : balance.modes[modes.length - 1].value < 0 ? "maximum" : "saddle",
    );
  }

  const flattest = modes[0] && scaled(modes[0].vector, dot(modes[0].vector, difference(point, start)));
  const hasFaded = flattest && norm(flattest) > 0 && underflows(surface, difference(point, flattest), point);
  const gone = runaway(surface, start, point) ?? (hasFaded ? "levels-off" : undefined);
  if (gone) return unplaced(gone);
  const around = arrival && balance && surroundings(surface, arrival, modesAt(surface, arrival), error);
  if (arrival && balance && (around === "higher" || (around === "level" && surface.roundingError(arrival) === 0))) {
    return {
      ...found("flat-minimum"),
      error: error + flatExtent(surface, arrival, balance, modes[modes.length - 1].value),
    };
  }
  const drift = difference(point, stations[Math.max(stations.length - 3, 0)].point);
  const escape = escapeAlong(surface, point, gradient, [...modes.slice(0, 1).map(({ vector }) => vector), drift]);
  if (around === "lower" && escape !== "levels-off") return found("saddle");
  if (escape || around) return unplaced(escape ?? (around === "level" ? "plateau" : "stalled"));
  return found(ending === "settled" ? "stalled" : ending);
}
