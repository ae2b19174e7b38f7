import { expect, test } from "vitest";
import { read } from "../../../src/api";

test.each([
  ["python", "def f(t, k=2):\n    '''doc'''\n    e = 3; u = t - k\n    return e * u**2", "", (x) => 3 * (x - 2) ** 2],
  [
    "python",
    "def f(x):\r\n    if x < 1:\r\n        return -x\r\n    elif x < 2:\r\n        x = 2*x\r\n    return x + 1",
    "",
    (x) => (x < 1 ? -x : x < 2 ? 2 * x + 1 : x + 1),
  ],
  [
    "python",
    "def f(x):\n    s = 0\n    for k in range(1, 4):\n        s += x**k / k\n    return s",
    "",
    (x) => x + x ** 2 / 2 + x ** 3 / 3,
  ],
  ["python", "lambda x: gamma(x) + a", "a = 1\ndef gamma(t):\n    a = 9\n    return a*t\na += 4\n", (x) => 9 * x + 5],
  ["python", "lambda x: a*x + b", "a, b = 1, 2\na, b = b, a\n", (x) => 2 * x + 1],
  [
    "javascript",
    "function f(x) {\n  const d = x - c\n  return d * d\n    + 1\n}",
    "const b = 1, c = b + 1;\n",
    (x) => (x - 2) ** 2 + 1,
  ],
  [
    "c",
    "double f(double x) {\n  int n = 7; double m = 7;\n  if (x > 1) return n / 2; else return m / 2 * x;\n}",
    "",
    (x) => (x > 1 ? 3 : 3.5 * x),
  ],
  ["c", "return x * N / 4 + N / 4;", "#define N 6\n", (x) => 1.5 * x + 1],
  ["csharp", "static double F(double x) => Math.Pow(x, 2) - Math.E;", "", (x) => x * x - Math.E],
  [
    "matlab",
    "function y = f(x)\n if x < 1\n  y = 1;\n else\n  y = x.^2 + ...\n 1;\n end\nend",
    "",
    (x) => (x < 1 ? 1 : x * x + 1),
  ],
  ["matlab", "g = @(x) h(x) + a;", "a = 1;\nh = @(t) a*t;\na = 5;\n", (x) => x + 5],
  ["r", "f <- function(x) {\n  y <- k[1] * x\n  -y\n}", "k <- c(4, 5)\n", (x) => -4 * x],
  ["rust", "|x: f64| (x - 1.0).powi(2).sqrt()", "", (x) => Math.abs(x - 1)],
  ["fortran", "F(X) = 2.5D0*X**2 + 1/2", "", (x) => 2.5 * x * x],
])("%s: %s", (language, text, context, meaning) => {
  const { evaluate, formula, constants, variable } = read({ text, language, context });
  for (const x of [0.5, 1.5, 2.5]) {
    expect(evaluate(x)).toBeCloseTo(meaning(x), 12);
    expect(read({ text: formula, constants, variable }).evaluate(x)).toBeCloseTo(meaning(x), 12);
  }
});

test.each([
  "c = 1\nc = load()\n",
  "c = 1\nif flag:\n    c = 2\nprint(c)\n",
  "def other():\n    c = 1\n    return c\nprint(1)\n",
  "c = 1\ndef outer(c):\n    ",
])("c has no sure value after %j", (context) => {
  expect(() => read({ text: "lambda x: x - c", language: "python", context })).toThrow(
    expect.objectContaining({ names: ["c"] }),
  );
});

test("a minimizer's call gives the interval", () => {
  expect(
    read({
      text: "res = minimize_scalar(f, bounds=(0, 2*np.pi))",
      language: "python",
      context: "def f(t):\n    return t**2\nn = 1\n",
    }),
  ).toMatchObject({ expression: "t^2", interval: [0, 2 * Math.PI] });
});

test.each(["def f(x):\n    return f(x - 1)", "def f(x):\n    for k in range(10**8):\n        x = x + 1\n    return x"])(
  "endless work is refused: %j",
  (text) => {
    expect(() => read({ text, language: "python", context: `${text}\nn = 1\n` })).toThrow(
      expect.objectContaining({ code: "too-large" }),
    );
  },
);
