// Calls of minimizers, which give the function and its interval or its start.
import { NadirError } from "../../error";
import { constantValue } from "../../expression/evaluate";
import type { Interval } from "../../types/reading";
import { type Placing, readBounds } from "../bounds";
import { builtin } from "../library";
import { listFunction } from "../lists";
import { rowOf } from "../notations";
import { attempt, type Scope } from "../scope";
import { closerOf, findOuter, implied, inside, matches, outerPlaces, refuse, splitAt, type Token } from "../tokens";
import { isRoutine, isScalar, itemsOf, type Value } from "../values";
import { lambdaOf } from "./definitions";
import { formNamed, quotedFunction } from "./forms";
import { argumentsIn, evaluate, isNamed } from "./parser";

export interface SolverCall {
  callee: Token;
  /** The callee's whole name, with its class or module. */
  path: string;
  args: Token[][];
}

export interface Objective extends Placing {
  value: Value;
  /** Wolfram names the variables in the call. */
  variables?: string[];
  /** For the function's other parameters. */
  extra?: Value[];
  named?: Map<string, Value>;
}

const BOUNDED = ["f", "lower", "upper"];
const STARTED = ["f", "start"];

/** Each minimizer's arguments, in order. */
const SIGNATURES: Readonly<Record<string, readonly string[]>> = {
  minimize_scalar: ["f", "bracket", "interval", "args"],
  fminbound: [...BOUNDED, "args"],
  fminbnd: BOUNDED,
  optimize: BOUNDED,
  optimise: BOUNDED,
  maximize: BOUNDED,
  minimize: [...STARTED, "args"],
  fmin_bfgs: STARTED,
  fminsearch: STARTED,
  fmincon: [...STARTED, "constraints", "limit", "equalities", "level", "lower", "upper", "nonlinear"],
  fminunc: STARTED,
  nlm: STARTED,
  optim: ["start", "f"],
  differential_evolution: ["f", "interval", "args"],
  dual_annealing: ["f", "interval", "args"],
  shgo: ["f", "interval", "args"],
  direct: ["f", "interval"],
};
const ROLES: Readonly<Record<string, string>> = {
  fun: "f",
  func: "f",
  fn: "f",
  bounds: "interval",
  x1: "lower",
  x2: "upper",
  from: "lower",
  to: "upper",
  x0: "start",
  par: "start",
};
const IN_WOLFRAM = /^(N?(Min|Max)(imize|Value)|N?Arg(Min|Max)|Find(Min|Max)(imum|Value)|FindArg(Min|Max)|Plot)$/;
/** People's own searches take the ends one after the other, where other routines take a start and a tolerance. */
const TAKES_ENDS = /gold|fib|min|max|search|section|brent|bisect|dich|tern|gss|plot|curve/i;

function callAt(tokens: Token[], at: number, scope: Scope): SolverCall {
  return {
    callee: tokens[at],
    path: tokens
      .slice(Math.max(at - 2, 0), at + 1)
      .map(({ text }) => text)
      .join(""),
    args: argumentsIn(tokens.slice(at + 2, closerOf(tokens, at + 1)), scope),
  };
}

/** A statement's call of a known minimizer. */
export function minimizerCall(tokens: Token[], scope: Scope): SolverCall | undefined {
  const bracket = scope.notation.callBracket;
  const at = tokens.findIndex(
    ({ text }, k) =>
      matches(tokens, k + 1, bracket ?? "(") && (bracket ? IN_WOLFRAM.test(text) : rowOf(SIGNATURES, text)),
  );
  if (at < 0) return undefined;
  const found = callAt(tokens, at, scope);
  // Julia's `optimize(a, b) do x … end` hands its block over as the first argument.
  const [keyword, ...block] = tokens.slice(closerOf(tokens, at + 1) + 1);
  const brace = findOuter(block, ["{"]);
  if (keyword?.text !== "do" || brace < 1) return found;
  const lambda = [
    implied("(", keyword),
    ...block.slice(0, brace),
    implied(")", keyword),
    implied("->", keyword),
    ...block.slice(brace),
  ];
  return { ...found, args: [lambda, ...found.args] };
}

/** A statement that is one call of something else, which is handed a function first. */
export function otherCall(tokens: Token[], scope: Scope, isFunction: (name: Token) => boolean): SolverCall | undefined {
  const places = outerPlaces(tokens);
  const at = places[places.length - 3];
  if (
    at === undefined ||
    !matches(tokens, at, "@name", "(") ||
    !(at === 0 || /^(:?=|\.|::)$/.test(tokens[at - 1].text))
  )
    return undefined;
  const { notation } = scope;
  const name = tokens[at].text;
  const found = callAt(tokens, at, scope);
  if (found.args.length < 2 || builtin(name, notation) || listFunction(name, 1) || formNamed(name, notation))
    return undefined;
  const [first] = found.args;
  const isNamedFunction = first.length === (first[0].text === "@" ? 2 : 1) && isFunction(first[first.length - 1]);
  const hasEnds =
    TAKES_ENDS.test(found.path) || inside(found.args[1].slice(Number(found.args[1][0].text === "c")), "[(");
  return lambdaOf(first, notation) || (isNamedFunction && hasEnds) ? found : undefined;
}

/** The numbers that an argument holds. None where it cannot be read: the interval is then asked for. */
function numbersIn(tokens: Token[] | undefined, scope: Scope): number[] {
  const value = tokens?.length ? attempt(() => evaluate(tokens, tokens[0], scope)) : undefined;
  const items = !value || value instanceof NadirError ? [] : [value].flat(3);
  const numbers = items.map((item) => (isScalar(item) ? constantValue(item) : NaN));
  return numbers.some(Number.isNaN) ? [] : numbers;
}

const asInterval = (ends: number[]): Interval | undefined => (ends.length === 2 ? [ends[0], ends[1]] : undefined);

function fromWolfram({ callee, args: [objective = [], ...rest] }: SolverCall, outer: Scope): Objective {
  const written = rest
    .filter((arg) => !arg.some(({ text }) => text === "->"))
    .flatMap((arg) => {
      const items = splitAt(inside(arg, "{") ?? arg, [","]);
      return inside(items[0], "{")
        ? items.map((item) => splitAt(inside(item, "{") ?? item, [","]))
        : /^(Find|Plot)/.test(callee.text)
          ? [items]
          : items.map((item) => [item]);
    })
    .filter(([name]) => matches(name, 0, "@name") && name.length === 1 && name[0].text !== "Reals");
  const scope = outer.child();
  for (const [[name]] of written) scope.locals.set(name.text, scope.unbound(name));
  const variables = written.map(([[name]]) => name.text);
  const [formula, ...constraints] = splitAt(inside(objective, "{") ?? objective, [","]);
  const found: Objective = {
    value: evaluate(formula, callee, scope),
    variables,
    goal: /Max/.test(callee.text) ? "max" : undefined,
  };
  const numbers = written.map(([, ...others]) => others.flatMap((other) => numbersIn(other, scope)));
  if (callee.text === "Plot" || numbers[0]?.length === 3) found.interval = asInterval(numbers[0]?.slice(-2) ?? []);
  if (callee.text !== "Plot" && numbers.length > 0 && numbers.every((list) => list.length > 0))
    found.start = numbers.map(([first]) => first);
  for (const constraint of constraints.flatMap((part) => splitAt(inside(part, "{") ?? part, ["and", ","]))) {
    const end = (tokens: Token[]): number =>
      numbersIn(tokens, scope)[0] ?? refuse("unsupported", "This bound is not a known number.", tokens[0] ?? callee);
    if (!readBounds(constraint, found, end, variables.length === 1 ? variables[0] : "")) {
      refuse(
        "unsupported",
        "Only bounds on one variable, such as 0 <= x <= 2, can be read as constraints.",
        constraint[0] ?? callee,
        constraint.at(-1),
      );
    }
  }
  return found;
}

export function objectiveOf(found: SolverCall, scope: Scope): Objective {
  if (scope.notation.callBracket) return fromWolfram(found, scope);
  const { callee, args } = found;
  const signature = rowOf(SIGNATURES, callee.text);
  const roles = new Map(args.filter(isNamed).map((arg) => [rowOf(ROLES, arg[0].text) ?? arg[0].text, arg.slice(2)]));
  const open = (signature ?? BOUNDED).filter((role) => !roles.has(role));
  args.filter((arg) => !isNamed(arg)).forEach((arg, k) => open[k] && roles.set(open[k], arg));

  const constraint = ["constraints", "equalities", "nonlinear"]
    .map((role) => roles.get(role) ?? [])
    .find(({ length }) => length > 2 || length === 1);
  if (constraint)
    refuse(
      "unsupported",
      "Constraints other than an interval cannot be read. Select the function itself.",
      constraint[0],
      constraint.at(-1),
    );
  const control = (roles.get("control") ?? []).map(({ text }) => text).join("");
  const written = roles.get("f") ?? [];
  const value =
    written[0]?.kind === "string" ? quotedFunction(written, callee, scope) : evaluate(written, callee, scope);
  if (!isRoutine(value))
    refuse("unknown-name", "The function that this call minimizes was not found.", written[0], written.at(-1));
  const valueOf = (role: string): Value => evaluate(roles.get(role) ?? [], callee, scope);
  const extra = roles.has("args") ? valueOf("args") : [];
  const own = value.parameters
    .map(({ name }) => name.text)
    .filter((name) => name !== "f" && args.some((arg) => isNamed(arg) && arg[0].text === name));

  const [pair, lower, upper, start] = ["interval", "lower", "upper", "start"].map((role) =>
    numbersIn(roles.get(role), scope),
  );
  // Julia's `optimize(f, [1, 2])` starts there; everywhere else a pair is the interval.
  const startsAtList = scope.notation.juxtaposition && roles.get("lower")?.[0].text === "[" && upper.length === 0;
  const loose = signature || (TAKES_ENDS.test(found.path) && lower[0] < upper[0]) ? [...lower, ...upper] : [];
  return {
    value,
    extra: itemsOf(extra) ?? [extra],
    named: new Map(own.map((name) => [name, valueOf(rowOf(ROLES, name) ?? name)])),
    interval: startsAtList ? undefined : (asInterval(pair) ?? asInterval(lower) ?? asInterval(loose)),
    start: startsAtList ? lower : start.length > 0 ? start : undefined,
    goal:
      /^T(RUE)?$/.test(roles.get("maximum")?.[0]?.text ?? "") ||
      callee.text === "maximize" ||
      control.includes("fnscale=-")
        ? "max"
        : undefined,
  };
}

/** The curve that a statement plots: `plot(x, x**2)`, R's `curve(x^2, 0, 1)` or SymPy's `plot(x**2, (x, 0, 1))`. */
export function plottedIn(tokens: Token[], scope: Scope): Objective | undefined {
  const at = tokens.findIndex(
    ({ text }, k) => k <= 2 && /^(plot|curve|fplot|ezplot)$/.test(text) && matches(tokens, k + 1, "("),
  );
  const { callee, args } = at < 0 ? { callee: tokens[0], args: [] } : callAt(tokens, at, scope);
  const [first, second, third] = args.filter((arg) => !isNamed(arg));
  if (!first) return undefined;
  const named = (name: string): Token[] | undefined => args.find((arg) => matches(arg, 0, name, "="))?.slice(2);
  if (callee.text === "plot" && second && first.length === 1 && !inside(second, "("))
    return { value: evaluate(second, callee, scope) };
  const range = splitAt(inside(second ?? [], "(") ?? [], [","]);
  const ends = range.length === 3 ? range.slice(1) : [named("from") ?? second, named("to") ?? third];
  const inner = scope.child();
  if (callee.text === "curve") inner.locals.set("x", scope.symbol({ ...callee, text: "x" }));
  const value = first[0].kind === "string" ? quotedFunction(first, callee, scope) : evaluate(first, callee, inner);
  return { value, interval: asInterval(ends.flatMap((end) => numbersIn(end, scope))) };
}
