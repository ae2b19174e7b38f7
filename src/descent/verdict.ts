// Judges the place where a descent ended. Nothing here is a proof: it is all local.
import type { Surface } from "../types/curve";
import { lineOf, reachAlong } from "./line";
import type { Ending, Path } from "./path";
import { type Mode, modesAt, newtonStep } from "./spectrum";
import { difference, distance, dot, grain, moved, norm, scaled, type Vector } from "./vectors";

const POLISHING_STEPS = 80;
/** Below this share of the largest, an eigenvalue is within rounding of zero. */
const FLAT = 1e-13;

/** A run that can gain no more has arrived if Newton's method settles this near. */
const NEAR = 1e-4;

export type Finding = Exclude<Ending, "settled"> | "minimum" | "flat-minimum" | "saddle" | "maximum";

export interface Verdict {
  finding: Finding;
  modes: Mode[];
  /** The stationary point that Newton's method reaches from the end, where it does. */
  stationary?: Vector;
  error: number;
}

function polished(surface: Surface, start: Vector): Vector | undefined {
  let [point, last] = [start, Infinity];
  for (let count = 0; count < POLISHING_STEPS; count++) {
    const step = newtonStep(surface, point, surface.gradient(point));
    const size = norm(step);
    if (size <= grain(point)) return point;
    // Steps that stop shrinking are rounding where they are tiny, and otherwise lead nowhere.
    if (!(size < 0.98 * last)) return size <= 1e-6 * norm(point) ? point : undefined;
    [point, last] = [moved(point, step, 1), size];
  }
  return point;
}

/** Both ways along each eigenvector, and along their sums and differences. */
function probesOf(modes: Mode[]): Vector[] {
  const axes = modes.map(({ vector }) => vector);
  const pairs = axes.flatMap((a, k) => axes.slice(k + 1, k + 4).flatMap((b) => [moved(a, b, 1), moved(a, b, -1)]));
  const all = [...axes, ...pairs, axes.reduce((sum, axis) => moved(sum, axis, 1))];
  return all.flatMap((direction) => [direction, scaled(direction, -1)]);
}

function hasLowerNeighbour(surface: Surface, point: Vector, modes: Mode[], beyond: number): boolean {
  const floor = surface.value(point) - 4 * surface.roundingError(point);
  const radii = [1e-2, 1e-3, 1e-4, 1e-6].map((share) => share * (1 + norm(point))).filter((radius) => radius > beyond);
  return probesOf(modes).some((direction) =>
    radii.some((radius) => {
      const near = moved(point, direction, radius);
      return surface.value(near) < floor && surface.value(near) + surface.roundingError(near) < floor;
    }),
  );
}

/** How far the curvature stays lost in rounding. Along a level valley it always does, and every point is an answer. */
function flatExtent(surface: Surface, point: Vector, modes: Mode[]): number {
  const floor = FLAT * (modes.at(-1)?.value ?? 0);
  for (let radius = 1e-15 * (1 + norm(point)); floor > 0 && radius < 0.1 * (1 + norm(point)); radius *= 4) {
    if (surface.along(point, modes[0].vector).curvature(radius) > floor) return radius;
  }
  return 0;
}

/** Whether f falls for ever along a flat mode, or along the way that the path has been going. */
function escape(surface: Surface, { stations }: Path, modes: Mode[]): "falls-forever" | "levels-off" | undefined {
  const { point, gradient } = stations[stations.length - 1];
  const drift = difference(point, stations[Math.max(stations.length - 3, 0)].point);
  for (const way of [...modes.slice(0, 1).map(({ vector }) => vector), drift]) {
    const direction = scaled(way, -Math.sign(dot(way, gradient)));
    const reach = norm(direction) > 0 ? reachAlong(lineOf(surface, point, direction), point, direction) : 0;
    if (typeof reach === "string") return reach;
    if (reach > 0 && underflows(surface, point, moved(point, direction, reach), direction)) return "levels-off";
  }
  return undefined;
}

/** Whether the slope that is zero at `to` got there by underflow, as that of exp(-x) does. */
function underflows(surface: Surface, from: Vector, to: Vector, direction: Vector): boolean {
  const way = difference(to, from);
  const slopeAt = (share: number): number =>
    dot(surface.gradient(moved(from, way, share)), direction) / norm(direction);
  if (slopeAt(1) !== 0 || slopeAt(2) !== 0) return false;
  let [sloping, level] = [0, 1];
  for (let count = 0; count < 700; count++) {
    const middle = (sloping + level) / 2;
    if (slopeAt(middle) === 0) level = middle;
    else sloping = middle;
  }
  return slopeAt(sloping) < 0 && slopeAt(sloping) > -1e-250;
}

export function judge(surface: Surface, path: Path, tolerance: number): Verdict {
  const { stations, ending } = path;
  const { point } = stations[stations.length - 1];
  const modes = modesAt(surface, point);
  if (ending !== "settled" && ending !== "stalled" && ending !== "iterations" && ending !== "line-failed")
    return { finding: ending, modes, error: Infinity };

  const start = stations[0].point;
  const flattest = modes[0] && scaled(modes[0].vector, dot(modes[0].vector, difference(point, start)));
  if (flattest && norm(flattest) > 0 && underflows(surface, difference(point, flattest), point, flattest))
    return { finding: "levels-off", modes, error: Infinity };
  const stationary = polished(surface, point);
  const error = stationary ? 2 * distance(point, stationary) + grain(point) : Infinity;
  const there = stationary ? modesAt(surface, stationary) : [];
  const gain = stationary ? Math.abs(surface.value(point) - surface.value(stationary)) : Infinity;
  // A search that only compares values has done what it can once no value is lower.
  const isAsNearAsValuesTell = ending !== "iterations" && gain <= 1e3 * surface.roundingError(point);
  if (
    !stationary ||
    !(
      ending === "settled" ||
      error <= (ending === "stalled" ? NEAR * (1 + norm(point)) : 4 * (tolerance + grain(point))) ||
      isAsNearAsValuesTell
    )
  ) {
    return {
      finding: escape(surface, path, modes) ?? (ending === "settled" ? "stalled" : ending),
      modes,
      stationary,
      error,
    };
  }

  const found = (finding: Finding): Verdict => ({ finding, modes, stationary, error });
  const [lowest = 0, highest = 0] = [there[0]?.value, there.at(-1)?.value];
  // At a regular solution the curvature holds still on the way there; at a flat one it fades.
  const isFirm =
    Math.abs(lowest) > FLAT * Math.max(highest, -lowest) && Math.abs(lowest - modes[0].value) < Math.abs(lowest) / 4;
  if (isFirm) return found(lowest > 0 ? "minimum" : highest < 0 ? "maximum" : "saddle");
  if (!hasLowerNeighbour(surface, stationary, modes, error))
    return { ...found("flat-minimum"), error: error + flatExtent(surface, stationary, there) };
  return escape(surface, path, modes) === "levels-off"
    ? { finding: "levels-off", modes, error: Infinity }
    : found("saddle");
}
