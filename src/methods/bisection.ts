import { findBracket } from "./bracketing";
import { columns } from "./columns";
import { downhill } from "./downhill";
import { between, cut, endOfHalving, widthOf } from "./geometry";
import type { Definition, Setup, Steps } from "./method";

function* steps(setup: Setup): Steps {
  let lastDefined = setup.starts[0] ?? NaN;
  for (let bracket = setup.interval; ;) {
    const x = between(...bracket, 0.5);
    const point = { x, fx: setup.shown(x) };
    const slope = setup.f.slope(x);
    const step = { kind: "bisection", ...point, bracket, probes: [point], extras: { slope, width: widthOf(bracket) } };
    let side = downhill(setup, x, slope, bracket);
    // Outside the domain, turn back towards it.
    if (Number.isNaN(side)) side = Math.sign(lastDefined - x);
    else lastDefined = x;
    if (side === 0 || Number.isNaN(side)) {
      yield step;
      return side === 0 ? "exact" : "non-finite";
    }
    const { kept, discarded } = cut(bracket, x, side);
    yield { ...step, discarded, model: { kind: "line", of: "f", x, value: point.fx, slope } };
    const stop = endOfHalving(kept, setup.tolerance);
    if (stop) return stop;
    bracket = kept;
  }
}

/** Keeps the half in which f falls and then rises, so it cannot end at a maximum. */
export const bisection: Definition<"bisection"> = {
  id: "bisection",
  label: "Bisection on f′",
  summary: "Needs f′. Linear: the sign of one slope halves the bracket, down to full precision.",
  starts: 1,
  bracketing: findBracket,
  reads: "signs",
  columns: columns("a", "b", "x", "fx", "slope", "width"),
  rate: { order: 1, constant: 0.5 },
  steps,
};
