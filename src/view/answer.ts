// Answers the panel's queries through the public functions.
import * as nadir from "../api";
import type { Answers, Form, Outcome, Query, View } from "../protocol";

const FIELDS: readonly string[] = ["interval", "method", "tolerance", "maxIterations", "start", "evaluations", "epsilon"];

/** Reads one field, and lays any fault at its door. */
function fromField<Value>(form: Form, field: keyof Form, read: (source: nadir.Source) => Value): Value | undefined {
  const text = String(form[field]);
  try {
    return text.trim() === "" ? undefined : read({ text, constants: form.constants });
  } catch (error) {
    throw error instanceof nadir.NadirError ? new nadir.NadirError(error.code, error.message, { field, range: error.range }) : error;
  }
}

function sourceOf(form: Form): nadir.Source {
  const source = { text: form.formula, constants: form.constants };
  try {
    nadir.readEquation(source);
    return source;
  } catch (error) {
    if (!(error instanceof nadir.NadirError)) throw error;
    return { ...source, variable: form.variables[0] };
  }
}

function requestOf(form: Form): Omit<nadir.MinimizeRequest, "method"> {
  const single = (field: keyof Form): number | undefined => fromField(form, field, (source) => {
    const numbers = nadir.readNumbers(source);
    if (numbers.length > 1) throw new nadir.NadirError("syntax", "One number is expected here.");
    return numbers[0];
  });
  return {
    ...sourceOf(form),
    ...fromField(form, "interval", nadir.readInterval),
    start: fromField(form, "start", nadir.readNumbers),
    goal: form.goal,
    tolerance: single("tolerance"),
    maxIterations: single("maxIterations"),
    evaluations: single("evaluations"),
    epsilon: single("epsilon"),
  };
}

/** The interval where it is finite, widened to the answer; otherwise the neighbourhood of what was found. */
function plotRange(interval: nadir.Interval | undefined, places: number[]): nadir.Interval {
  const points = [...(interval ?? []), ...places].filter(Number.isFinite);
  const [lo, hi] = points.length > 0 ? [Math.min(...points), Math.max(...points)] : [0, 0];
  if (interval?.every(Number.isFinite) && lo < hi) return [Math.max(lo, -1e300), Math.min(hi, 1e300)];
  const margin = Math.max((hi - lo) / 2, 2, Math.abs(lo) / 4);
  return [lo === interval?.[0] && lo < interval[1] ? lo : lo - margin, hi === interval?.[1] && hi > interval[0] ? hi : hi + margin];
}

function solve(form: Form): View {
  const request = requestOf(form);
  const { variable, formula, expression, constants } = (form.task === "root" ? nadir.readEquation : nadir.read)(request);
  const solved = form.task === "root"
    ? { kind: "root" as const, result: nadir.findRoot({ ...request, method: form.method as nadir.RootMethod }) }
    : { kind: "minimum" as const, result: nadir.minimize({ ...request, method: form.method as nadir.Method, localMinima: true }) };
  const { result } = solved;
  const answers = ("roots" in result ? result.roots : [result.x, ...result.minimizers]).filter(Number.isFinite).slice(0, 200);
  const iterates = form.method === "auto" ? [] : result.steps.slice(0, 4).map(({ x }) => x);
  const range = plotRange(result.interval, [...(result.status === "diverged" ? [] : answers), ...iterates]);
  // A plot through the place of a pole would show nothing but its spike.
  const through = result.status === "converged" || result.status === "limit" ? answers : [];
  const samples = nadir.sample({ ...request, range, through });
  const tex = nadir.typeset(formula);
  return { ...solved, tex, expression, variable, variables: [variable], constants, range, samples, curve: form };
}

function answerTo(query: Query): Answers[keyof Answers] {
  const { form } = query;
  switch (query.kind) {
    case "solve":
      return solve(form);
    case "compare":
      return (form.task === "root" ? nadir.compareRoots : nadir.compare)(requestOf(form));
    case "sample":
      return nadir.sample({ ...sourceOf(form), range: query.range, through: query.through.filter(Number.isFinite), slope: query.slope });
    default:
      throw new nadir.NadirError("bad-request", "The panel asked for something unknown.");
  }
}

export function answer(query: Query): Outcome {
  try {
    return { ok: true, answer: answerTo(query) };
  } catch (error) {
    if (!(error instanceof nadir.NadirError)) return { ok: false, failure: { code: "internal", message: `Nadir failed: ${String(error)}` } };
    const field = error.field && FIELDS.includes(error.field) ? (error.field as keyof Form) : "formula";
    return { ok: false, failure: { code: error.code, message: error.message, field, range: error.range } };
  }
}
