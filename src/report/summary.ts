import type { DescentView, MinimumView, RootView, View } from "../protocol";
import type { SimpleForm } from "../types/minimize";
import type { Interval } from "../types/reading";
import { significant, supported } from "./digits";

export type Fact = [label: string, value: string];

export interface Summary {
  verdict: string;
  tone: "proved" | "found" | "failed";
  /** The answer itself, such as `x = 1` and `f = 0`. */
  lines: string[];
  remarks: string[];
  accuracy: Fact[];
}

const MOST_DIGITS = 12;
const MOST_LISTED = 8;
const FAILURES = {
  limit: "Stopped at the limit, not proved",
  diverged: "Diverged",
  "not-a-minimum": "Not the optimum sought",
  unbounded: "Unbounded",
  "not-attained": "Approached, but not attained",
  undefined: "No value",
  "no-root": "No root found",
};

function list(items: string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export const tuple = (values: number[], digits?: number): string =>
  `(${values.map((value) => significant(value, digits)).join(", ")})`;

function facts(rows: [string, number | undefined][]): Fact[] {
  return rows.flatMap(([label, value]): Fact[] =>
    value === undefined || Number.isNaN(value) ? [] : [[label, significant(value)]],
  );
}

function remarksOn(result: { simpleForms?: (SimpleForm | null)[]; stretches?: Interval[] }, level: string): string[] {
  const forms = (result.simpleForms ?? []).flatMap((form) => (form && !/^-?\d+$/.test(form.text) ? [form.text] : []));
  const stretches = (result.stretches ?? []).map(([from, to]) => `[${significant(from)}, ${significant(to)}]`);
  return [
    ...(forms.length > 0 ? [`Matches ${list(forms)} (a match, not a proof).`] : []),
    ...(stretches.length > 0 ? [`The function stays at ${level} on ${list(stretches)}.`] : []),
  ];
}

function workFacts({ result }: MinimumView | RootView): Fact[] {
  return facts([
    ["Evaluations of f", result.evaluations],
    ["Evaluations of derivatives", result.derivativeEvaluations],
    ["Observed order", result.convergence?.order],
    ["Order in theory", result.theory?.order],
    ["Observed constant", result.convergence?.constant],
    ["Constant in theory", result.theory?.constant],
  ]);
}

function ofMinimum(view: MinimumView, name: string): Summary {
  const { result, variable } = view;
  const { status, certified, accuracy, enclosure } = result;
  const optimum = result.goal === "max" ? "maximum" : "minimum";
  const proved = view.line ? `Proved ${optimum} along the line` : `Proved global ${optimum}`;
  const success = certified ? proved : `A ${optimum}, not proved global`;
  const [unknown, height] = view.line ? ["α", "φ"] : [variable, name];
  const end =
    view.line && Number.isFinite(result.x)
      ? [`The search ends at (${view.variables.join(", ")}) = ${tuple(view.line.point)}.`]
      : [];
  const minimizers = result.minimizers.length > 0 ? result.minimizers : [result.x];
  const places = minimizers.map((x) => supported(x, result.xError, MOST_DIGITS));
  const relation = status === "unbounded" || status === "not-attained" ? "→" : status === "converged" ? "=" : "≈";
  const value = `${height} ${relation} ${supported(result.fx, result.fxError, MOST_DIGITS)}`;
  return {
    verdict: status === "converged" ? success : FAILURES[status],
    tone: status !== "converged" ? "failed" : certified ? "proved" : "found",
    lines: Number.isNaN(result.fx) ? [] : [`${unknown} ${relation} ${list(places)}`, value],
    remarks: [...end, ...remarksOn(result, `its ${optimum}`)],
    accuracy: [
      ...facts([
        [`Error in ${unknown}, at most`, result.xError],
        ["Error in f, at most", result.fxError],
      ]),
      ...(enclosure ? [[`Bounds on the ${optimum}`, `[${enclosure.join(", ")}]`] satisfies Fact] : []),
      ...facts([
        ["Curvature f″", accuracy?.curvature],
        ["Condition number 1/|f″|", accuracy?.condition],
        ["√ε limit of comparing values", accuracy?.valueLimit],
        ["Slope at the end (multiplier)", accuracy?.multiplier],
      ]),
      ...workFacts(view),
    ],
  };
}

function ofRoots(view: RootView): Summary {
  const { status, roots, errors } = view.result;
  const places = roots.map((root, index) => supported(root, errors[index], MOST_DIGITS));
  const count = roots.length === 1 ? "1 root" : `${roots.length} roots`;
  const worst = roots.length > 0 ? errors.reduce((a, b) => Math.max(a, b)) : undefined;
  return {
    verdict: status === "converged" ? count : FAILURES[status],
    tone: status === "converged" ? "found" : "failed",
    lines: roots.length > 0 ? [`${view.variable} ${status === "converged" ? "=" : "≈"} ${list(places)}`] : [],
    remarks: remarksOn(view.result, "zero"),
    accuracy: [...facts([["Error, at most", worst]]), ...workFacts(view)],
  };
}

function ofDescent({ result }: DescentView, name: string): Summary {
  const { status, variables, point, pointError, eigenvalues, rate } = result;
  // Without an estimate of the error, the numbers say where the run stopped.
  const shown = (value: number, error: number): string =>
    status === "converged" || status === "not-a-minimum" ? supported(value, error, MOST_DIGITS) : significant(value);
  const relation = status === "converged" ? "=" : "≈";
  const hessian: Fact[] = [
    ["Eigenvalues of the Hessian", eigenvalues.map((value) => significant(value)).join(", ")],
    [
      "Worst-determined direction",
      tuple(
        variables.map((key) => result.worstDirection[key]),
        3,
      ),
    ],
  ];
  return {
    verdict:
      status === "converged"
        ? `Local ${result.goal === "max" ? "maximum" : "minimum"}`
        : status === "limit"
          ? "Stopped before the end"
          : status === "undefined"
            ? "At the edge of the domain, or outside it"
            : FAILURES[status],
    tone: status === "converged" ? "found" : "failed",
    lines: [
      `(${variables.join(", ")}) ${relation} (${variables.map((key) => shown(point[key], pointError)).join(", ")})`,
      `${name} ${relation} ${shown(result.fx, result.fxError)}`,
    ],
    remarks: rate
      ? [
          `Each step left ${significant(rate.observed, 4)} of the error in ${name}; theory allows ((κ−1)/(κ+1))² = ${significant(rate.bound, 4)}.`,
        ]
      : [],
    accuracy: [
      ...facts([["Error in the point, estimated", pointError]]),
      ...(eigenvalues.length > 0 ? hessian : []),
      ...facts([
        ["Condition number κ", result.condition],
        ["Sensitivity √(2δ/λmin)", result.sensitivity],
        ["Evaluations of f and its derivatives", result.evaluations],
      ]),
    ],
  };
}

export function summarize(view: View, name: string): Summary {
  if (view.kind === "descent") return ofDescent(view, name || "f");
  return view.kind === "root" ? ofRoots(view) : ofMinimum(view, name || "f");
}

export function inOneLine({ verdict, lines }: Summary): string {
  return lines.length > 0 ? `${verdict}: ${lines.join(", ")}` : verdict;
}
