import * as mathjs from "mathjs";
import { expect, test } from "vitest";
import { compileCurve } from "../../../src/expression/curve";
import { functionNamed, FUNCTIONS } from "../../../src/expression/functions";
import { call, number } from "../../../src/expression/tree";
import { big, reference, referenceDerivative, ROWS, X } from "./reference";

const near = (value) => expect.closeTo(value, 11 - Math.log10(1 + Math.abs(value)));

test.each(ROWS)("%s has the reference's value, slope and curvature", (name) => {
  const args = [X, call("add", call("multiply", X, X), number(0.75)), call("negate", X)];
  const tree = call(name, ...args.slice(0, FUNCTIONS[name].arity));
  const curve = compileCurve(tree, "x");
  for (const x of [-1.625, 0.375, 1.75]) {
    const value = reference(tree, big(x)).toNumber();
    const actual = [curve.value(x), curve.slope(x), curve.curvature(x)];
    if (Number.isNaN(value)) expect(actual).toEqual([NaN, NaN, NaN]);
    else
      expect(actual).toEqual([value, ...[1, 2].map((n) => referenceDerivative(tree, big(x), n).toNumber())].map(near));
  }
});

test.each([
  "sqrt",
  "cbrt",
  "exp",
  "log10",
  "tan",
  "sec",
  "csc",
  "cot",
  "asin",
  "acos",
  "atan",
  "tanh",
  "asinh",
  "atanh",
])("the derivatives of %s agree with mathjs's", (name) => {
  const slope = mathjs.derivative(`${name}(x)`, "x", { simplify: false });
  const expected = [slope, mathjs.derivative(slope, "x", { simplify: false })].map((node) => node.evaluate({ x: 0.4 }));
  const curve = compileCurve(call(name, X), "x");
  expect([curve.slope(0.4), curve.curvature(0.4)]).toEqual(expected.map(near));
});

test("exact powers have exact logarithms and roots", () => {
  const at = (name, x) => compileCurve(call(name, X), "x").enclose(x, x);
  for (let n = 0; n <= 15; n++) {
    for (const bounds of [at("log10", Number(`1e${n}`)), at("log2", 2 ** n), at("cbrt", n ** 3), at("sqrt", n * n)]) {
      expect([bounds.lo + 0, bounds.hi + 0]).toEqual([n, n]);
    }
  }
});

test("functions are found by their aliases, but operators and inherited names are not", () => {
  expect(["ln", "arcsin", "add", "constructor"].map(functionNamed)).toEqual(["log", "asin", undefined, undefined]);
});
