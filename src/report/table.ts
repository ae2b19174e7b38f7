import type { View } from "../protocol";
import type { DescentResult } from "../types/descent";
import type { Comparison } from "../types/minimize";
import type { Step } from "../types/steps";
import { decimals } from "./digits";

export type Cell = number | string | undefined;

/** The first column names the rows. */
export interface Table {
  labels: string[];
  rows: Cell[][];
}

function cellOf(step: Step, key: string): Cell {
  switch (key) {
    case "kind":
    case "x":
    case "fx":
      return step[key];
    case "a":
      return step.bracket?.[0];
    case "b":
      return step.bracket?.[1];
    case "x1":
      return step.probes?.[0]?.x;
    case "f1":
      return step.probes?.[0]?.fx;
    case "x2":
      return step.probes?.[1]?.x;
    case "f2":
      return step.probes?.[1]?.fx;
    default:
      return step.extras?.[key];
  }
}

function descentTable({ variables, steps }: DescentResult): Table {
  return {
    labels: ["k", ...variables, "f", ...variables.map((name) => `∂f/∂${name}`), "‖∇f‖", "α"],
    rows: steps.map(({ point, fx, gradient, alpha }, k) => {
      const slopes = variables.map((name) => gradient[name]);
      return [k, ...variables.map((name) => point[name]), fx, ...slopes, Math.hypot(...slopes), alpha];
    }),
  };
}

export function comparisonTable({ rows }: Comparison, variables: string[]): Table {
  return {
    labels: ["method", "status", ...variables, "error", "evaluations", "order"],
    rows: rows.map(({ label, status, point, error, evaluations, order }) => [
      label,
      status,
      ...variables.map((_name, k) => point[k]),
      error,
      evaluations,
      order,
    ]),
  };
}

export function tableOf(view: View): Table {
  if (view.kind === "descent") return descentTable(view.result);
  const { columns, steps } = view.result;
  const first = steps[0]?.kind === "start" ? 0 : 1;
  return {
    labels: ["k", ...columns.map(({ label }) => label)],
    rows: steps.map((step, index) => [first + index, ...columns.map(({ key }) => cellOf(step, key))]),
  };
}

/** Gives a row's texts. A column of whole numbers gets no decimals. */
export function rowPrinter({ labels, rows }: Table, places: number): (row: Cell[]) => string[] {
  const isWhole = (cell: Cell): boolean => typeof cell !== "number" || Number.isInteger(cell);
  const whole = labels.map((_, column) => rows.every((row) => isWhole(row[column])));
  return (row) =>
    row.map((cell, column) => (typeof cell === "number" ? decimals(cell, whole[column] ? 0 : places) : (cell ?? "")));
}
