// The loop of a descent: a direction, a line search, a step.
import type { Definition, Target } from "../methods/method";
import type { Surface } from "../types/curve";
import type { DirectionMethod } from "./directions";
import { escapeAlong } from "./escape";
import { lineOf, reachAlong, searchLine } from "./line";
import { modesAt, newtonStep } from "./spectrum";
import { distance, dot, grain, moved, norm, type Vector } from "./vectors";

/** Operations that one descent may spend. */
const WORK = 100_000_000;
/** Steps in a row that gain less than rounding, in f and in the gradient, before the run is over. */
const PATIENCE = 30;
/** Steps between looks for a way down that has no end. */
const LOOK_AHEAD = 50;

export interface Station {
  point: Vector;
  fx: number;
  gradient: Vector;
  /** Evaluations of f and its derivatives on getting here. */
  work: number;
  direction?: Vector;
  alpha?: number;
  reach?: number;
}

export type Ending =
  | "settled"
  | "stalled"
  | "iterations"
  | "no-value"
  | "no-gradient"
  | "domain-edge"
  | "falls-forever"
  | "levels-off"
  | "line-failed";

export interface Plan {
  method: DirectionMethod;
  line: Definition;
  tolerance: number;
  maxIterations: number;
}

export interface Path {
  stations: Station[];
  ending: Ending;
  evaluations: number;
}

/** On `x² + y` every line search ends, and yet the zigzag never does. */
function fallsAlongFlat(surface: Surface, { point, gradient }: Station): boolean {
  const [flattest] = modesAt(surface, point);
  return flattest?.value <= 0 && escapeAlong(surface, point, gradient, [flattest.vector]) === "falls-forever";
}

export function walk(surface: Surface, start: Vector, plan: Plan): Path {
  const stations: Station[] = [];
  let work = 0;
  const counted = (line: Target): Target => {
    const tallied =
      (name: keyof Target) =>
      (alpha: number): number => (work++, line[name](alpha));
    return { value: tallied("value"), slope: tallied("slope"), curvature: tallied("curvature"), noise: line.noise };
  };
  const arrive = (point: Vector): Station => {
    work += 1 + point.length;
    stations.push({ point, fx: surface.value(point), gradient: surface.gradient(point), work });
    return stations[stations.length - 1];
  };

  /** Searches along one direction, and moves there. */
  function advance(here: Station, direction: Vector): Ending | undefined {
    const { point, fx } = here;
    if (!(dot(direction, here.gradient) < 0)) return "stalled";
    const line = counted(lineOf(surface, point, direction));
    const reach = reachAlong(line, point, direction);
    if (typeof reach === "string") return (Object.assign(here, { direction }), reach);
    if (reach === 0) return "domain-edge";
    const alpha = searchLine(line, plan.line, reach, 4 * surface.cost());
    const next = moved(point, direction, alpha);
    const rise = surface.value(next) - fx;
    if (!(alpha > 0 && (rise <= 0 || rise <= surface.roundingError(point)))) {
      if (Number.isNaN(line.value(reach * 1e-9))) return "domain-edge";
      return plan.line.bracketing ? "stalled" : "line-failed";
    }
    if (distance(next, point) === 0) return Number.isNaN(line.value(reach * 1e-9)) ? "domain-edge" : "stalled";
    Object.assign(here, { direction, alpha, reach });
    arrive(next);
    return Number.isNaN(line.value(alpha + reach * 1e-7)) && !(line.slope(alpha) >= 1e-3 * line.slope(0))
      ? "domain-edge"
      : undefined;
  }

  function run(): Ending {
    let rule = plan.method.begin();
    let [idle, lowest, leastSlope] = [0, Infinity, Infinity];
    for (let here = arrive(start); ; here = stations[stations.length - 1]) {
      const { point, fx, gradient } = here;
      const before = stations.at(-2);
      if (fx === -Infinity) return "falls-forever";
      if (!Number.isFinite(fx)) return "no-value";
      if (!gradient.every(Number.isFinite)) return "no-gradient";
      // A short move alone proves nothing in a narrow valley.
      const isNear =
        before &&
        distance(point, before.point) <= plan.tolerance &&
        norm(newtonStep(surface, point, gradient)) <= plan.tolerance + grain(point);
      if (isNear || norm(gradient) === 0) return "settled";
      if (fx < lowest || norm(gradient) < 0.9 * leastSlope)
        [idle, lowest, leastSlope] = [0, Math.min(fx, lowest), Math.min(norm(gradient), leastSlope)];
      else idle++;
      if (stations.length % LOOK_AHEAD === 0 && fallsAlongFlat(surface, here)) return "falls-forever";
      if (idle >= PATIENCE) return "stalled";
      if (stations.length > plan.maxIterations || 4 * work * surface.cost() > WORK) return "iterations";

      let ending = advance(here, rule(point, gradient));
      if (ending === "stalled" && before && plan.method.id !== "steepest") {
        rule = plan.method.begin();
        ending = advance(here, rule(point, gradient));
      }
      if (ending) return ending;
    }
  }
  const ending = run();
  return { stations, ending, evaluations: work };
}
