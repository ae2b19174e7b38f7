import type { MinimumView, RootView, View } from "../../src/protocol";
import { supported } from "../../src/report/answer";
import type { SimpleForm } from "../../src/types/minimize";
import type { Interval } from "../../src/types/reading";
import { significant } from "./digits";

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

function workFacts({ result }: View): Fact[] {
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
  const places = minimizers.map((x) => supported(x, result.xError, MOST_DIGITS));
  const relation = status === "unbounded" || status === "not-attained" ? "→" : status === "converged" ? "=" : "≈";
  const value = `${name} ${relation} ${supported(result.fx, result.fxError, MOST_DIGITS)}`;
  return {
    verdict: status === "converged" ? success : FAILURES[status],
    tone: status !== "converged" ? "failed" : certified ? "proved" : "found",
    lines: Number.isNaN(result.fx) ? [] : [`${variable} ${relation} ${list(places)}`, value],
    remarks: remarksOn(result, `its ${optimum}`),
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

export function summarize(view: View, name: string): Summary {
  return view.kind === "root" ? ofRoots(view) : ofMinimum(view, name || "f");
}

export function inOneLine({ verdict, lines }: Summary): string {
  return lines.length > 0 ? `${verdict}: ${lines.join(", ")}` : verdict;
}
