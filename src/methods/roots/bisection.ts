import type { Point } from "../../types/steps";
import { firstStep, growth } from "../bracketing";
import { columns } from "../columns";
import { between, byX, clamp, cut, endOfHalving, pointAt, ROOT_EPSILON, widthOf } from "../geometry";
import type { BracketSearch, Definition, Setup, Steps } from "../method";

const straddle = (p: Point, q: Point): boolean => Math.sign(p.fx) * Math.sign(q.fx) <= 0;

/** Steps outward on both sides in turn until two neighbouring points differ in sign. */
const findSignChange: BracketSearch = function* (f, starts, limits): ReturnType<BracketSearch> {
  const points: Point[] = [];

  function* visit(kind: string, x: number): Steps<void> {
    if (!Number.isFinite(x) || points.some((point) => point.x === x)) return;
    const point = { x, fx: f.value(x) };
    points.push(point);
    points.sort(byX);
    yield { kind, ...point, probes: [point], extras: { u: x, fu: point.fx } };
  }

  for (const x of starts) yield* visit("start", x);
  let reach = Math.abs(firstStep(starts[0], limits));
  for (let count = 0; Number.isFinite(reach); count++) {
    const k = points.findIndex((point, index) => index > 0 && straddle(points[index - 1], point));
    if (k > 0) return { interval: [points[k - 1].x, points[k].x], starts: [], known: points };
    const rightwards = count % 2 === 0;
    yield* visit("bracketing", clamp(rightwards ? points[points.length - 1].x + reach : points[0].x - reach, limits));
    if (!rightwards) reach *= growth((count - 1) / 2);
  }
  return "no-sign-change";
};

/** An end, or a point just inside it where f has no value there or a pole whose sign depends on the side. */
function endPoint(setup: Setup, end: number, other: number): Point {
  const point = pointAt(setup, end);
  return Number.isFinite(point.fx) ? point : pointAt(setup, between(end, other, ROOT_EPSILON));
}

function* steps(setup: Setup): Steps {
  let bracket = setup.interval;
  const probes = [endPoint(setup, bracket[0], bracket[1]), endPoint(setup, bracket[1], bracket[0])];
  let [left, right] = probes;
  if (left.fx === 0 || right.fx === 0 || !straddle(left, right)) {
    const shown = probes.find(({ fx }) => fx === 0) ?? probes.find(({ fx }) => Number.isNaN(fx)) ?? left;
    yield { kind: "start", ...shown, bracket, probes };
    return shown.fx === 0 ? "exact" : Number.isNaN(shown.fx) ? "non-finite" : "no-sign-change";
  }
  for (;;) {
    const middle = pointAt(setup, between(...bracket, 0.5));
    const extras = { fa: left.fx, fb: right.fx, width: widthOf(bracket) };
    const step = { kind: "bisection", ...middle, bracket, probes: [middle], extras };
    if (middle.fx === 0 || Number.isNaN(middle.fx)) {
      yield step;
      return middle.fx === 0 ? "exact" : "non-finite";
    }
    const side = straddle(left, middle) ? -1 : 1;
    const { kept, discarded } = cut(bracket, middle.x, side);
    yield { ...step, discarded };
    const stop = endOfHalving(kept, setup.tolerance);
    if (stop) return stop;
    [left, right] = side < 0 ? [left, middle] : [middle, right];
    bracket = kept;
  }
}

/** Keeps the half whose ends differ in sign. A pole or a jump changes sign too. */
export const bisectionRoot: Definition<"bisection"> = {
  id: "bisection",
  label: "Bisection",
  summary: "Needs f to change sign between the ends. Linear: each evaluation halves the bracket.",
  starts: 1,
  bracketing: findSignChange,
  reads: "signs",
  columns: columns("a", "fa", "b", "fb", "x", "fx", "width"),
  rate: { order: 1, constant: 0.5 },
  steps,
};
