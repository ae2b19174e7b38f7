import type { DescentView, MinimumView, RootView, View } from "../../src/protocol";
import type { SimpleForm } from "../../src/types/minimize";
import type { Interval } from "../../src/types/reading";
import { significant, supported, tuple } from "./digits";

export type Fact = [label: string, value: string];

export interface Summary {
  verdict: string;
  tone: "proved" | "found" | "failed";
  /** The answer itself, such as `x = 1` and `f = 0`. */
  lines: string[];
  remarks: string[];
  accuracy: Fact[];
}

const MOST_LISTED = 8;
const FAILURES = {
  "limit": "Stopped at the limit, not proved",
  "diverged": "Diverged",
  "not-a-minimum": "Not the optimum sought",
  "unbounded": "Unbounded",
  "not-attained": "Approached, but not attained",
  "undefined": "No value",
  "no-root": "No root found",
};

function list(items: string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function facts(rows: [string, number | undefined][]): Fact[] {
  return rows.flatMap(([label, value]): Fact[] =>
    value === undefined || Number.isNaN(value) ? [] : [[label, significant(value)]]);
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
    ["Evaluations of f", result.evaluations], ["Evaluations of derivatives", result.derivativeEvaluations],
    ["Observed order", result.convergence?.order], ["Order in theory", result.theory?.order],
    ["Observed constant", result.convergence?.constant], ["Constant in theory", result.theory?.constant],
  ]);
}

function ofMinimum(view: MinimumView, name: string): Summary {
  const { result, variable } = view;
  const { status, certified, accuracy, enclosure } = result;
  const optimum = result.goal === "max" ? "maximum" : "minimum";
  const success = certified ? `Proved global ${optimum}` : `A ${optimum}, not proved global`;
  const minimizers = result.minimizers.length > 0 ? result.minimizers : [result.x];
  const places = minimizers.map((x) => supported(x, result.xError));
  const relation = status === "unbounded" || status === "not-attained" ? "→" : status === "converged" ? "=" : "≈";
  const value = `${view.point ? "φ" : name} ${relation} ${supported(result.fx, result.fxError)}`;
  const ends = Object.entries(view.point ?? {}).map(([key, at]) => `${key} = ${significant(at)}`);
  return {
    verdict: status === "converged" ? success : FAILURES[status],
    tone: status !== "converged" ? "failed" : certified ? "proved" : "found",
    lines: Number.isNaN(result.fx) ? [] : [`${variable} ${relation} ${list(places)}`, value],
    remarks: [...remarksOn(result, `its ${optimum}`), ...(view.point ? [`Ends at ${ends.join(", ")}.`] : [])],
    accuracy: [
      ...facts([[`Error in ${variable}, at most`, result.xError], ["Error in f, at most", result.fxError]]),
      ...(enclosure ? [[`Bounds on the ${optimum}`, `[${enclosure.join(", ")}]`] satisfies Fact] : []),
      ...facts([
        ["Curvature f″", accuracy?.curvature], ["Condition number 1/|f″|", accuracy?.condition],
        ["√ε limit of comparing values", accuracy?.valueLimit], ["Slope at the end (multiplier)", accuracy?.multiplier],
      ]),
      ...workFacts(view),
    ],
  };
}

function ofRoots(view: RootView): Summary {
  const { status, roots, errors } = view.result;
  const places = roots.map((root, index) => supported(root, errors[index]));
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
  const { status, variables } = result;
  const converged = status === "converged";
  const relation = converged ? "=" : "≈";
  const point = variables.map((key) => supported(result.point[key], converged ? result.pointError : NaN));
  return {
    verdict: converged ? `Local ${result.goal === "max" ? "maximum" : "minimum"}` : FAILURES[status],
    tone: converged ? "found" : "failed",
    lines: [`${tuple(variables)} ${relation} ${tuple(point)}`, `${name} ${relation} ${significant(result.fx)}`],
    remarks: [],
    accuracy: [
      ["Hessian's eigenvalues", result.eigenvalues.map((value) => significant(value)).join(", ")],
      ["Worst-determined direction", tuple(variables.map((key) => significant(result.worstDirection[key], 3)))],
      ...facts([
        ["Estimated error in the point", result.pointError], ["Condition number κ", result.condition],
        ["Sensitivity √(2δ/λmin)", result.sensitivity], ["Observed rate", result.rate?.observed],
        ["Bound ((κ-1)/(κ+1))²", result.rate?.bound], ["Evaluations", result.evaluations],
      ]),
    ],
  };
}

export function summarize(view: View, name: string): Summary {
  if (view.kind === "root") return ofRoots(view);
  return view.kind === "minimum" ? ofMinimum(view, name || "f") : ofDescent(view, name || "f");
}

export function inOneLine({ verdict, lines }: Summary): string {
  return lines.length > 0 ? `${verdict}: ${lines.join(", ")}` : verdict;
}
