// The functions of numbers, and the constants, that have a meaning without being defined.
import { constantValue } from "../expression/evaluate";
import { type FunctionName, functionNamed, FUNCTIONS } from "../expression/functions";
import { call, type Expr, number } from "../expression/tree";
import { type Notation, rowOf } from "./notations";
import { remainder } from "./operators";
import { anyOf } from "./patterns";
import type { Scope } from "./scope";
import { asInteger, asReal, isInteger, UNDEFINED } from "./values";

export interface Builtin {
  /** The least and the most arguments. */
  arity: [number, number];
  /** For arguments given by name: the parameters after the first, each with its default. */
  optional?: Readonly<Record<string, Expr | undefined>>;
  build(args: Expr[], scope: Scope): Expr;
}

export const PI: Expr = { kind: "constant", name: "pi" };
const E: Expr = { kind: "constant", name: "e" };
const [ZERO, HALF, ONE, TWO] = [0, 0.5, 1, 2].map(number);

const plus = (a: Expr, b: Expr): Expr => call("add", a, b);
const minus = (a: Expr, b: Expr): Expr => call("subtract", a, b);
const times = (a: Expr, b: Expr): Expr => call("multiply", a, b);
const over = (a: Expr, b: Expr): Expr => call("divide", a, b);

export const logarithm = (x: Expr, base: Expr): Expr => over(call("log", x), call("log", base));
export const radians = (x: Expr): Expr => over(times(x, PI), number(180));
const degrees = (x: Expr): Expr => over(times(x, number(180)), PI);
const sinc = (x: Expr): Expr => call("if", call("equal", x, ZERO), ONE, over(call("sin", x), x));
const logFactorial = (x: Expr): Expr => call("lgamma", plus(x, ONE));

export function factorial(x: Expr): Expr {
  // Up to 22! the product is exact, and gamma's value is not.
  if (x.kind !== "number" || !Number.isInteger(x.value) || x.value < 0 || x.value > 22)
    return call("gamma", plus(x, ONE));
  return number(Array.from({ length: x.value }, (_unused, k) => k + 1).reduce((a, b) => a * b, 1));
}

const choose = (n: Expr, k: Expr): Expr => over(factorial(n), times(factorial(k), factorial(minus(n, k))));

function round(x: Expr, { halves }: Notation): Expr {
  if (halves === "up") return call("floor", plus(x, HALF));
  const even = times(TWO, call("round", over(x, TWO)));
  return halves ? call("if", call("equal", call("mod", x, ONE), HALF), even, call("round", x)) : call("round", x);
}

function integerAbs(x: Expr, scope: Scope): Expr {
  if (isInteger(x)) return asInteger(call("abs", x));
  scope.warn("integer-abs", "In C, abs drops the fraction of its argument. Write fabs to keep it.");
  return asInteger(call("abs", call("fix", x)));
}

const taking = (least: number, most: number, build: (...args: Expr[]) => Expr): Builtin => ({
  arity: [least, most],
  build: (args) => build(...args),
});
const fixed = (build: (...args: Expr[]) => Expr): Builtin => taking(build.length, build.length, build);
const many = (name: FunctionName): Builtin => ({
  arity: [2, Infinity],
  build: (args) => args.reduce((a, b) => call(name, a, b)),
});

/** A density in the form that R gives it, from its logarithm. */
function density(optional: Record<string, Expr | undefined>, logOf: (...args: Expr[]) => Expr): Builtin {
  const count = Object.keys(optional).length + 1;
  return {
    arity: [1, count + 1],
    optional: { ...optional, log: ZERO },
    build: (args) => (constantValue(args[count]) ? logOf(...args) : call("exp", logOf(...args))),
  };
}

const NORMAL = { mean: ZERO, sd: ONE };

const DERIVED: Readonly<Record<string, Builtin>> = {
  logbase: {
    arity: [1, 2],
    optional: { base: E },
    build: ([x, base]) => (base === E ? call("log", x) : logarithm(x, base)),
  },
  baselog: taking(1, 2, (a, b) => (b ? logarithm(b, a) : call("log", a))),
  arctangent: taking(1, 2, (y, x) => (x ? call("atan2", y, x) : call("atan", y))),
  arctanxy: taking(1, 2, (x, y) => (y ? call("atan2", y, x) : call("atan", x))),
  min: many("min"),
  max: many("max"),
  hypot: many("hypot"),
  clamp: fixed((x, low, high) => call("min", call("max", x, low), high)),
  clamp01: fixed((x) => call("min", call("max", x, ZERO), ONE)),
  rem: fixed(remainder),
  div: fixed((a, b) => call("fix", over(a, b))),
  divide: fixed(over),
  multiply: fixed(times),
  add: fixed(plus),
  subtract: fixed(minus),
  negative: fixed((x) => call("negate", x)),
  stepwith: fixed((x, atZero) => call("if", call("equal", x, ZERO), atZero, call("greater", x, ZERO))),
  round: {
    arity: [1, 2],
    build: ([x, places], { notation }) =>
      places
        ? over(round(times(x, call("pow", number(10), places)), notation), call("pow", number(10), places))
        : round(x, notation),
  },
  nint: { arity: [1, 1], build: ([x], { notation }) => asInteger(round(x, notation)) },
  int: fixed((x) => (isInteger(x) ? x : asInteger(call("fix", x)))),
  floorint: fixed((x) => asInteger(call("floor", x))),
  ceilint: fixed((x) => asInteger(call("ceil", x))),
  intabs: { arity: [1, 1], build: ([x], scope) => integerAbs(x, scope) },
  float: fixed(asReal),
  // The second argument is a kind or a precision.
  real: taking(1, 2, asReal),
  square: fixed((x) => call("pow", x, TWO)),
  cube: fixed((x) => call("pow", x, number(3))),
  exp2: fixed((x) => call("pow", TWO, x)),
  exp10: fixed((x) => call("pow", number(10), x)),
  recip: fixed((x) => over(ONE, x)),
  where: fixed((test, then, otherwise) => call("if", test, then, otherwise)),
  merge: fixed((then, otherwise, test) => call("if", test, then, otherwise)),
  logical_and: many("and"),
  logical_or: many("or"),
  fma: fixed((a, b, c) => plus(times(a, b), c)),
  copysign: fixed((a, b) => call("if", call("less", b, ZERO), call("negate", call("abs", a)), call("abs", a))),
  unitstep: fixed((x) => call("greaterEq", x, ZERO)),
  heaviside: fixed((x) => over(plus(call("sign", x), ONE), TWO)),
  expit: fixed((x) => over(ONE, plus(ONE, call("exp", call("negate", x))))),
  factorial: fixed(factorial),
  lfactorial: fixed(logFactorial),
  choose: fixed(choose),
  radians: fixed(radians),
  degrees: fixed(degrees),
  sinc: fixed(sinc),
  sincpi: fixed((x) => sinc(times(PI, x))),
  sinpi: fixed((x) => call("sin", times(PI, x))),
  cospi: fixed((x) => call("cos", times(PI, x))),
  ...Object.fromEntries(
    (["sin", "cos", "tan", "sec", "csc", "cot"] as const).flatMap((name) => [
      [`${name}d`, fixed((x) => call(name, radians(x)))],
      [`a${name}d`, fixed((x) => degrees(call(`a${name}`, x)))],
    ]),
  ),
  dnorm: density(NORMAL, (x, mean, sd) =>
    minus(
      over(call("pow", over(minus(x, mean), sd), TWO), number(-2)),
      call("log", times(sd, call("sqrt", times(TWO, PI)))),
    ),
  ),
  dexp: density({ rate: ONE }, (x, rate) =>
    call("if", call("less", x, ZERO), number(-Infinity), minus(call("log", rate), times(rate, x))),
  ),
  dpois: density({ lambda: undefined }, (k, rate) => minus(minus(times(k, call("log", rate)), rate), logFactorial(k))),
  dbinom: density({ size: undefined, prob: undefined }, (k, n, p) =>
    plus(
      plus(minus(logFactorial(n), plus(logFactorial(k), logFactorial(minus(n, k)))), times(k, call("log", p))),
      times(minus(n, k), call("log", minus(ONE, p))),
    ),
  ),
  pnorm: {
    arity: [1, 3],
    optional: NORMAL,
    build: ([x, mean, sd]) => over(call("erfc", over(minus(mean, x), times(sd, call("sqrt", TWO)))), TWO),
  },
};

/** The derived functions that mathematics knows. The others' names are free for variables there. */
const IN_MATHEMATICS = anyOf(`
  min max hypot round square cube where ifelse fmod mul_add float float64 double dble factorial choose binom
  heaviside a?(sin|cos|tan)d`);

/** Other spellings, from the languages' libraries. */
const SPELLINGS: Readonly<Record<string, string>> = {
  fabs: "abs",
  fabsf: "abs",
  absolute: "abs",
  power: "pow",
  powi: "pow",
  ceiling: "ceil",
  signum: "sign",
  abs2: "square",
  fmin: "min",
  fmax: "max",
  minimum: "min",
  maximum: "max",
  pmin: "min",
  pmax: "max",
  clip: "clamp",
  fmod: "rem",
  fmodf: "rem",
  fminf: "min",
  fmaxf: "max",
  tgamma: "gamma",
  gammaln: "lgamma",
  loggamma: "lgamma",
  ifelse: "where",
  if_else: "where",
  mul_add: "fma",
  muladd: "fma",
  pow10: "exp10",
  inv: "recip",
  reciprocal: "recip",
  ln_1p: "log1p",
  exp_m1: "expm1",
  comb: "choose",
  nchoosek: "choose",
  binom: "choose",
  binomial: "choose",
  deg2rad: "radians",
  toradians: "radians",
  to_radians: "radians",
  rad2deg: "degrees",
  todegrees: "degrees",
  to_degrees: "degrees",
  normpdf: "dnorm",
  normcdf: "pnorm",
  float32: "float",
  float64: "float",
  double: "float",
  dble: "float",
  number: "float",
  ...Object.fromEntries(
    "pow sqrt cbrt exp log log10 log2 sin cos tan atan sinh cosh tanh floor ceil hypot".split(" ").flatMap((name) => [
      [`${name}f`, name],
      [`${name}l`, name],
    ]),
  ),
};

export const LIBRARIES = anyOf(`
  math Math MathF Mathf StrictMath FastMath np numpy jnp sp sym smp sy sympy scipy special mp mpmath m mt torch tf
  std f64 f32 consts Double Number System java Base MathConstants base stats`);

/** NumPy's own: its sinc has a π in it that SymPy's has not, and its remainder is not IEEE's. */
const IN_NUMPY: Readonly<Record<string, string>> = { sinc: "sincpi", remainder: "mod", heaviside: "stepwith" };

export const libraryName = (library: string, name: string): string =>
  (library.startsWith("n") && rowOf(IN_NUMPY, name)) || name;

/** The standard name of what a notation's library calls `written`. Empty where it has no such function. */
export function standardName(written: string, notation: Notation): string {
  const lower = written.toLowerCase();
  const own = rowOf(notation.functions, lower);
  // Wolfram's names are all capitalized, so that `n` and `gamma` are the user's.
  if (notation.callBracket && written === lower) return "";
  if (own !== undefined) return own;
  if (notation.mathematical && !functionNamed(lower) && !IN_MATHEMATICS.test(lower)) return "";
  return rowOf(SPELLINGS, lower) ?? lower;
}

export function builtinNamed(name: string): Builtin | undefined {
  const derived = rowOf(DERIVED, name);
  const row = derived ? undefined : functionNamed(name);
  if (!row) return derived;
  const { arity } = FUNCTIONS[row];
  return { arity: [arity, arity], build: (args) => call(row, ...args) };
}

export const builtin = (written: string, notation: Notation): Builtin | undefined =>
  builtinNamed(standardName(written, notation));

const CONSTANTS: Readonly<Record<string, Expr>> = {
  pi: PI,
  PI,
  Pi: PI,
  π: PI,
  M_PI: PI,
  M_PI_2: over(PI, TWO),
  M_PI_4: over(PI, number(4)),
  M_E: E,
  ℯ: E,
  M_SQRT2: call("sqrt", TWO),
  M_LN2: call("log", TWO),
  Degree: over(PI, number(180)),
  Infinity: number(Infinity),
  inf: number(Infinity),
  Inf: number(Infinity),
  INFINITY: number(Infinity),
  oo: number(Infinity),
  NaN: UNDEFINED,
  nan: UNDEFINED,
  NAN: UNDEFINED,
  NA: UNDEFINED,
  None: UNDEFINED,
  true: ONE,
  True: ONE,
  TRUE: ONE,
  false: ZERO,
  False: ZERO,
  FALSE: ZERO,
};

/** Those that count only as members of a library: in code a bare `e` is the program's own name. */
const MEMBERS: Readonly<Record<string, Expr>> = {
  e: E,
  E,
  tau: times(TWO, PI),
  TAU: times(TWO, PI),
  Tau: times(TWO, PI),
  FRAC_PI_2: CONSTANTS.M_PI_2,
  FRAC_PI_4: CONSTANTS.M_PI_4,
  SQRT2: CONSTANTS.M_SQRT2,
  SQRT_2: CONSTANTS.M_SQRT2,
  Sqrt2: CONSTANTS.M_SQRT2,
  SQRT1_2: call("sqrt", HALF),
  LN2: CONSTANTS.M_LN2,
  LN_2: CONSTANTS.M_LN2,
  Ln2: CONSTANTS.M_LN2,
  LN10: call("log", number(10)),
  Ln10: call("log", number(10)),
  Deg2Rad: CONSTANTS.Degree,
  Rad2Deg: over(number(180), PI),
  POSITIVE_INFINITY: CONSTANTS.inf,
  PositiveInfinity: CONSTANTS.inf,
};

export const memberConstant = (name: string): Expr | undefined => rowOf(CONSTANTS, name) ?? rowOf(MEMBERS, name);

export function builtinConstant(name: string, notation: Notation): Expr | undefined {
  const isEuler = name === notation.euler || (notation.mathematical && (name === "e" || name === "E"));
  return isEuler ? E : rowOf(CONSTANTS, name);
}
