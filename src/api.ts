// The public functions. docs/api.md documents them.
import { traceContours } from "./analysis/contours";
import { sampleCurve } from "./analysis/samples";
import { matchSimpleForm } from "./analysis/simple-form";
import { DIRECTION_METHODS } from "./descent/directions";
import { NadirError } from "./error";
import { compileCurve } from "./expression/curve";
import { compileSurface } from "./expression/surface";
import { toTex } from "./expression/tex";
import { infoOf, MINIMIZE_METHODS, ROOT_METHODS } from "./methods/registry";
import * as reading from "./reading";
import { check, CONTOURS, CURSOR, POINT, SAMPLE, SEVERAL, solverRules, SOURCE } from "./requests";
import { solveGlobally } from "./solve/auto";
import { findAllRoots } from "./solve/auto-root";
import { compareMethods, compareRootMethods } from "./solve/compare";
import { compareDescentMethods, descendOn } from "./solve/descent";
import { lineProblem } from "./solve/line-search";
import { solveByMethod } from "./solve/named";
import { findRootByMethod } from "./solve/named-root";
import { curveProblem, inOrder as ordered, surfaceProblem } from "./solve/problems";
import type { Curve } from "./types/curve";
import type { Coordinates, DescentRequest, DescentResult, LineSearchRequest, LineSearchResult } from "./types/descent";
import type { Comparison, MinimizeOptions, MinimizeRequest, MinimizeResult, SimpleForm } from "./types/minimize";
import type { MethodLists, Task } from "./types/nadir";
import type { ContourRequest, Contours, SampleRequest, Samples } from "./types/plot";
import type {
  Cursor,
  IntervalReading,
  Located,
  Note,
  Reading,
  SeveralReading,
  SeveralSource,
  Source,
} from "./types/reading";
import type { RootRequest, RootResult } from "./types/roots";

export { NadirError };
export type * from "./types/descent";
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
  const valueAt = curve.value;
  const evaluate = (x: number): number => {
    const value = valueAt(x);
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

export function readSeveral(source: SeveralSource): SeveralReading {
  check(source, SEVERAL);
  const { tree, ...understood } = reading.readSeveralProblem(source);
  return { ...understood, evaluate: compileSurface(tree, understood.variables).value };
}

/** The numbers of a point in the order of these variables, however it spells their names. `field` is for messages. */
export function inOrder(point: Coordinates, variables: string[], field: string = "point"): number[] {
  check({ point, variables }, POINT);
  return ordered(point, variables, field);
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

/** Throws what a task's function would for a malformed request, without reading or solving it. */
export function checkRequest(request: unknown, task: Task): void {
  check(request, RULES[task]);
}

function solve({ curve, options, notes }: { curve: Curve; options: MinimizeOptions; notes: Note[] }): MinimizeResult {
  const result = ((options.method ?? "auto") === "auto" ? solveGlobally : solveByMethod)(curve, options);
  const places = result.status === "converged" ? result.minimizers : [];
  return { ...noted(result, notes), ...simpleFormsOf(places, () => result.xError) };
}

export function minimize(request: MinimizeRequest): MinimizeResult {
  check(request, RULES.minimize);
  return solve(curveProblem(request));
}

export function descend(request: DescentRequest): DescentResult {
  check(request, RULES.descend);
  return descendOn(surfaceProblem(request), request);
}

export function lineSearch(request: LineSearchRequest): LineSearchResult {
  check(request, RULES["line-search"]);
  const problem = lineProblem(surfaceProblem(request), request);
  const result = solve(problem);
  return { ...result, ...problem.describe(result.x), message: `Along the line only: ${result.message}` };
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

export function compareDescents(request: DescentRequest): Comparison {
  check(request, RULES.descend);
  return compareDescentMethods(surfaceProblem(request), request);
}

export function contours(request: ContourRequest): Contours {
  check(request, CONTOURS);
  const { tree, variables } = reading.readSeveralProblem(request);
  if (variables.length !== 2) throw new NadirError("bad-request", "Contours need a function of two variables.");
  return traceContours(compileSurface(tree, variables), request);
}

export function sample(request: SampleRequest): Samples {
  check(request, SAMPLE);
  const { tree, variable } = reading.readProblem(request, { equation: true });
  return sampleCurve(compileCurve(tree, variable), request);
}

export function typeset(expression: string): string {
  check({ text: expression }, SOURCE);
  try {
    return toTex(expression);
  } catch (error) {
    throw new NadirError("syntax", `This cannot be typeset: ${(error as Error).message}.`);
  }
}

export function methods(): MethodLists {
  return { minimize: [...MINIMIZE_METHODS], root: [...ROOT_METHODS], descend: DIRECTION_METHODS.map(infoOf) };
}
