import { describe, expect, test } from "vitest";
import { minimize } from "../../../src/api";

const { E, PI, SQRT2, SQRT1_2 } = Math;
const LINE = [-Infinity, Infinity];

function expectClose(got, want, tolerance) {
  if (Number.isFinite(want)) expect(Math.abs(got - want)).toBeLessThanOrEqual(tolerance * (1 + Math.abs(want)));
  else expect(got).toBe(want);
}

describe("a proved minimum", () => {
  test.each([
    ["0.5 - x*exp(-x^2)", LINE, [SQRT1_2], 0.5 - SQRT1_2 * Math.exp(-0.5)],
    ["x^4 - 8*x^2", LINE, [-2, 2], -16],
    ["exp(x) - 3*x", LINE, [Math.log(3)], 3 - 3 * Math.log(3)],
    ["x*log(x)", [-3, 3], [1 / E], -1 / E],
    ["x^x", LINE, [1 / E], E ** (-1 / E)],
    ["x^(-12) - 2*x^(-6)", [0, Infinity], [1], -1],
    ["x^2*exp(-x)", [0, Infinity], [0], 0],
    ["(x - 5)^2", [-1e308, 1e308], [5], 0],
    ["(x - 3e-11)^2", [0, 1e-10], [3e-11], 0],
    ["x^2", [2, 2], [2], 4],
    ["3 - x", [4, 1], [4], -1],
    ["7 + (x - 1.5)^8", [-3, 7.3], [1.5], 7],
    ["sin(x)^2", [0, PI], [0, PI], 0],
    ["abs(sin(x))", [0, 2 * PI], [0, PI, 2 * PI], 0],
    ["sqrt(2 - x^2)", [-2, 2], [-SQRT2, SQRT2], 0],
    ["sqrt(abs(x^2 - 2))", [0, 2], [SQRT2], 0],
    ["sqrt(x) + sqrt(-x)", [-1, 1], [0], 0],
    ["x - floor(3*x)", [0, 0.9], [2 / 3], -4 / 3],
    ["mod(x, pi)", [1, 7], [PI, 2 * PI], 0],
    ["sec(x)^2", [0.5, 4], [PI], 1],
    ["gamma(x)", [0, 5], [1.4616321449683622], 0.8856031944108887],
    ["1 - exp(-((x - 3.3)/1e-8)^2) + 1e-3*(x - 3.3)^2", [0, 10], [3.3], 0],
  ])("%s on %j", (text, interval, minimizers, fx) => {
    const result = minimize({ text, interval });
    expect(result).toMatchObject({ status: "converged", certified: true });
    expect(result.minimizers).toHaveLength(minimizers.length);
    minimizers.forEach((x, k) => expectClose(result.minimizers[k], x, 1e-12));
    expectClose(result.fx, fx, 1e-12);
    expect(result.enclosure[0]).toBeLessThanOrEqual(fx + 1e-15 * Math.abs(fx));
    expect(result.enclosure[1]).toBeGreaterThanOrEqual(fx - 1e-15 * Math.abs(fx));
  });
});

test.each([
  ["floor(x)", [0.5, 3], [0.5, 1]],
  ["max(0, abs(x) - 1)", [-3, 3], [-1, 1]],
  ["max(0, 1 - x)", LINE, [1, Infinity]],
  ["x > 0 ? 0 : 1", [-1, 1], [0, 1]],
])("%s is least on a stretch", (text, interval, stretch) => {
  const result = minimize({ text, interval });
  expect(result).toMatchObject({ status: "converged", fx: 0, stretches: [stretch] });
  expect(result.minimizers).toHaveLength(1);
});

test.each([
  ["x > 0 ? x : 1", [-1, 1], "not-attained", 0, 0],
  ["(x < 0)*(x^2 + 1) + (x >= 0)*(x + 2)", [-1, 1], "not-attained", 0, 1],
  ["-sin(x)/x", [-5, 5], "not-attained", 0, -1],
  ["x*exp(-x)", [1, Infinity], "not-attained", Infinity, 0],
  ["atan(x)", LINE, "not-attained", -Infinity, -PI / 2],
  ["tan(x)", [0, 3], "unbounded", PI / 2, -Infinity],
  ["-tan(x)", [0, PI / 2], "unbounded", PI / 2, -Infinity],
  ["log(abs(x - 2))", [0, 3], "unbounded", 2, -Infinity],
  ["gamma(x)", [-0.5, 2], "unbounded", 0, -Infinity],
  ["x*sin(x)", [0, Infinity], "unbounded", Infinity, -Infinity],
])("%s on %j is %s", (text, interval, status, x, fx) => {
  const result = minimize({ text, interval });
  expect(result.status).toBe(status);
  expectClose(result.x, x, 1e-12);
  expectClose(result.fx, fx, 1e-12);
});

test("a function without a value is undefined", () => {
  expect(minimize({ text: "log(-x^2)", interval: [-1, 1] })).toMatchObject({ status: "undefined", certified: false });
});

test("an open end is not attained", () => {
  expect(minimize({ text: "x^2", interval: [0, 1], openEnds: [true, false] }).status).toBe("not-attained");
});

test("a spent budget gives the best point, unproved", () => {
  const result = minimize({ text: "sin(1e4*x) + sin(14142*x + 1)", interval: [0, 1], budget: 5000 });
  expect(result).toMatchObject({ status: "limit", certified: false });
  expect(result.fx).toBeLessThan(0);
  expect(result.warnings.map(({ code }) => code)).toContain("not-proved");
});

test("a periodic function on the whole line is settled on one period", () => {
  const result = minimize({ text: "sin(x) + cos(x)" });
  expect(result.certified).toBe(true);
  expect(result.minimizers).toEqual([expect.closeTo((5 * PI) / 4, 12)]);
  expect(result.warnings.map(({ code }) => code)).toEqual(["whole-domain", "periodic"]);
});

test("a maximum is reported in the user's f, with its simple form", () => {
  const result = minimize({ text: "x*exp(-x^2)", interval: [0, 2], goal: "max" });
  expect(result.enclosure[0]).toBeCloseTo(SQRT1_2 * Math.exp(-0.5), 13);
  expect(result.simpleForms[0].text).toBe("√2/2");
});

test("local minima are listed on request", () => {
  const { localMinima } = minimize({ text: "3*x^4 - 4*x^3 - 12*x^2", interval: [-3, 3], localMinima: true });
  expect(localMinima).toEqual([
    { x: -1, fx: -5 },
    { x: 2, fx: -32 },
  ]);
});
