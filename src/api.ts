// The public functions. docs/api.md documents them.
import { sampleCurve } from "./analysis/samples";
import { matchSimpleForm } from "./analysis/simple-form";
import { NadirError } from "./error";
import { compileCurve } from "./expression/curve";
import { typeset as toTex } from "./expression/tex";
import { MINIMIZE_METHODS, ROOT_METHODS } from "./methods/registry";
import * as reading from "./reading";
import { check, CURSOR, SAMPLE, solverRules, SOURCE } from "./requests";
import { solveGlobally } from "./solve/auto";
import { findAllRoots } from "./solve/auto-root";
import { compareMethods, compareRootMethods } from "./solve/compare";
import { solveByMethod } from "./solve/named";
import { findRootByMethod } from "./solve/named-root";
import { curveProblem } from "./solve/problems";
import type { Comparison, MinimizeRequest, MinimizeResult, SimpleForm } from "./types/minimize";
import type { MethodLists } from "./types/nadir";
import type { SampleRequest, Samples } from "./types/plot";
import type {
  Cursor, IntervalReading, Located, Note, Reading, Source,
} from "./types/reading";
import type { RootRequest, RootResult } from "./types/roots";

export { NadirError };
export type * from "./types/minimize";
export type * from "./types/nadir";
export type * from "./types/plot";
export type * from "./types/reading";
export type * from "./types/roots";
export type * from "./types/steps";

const RULES = solverRules(methods());

function noted<Result extends { warnings: Note[] }>(result: Result, notes: Note[]): Result {
  return { ...result, warnings: [...notes, ...result.warnings] };
}

function simpleFormsOf(places: number[], error: (index: number) => number): { simpleForms?: (SimpleForm | null)[] } {
  const simpleForms = places.map((x, index) => matchSimpleForm(x, error(index)) ?? null);
  return simpleForms.some(Boolean) ? { simpleForms } : {};
}

function readCurve(source: Source, equation: boolean): Reading {
  check(source, SOURCE);
  const { tree, ...understood } = reading.readProblem(source, { equation });
  const curve = compileCurve(tree, understood.variable);
  const evaluate = (x: number): number => {
    const value = curve.value(x);
    // An infinity is either an overflow or, as for 1/0, no value at all.
    return Number.isFinite(value) || !Number.isNaN(curve.enclose(x, x).lo) ? value : NaN;
  };
  return { ...understood, evaluate };
}

export function read(source: Source): Reading {
  return readCurve(source, false);
}

export function readEquation(source: Source): Reading {
  return readCurve(source, true);
}

export function readInterval(source: Source): IntervalReading {
  check(source, SOURCE);
  return reading.readInterval(source);
}

export function readNumbers(source: Source): number[] {
  check(source, SOURCE);
  return reading.readNumbers(source);
}

export function locate(cursor: Cursor): Located | undefined {
  check(cursor, CURSOR);
  return reading.locate(cursor);
}

/** Throws what `minimize` or `findRoot` would for a malformed request, without reading or solving it. */
export function checkRequest(request: unknown, task: "minimize" | "root"): void {
  check(request, RULES[task]);
}

export function minimize(request: MinimizeRequest): MinimizeResult {
  check(request, RULES.minimize);
  const { curve, options, notes } = curveProblem(request);
  const result = ((request.method ?? "auto") === "auto" ? solveGlobally : solveByMethod)(curve, options);
  const places = result.status === "converged" ? result.minimizers : [];
  return { ...noted(result, notes), ...simpleFormsOf(places, () => result.xError) };
}

export function findRoot(request: RootRequest): RootResult {
  check(request, RULES.root);
  const { curve, options, notes } = curveProblem(request, true);
  const result = ((request.method ?? "auto") === "auto" ? findAllRoots : findRootByMethod)(curve, options);
  return { ...noted(result, notes), ...simpleFormsOf(result.roots, (index) => result.errors[index]) };
}

export function compare(request: MinimizeRequest): Comparison {
  check(request, RULES.minimize);
  const { curve, options } = curveProblem(request);
  return compareMethods(curve, options);
}

export function compareRoots(request: RootRequest): Comparison {
  check(request, RULES.root);
  const { curve, options } = curveProblem(request, true);
  return compareRootMethods(curve, options);
}

export function sample(request: SampleRequest): Samples {
  check(request, SAMPLE);
  const { tree, variable } = reading.readProblem(request, { equation: true });
  return sampleCurve(compileCurve(tree, variable), request);
}

export function typeset(expression: string): string {
  check({ text: expression }, SOURCE);
  return toTex(expression);
}

export function methods(): MethodLists {
  return { minimize: [...MINIMIZE_METHODS], root: [...ROOT_METHODS] };
}
