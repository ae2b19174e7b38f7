// What the panel shows of a problem in one variable.
import * as nadir from "../api";
import type { CurveView, Form, Plotted } from "../protocol";
import { curveRequest } from "./fields";

const MOST_MARKED = 200;

/** The interval where it is finite, widened to the answer; otherwise the neighbourhood of what was found. */
function plotRange(interval: nadir.Interval | undefined, places: number[]): nadir.Interval {
  const points = [...(interval ?? []), ...places].filter(Number.isFinite);
  const [lo, hi] = points.length > 0 ? [Math.min(...points), Math.max(...points)] : [0, 0];
  if (interval?.every(Number.isFinite) && lo < hi) return [Math.max(lo, -1e300), Math.min(hi, 1e300)];
  // On a half-line, the way from its end to the answer sets the scale.
  const margin = interval?.some(Number.isFinite) && lo < hi ? hi - lo : Math.max((hi - lo) / 2, 2, Math.abs(lo) / 4);
  return [
    lo === interval?.[0] && lo < interval[1] ? lo : lo - margin,
    hi === interval?.[1] && hi > interval[0] ? hi : hi + margin,
  ];
}

export function plotted(
  result: nadir.MinimizeResult | nadir.RootResult,
  source: nadir.Source,
  variable: string,
  curve: Form,
): Plotted {
  const answers = ("roots" in result ? result.roots : [result.x, ...result.minimizers])
    .filter(Number.isFinite)
    .slice(0, MOST_MARKED);
  const iterates = curve.method === "auto" ? [] : result.steps.slice(0, 4).map(({ x }) => x);
  const range = plotRange(result.interval, [...(result.status === "diverged" ? [] : answers), ...iterates]);
  // A plot through the place of a pole would show nothing but its spike.
  const through = result.status === "converged" || result.status === "limit" ? answers : [];
  return { variable, range, curve, samples: nadir.sample({ ...source, range, through }) };
}

export function curveView(form: Form): CurveView {
  const request = curveRequest(form);
  const { variable, formula, expression, constants, alternatives } = (
    form.task === "root" ? nadir.readEquation : nadir.read
  )(request);
  const solved =
    form.task === "root"
      ? { kind: "root" as const, result: nadir.findRoot({ ...request, method: form.method as nadir.RootMethod }) }
      : {
          kind: "minimum" as const,
          result: nadir.minimize({ ...request, method: form.method as nadir.Method, localMinima: true }),
        };
  return {
    ...solved,
    ...plotted(solved.result, request, variable, form),
    tex: nadir.typeset(formula),
    variablesTex: nadir.typeset(variable),
    expression,
    variables: [variable],
    constants,
    alternatives,
  };
}
