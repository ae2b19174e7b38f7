// The functions and constants that have a meaning without being defined.
import { type FunctionName, functionNamed, FUNCTIONS } from "../expression/functions";
import { call, type Expr, number } from "../expression/tree";
import { type Notation, PLAIN } from "./notations";

export interface Builtin {
  /** The least and the most arguments. */
  arity: [number, number];
  build(args: Expr[], notation: Notation): Expr;
}

const PI: Expr = { kind: "constant", name: "pi" };
const E: Expr = { kind: "constant", name: "e" };
const HALF = number(0.5);

const unary = (build: (x: Expr, notation: Notation) => Expr): Builtin =>
  ({ arity: [1, 1], build: ([x], notation) => build(x, notation) });
const many = (name: FunctionName): Builtin =>
  ({ arity: [2, Infinity], build: (args) => args.reduce((a, b) => call(name, a, b)) });
const degrees = (name: FunctionName): Builtin => unary((x) => call(name, call("divide", call("multiply", x, PI), number(180))));

export const logarithm = (x: Expr, base: Expr): Expr => call("divide", call("log", x), call("log", base));
export const remainder = (a: Expr, b: Expr): Expr =>
  call("subtract", a, call("multiply", b, call("fix", call("divide", a, b))));
export const factorial = (x: Expr): Expr => call("gamma", call("add", x, number(1)));

function round(x: Expr, { halves }: Notation): Expr {
  if (halves === "up") return call("floor", call("add", x, HALF));
  const even = call("multiply", number(2), call("round", call("divide", x, number(2))));
  return halves ? call("if", call("equal", call("mod", x, number(1)), HALF), even, call("round", x)) : call("round", x);
}

const DERIVED: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["log", {
    arity: [1, 2],
    build: ([a, b], { baseFirst }) => (b ? (baseFirst ? logarithm(b, a) : logarithm(a, b)) : call("log", a)),
  }],
  ["min", many("min")], ["max", many("max")], ["hypot", many("hypot")],
  ["mod", {
    arity: [2, 2],
    // Go's and Fortran's keep the sign of the dividend.
    build: ([a, b], { integers }) => (integers ? remainder(a, b) : call("mod", a, b)),
  }],
  ["fmod", { arity: [2, 2], build: ([a, b]) => remainder(a, b) }],
  ["round", unary(round)],
  ["square", unary((x) => call("pow", x, number(2)))], ["cube", unary((x) => call("pow", x, number(3)))],
  ...["where", "ifelse"].map((name): [string, Builtin] => [name, { arity: [3, 3], build: (args) => call("if", ...args) }]),
  // A conversion's result is a copy, which is not among the integers.
  ...["float", "float64", "double", "dble"].map((name): [string, Builtin] => [name, unary((x) => ({ ...x }))]),
  ["mul_add", { arity: [3, 3], build: ([a, b, c]) => call("add", call("multiply", a, b), c) }],
  ["factorial", unary(factorial)],
  ["sind", degrees("sin")], ["cosd", degrees("cos")], ["tand", degrees("tan")],
]);

/** Spellings from programming languages' libraries. */
const CODE_NAMES: ReadonlyMap<string, string> = new Map(Object.entries({
  fabs: "abs", absolute: "abs", power: "pow", ceiling: "ceil", fmin: "min", fmax: "max", minimum: "min", maximum: "max",
  tgamma: "gamma", gammaln: "lgamma", signum: "sign", powf: "pow", sqrtf: "sqrt", expf: "exp", logf: "log", sinf: "sin",
  cosf: "cos", powi: "pow",
}));

export const LIBRARIES: readonly string[] = ["math", "Math", "MathF", "np", "numpy", "sp", "sympy", "std"];

export function builtin(written: string, notation: Notation): Builtin | undefined {
  const name = notation.mathematical ? written : (CODE_NAMES.get(written.toLowerCase()) ?? written.toLowerCase());
  const row = functionNamed(name);
  const arity = row ? FUNCTIONS[row].arity : 0;
  return DERIVED.get(name) ?? (row && { arity: [arity, arity], build: (args) => call(row, ...args) });
}

/** In code a bare `e` is the program's own name, so it counts only as a member of a library. */
export function builtinConstant(name: string, trustE: boolean): Expr | undefined {
  if (["pi", "PI", "Pi", "M_PI"].includes(name)) return PI;
  if (name === "M_E" || name === "ℯ" || (trustE && (name === "e" || name === "E"))) return E;
  return ["Infinity", "inf", "Inf"].includes(name) ? number(Infinity) : undefined;
}

/** Names such as `e` and `gamma` would be taken for the built-in ones when the shown form is read again. */
export function unmistakable(name: string): string {
  return builtin(name, PLAIN) || builtinConstant(name, true) ? `${name}_` : name;
}
