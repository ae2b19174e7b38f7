// Writes random formulas as each notation would, with no bracket that its precedence makes needless.
import fc from "fast-check";

const FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  exp: Math.exp,
  atan: Math.atan,
  abs: Math.abs,
  sqrt: Math.sqrt,
  log: Math.log,
};

export const formulas = fc
  .letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      tie("leaf"),
      tie("binary"),
      tie("binary"),
      tie("negation"),
      tie("call"),
      tie("power"),
    ),
    leaf: fc.constantFrom("x", "x", "x", 0.5, 1.25, 2.5, 3.5),
    binary: fc.tuple(fc.constantFrom("+", "-", "*", "/"), tie("tree"), tie("tree")),
    negation: fc.tuple(fc.constant("neg"), tie("tree")),
    call: fc.tuple(fc.constantFrom(...Object.keys(FUNCTIONS)), tie("tree")),
    power: fc.tuple(fc.constant("^"), tie("tree"), fc.oneof(fc.constantFrom(2, 3), tie("tree"))),
  }))
  .tree.map((tree) => ["+", "x", tree]);

/** NaN also where a step is near enough to a pole or a domain's edge for rounding to matter. */
export function valueOf(tree, x) {
  if (!Array.isArray(tree)) return tree === "x" ? x : tree;
  const [a, b] = tree.slice(1).map((part) => valueOf(part, x));
  const steps = {
    "+": a + b,
    "-": a - b,
    "*": a * b,
    "/": a / b,
    neg: -a,
    "^": a < 0 && !Number.isInteger(tree[2]) ? NaN : a ** b,
  };
  const value = steps[tree[0]] ?? FUNCTIONS[tree[0]](a);
  return [a, b ?? 1, value].every((one) => Math.abs(one) < 1e4 && Math.abs(one) > 1e-4) ? value : NaN;
}

const [SUM, PRODUCT, SIGN, POWER, ATOM] = [0, 1, 2, 3, 4];

function printer({
  call,
  power,
  wrap = (text) => `(${text})`,
  times = "*",
  divide,
  leftPower,
  number = String,
  frame = (text) => text,
}) {
  const atLeast = (level, tree) => {
    const [text, own] = print(tree);
    return own < level ? wrap(text) : text;
  };
  function print(tree) {
    if (!Array.isArray(tree)) return [tree === "x" ? "x" : number(tree), ATOM];
    const [kind, a, b] = tree;
    if (kind === "+" || kind === "-") return [`${atLeast(SUM, a)} ${kind} ${atLeast(PRODUCT, b)}`, SUM];
    if (kind === "/" && divide) return [divide(print(a)[0], print(b)[0]), PRODUCT];
    if (kind === "*" || kind === "/")
      return [`${atLeast(PRODUCT, a)}${kind === "*" ? times : "/"}${atLeast(POWER, b)}`, PRODUCT];
    if (kind === "neg") return [`-${atLeast(power === "**!" ? ATOM : POWER, a)}`, SIGN];
    if (kind !== "^") return [call(kind, print(a)[0], atLeast(ATOM, a)), ATOM];
    if (typeof power === "function") return power(print(a)[0], print(b)[0], atLeast(ATOM, a));
    return [
      `${atLeast(leftPower ? POWER : ATOM, a)}${power.replace("!", "")}${atLeast(leftPower ? ATOM : POWER, b)}`,
      POWER,
    ];
  }
  return (tree) => frame(print(tree)[0]);
}

const capital = (name) => name[0].toUpperCase() + name.slice(1);
const library = (prefix, spell = (name) => name) => ({
  call: (name, argument) => `${prefix}${spell(name)}(${argument})`,
  power: (base, exponent) => [`${prefix}${spell("pow")}(${base}, ${exponent})`, ATOM],
});
const bare = library("").call;
const real = (value) => value.toFixed(2);
const TEX = {
  atan: (a) => `\\tan^{-1}(${a})`,
  abs: (a) => `\\left|${a}\\right|`,
  sqrt: (a) => `\\sqrt{${a}}`,
  log: (a) => `\\ln\\left(${a}\\right)`,
};

export const PRINTERS = {
  plaintext: printer({ call: bare, power: "^", times: "·", frame: (text) => `f(x) = ${text.replaceAll("-", "−")}` }),
  latex: printer({
    call: (name, argument) => TEX[name]?.(argument) ?? `\\${name}(${argument})`,
    power: (_base, exponent, base) => [`{${base}}^{${exponent}}`, POWER],
    wrap: (text) => `\\left(${text}\\right)`,
    times: " \\cdot ",
    divide: (a, b) => `\\frac{${a}}{${b}}`,
    frame: (text) => `$$f(x) = ${text}$$`,
  }),
  python: printer({
    call: (name, argument) => `${name === "abs" ? "" : "math."}${name}(${argument})`,
    power: "**",
    frame: (text) => `lambda x: ${text}`,
  }),
  // JavaScript forbids a sign before a power.
  javascript: printer({ call: library("Math.").call, power: "**!", frame: (text) => `(x) => ${text}` }),
  matlab: printer({ call: bare, power: ".^", times: ".*", leftPower: true, frame: (text) => `f = @(x) ${text};` }),
  r: printer({ call: bare, power: "^", frame: (text) => `f <- function(x) ${text}` }),
  julia: printer({ call: bare, power: "^", frame: (text) => `f(x) = ${text}` }),
  c: printer({
    ...library("", (name) => name.replace("abs", "fabs")),
    number: real,
    frame: (text) => `double f(double x) { return ${text}; }`,
  }),
  cpp: printer({ ...library("std::"), number: real, frame: (text) => `auto f = [](double x) { return ${text}; };` }),
  java: printer({ ...library("Math."), number: real, frame: (text) => `DoubleUnaryOperator f = x -> ${text};` }),
  csharp: printer({
    ...library("Math.", capital),
    number: real,
    frame: (text) => `static double F(double x) => ${text};`,
  }),
  go: printer({
    ...library("math.", capital),
    number: real,
    frame: (text) => `func f(x float64) float64 {\n\treturn ${text}\n}`,
  }),
  rust: printer({
    call: (name, _argument, receiver) => `${receiver}.${name.replace("log", "ln")}()`,
    power: (_base, exponent, receiver) => [`${receiver}.powf(${exponent})`, ATOM],
    number: (value) => `${real(value)}_f64`,
    frame: (text) => `fn f(x: f64) -> f64 { ${text} }`,
  }),
  fortran: printer({
    call: bare,
    power: "**",
    number: (value) => `${real(value)}d0`,
    frame: (text) => `F(X) = ${text.toUpperCase()}`,
  }),
  wolfram: printer({
    call: (name, argument) => `${name === "atan" ? "ArcTan" : capital(name)}[${argument}]`,
    power: "^",
    times: " ",
    frame: (text) => `f[x_] := ${text}`,
  }),
};
