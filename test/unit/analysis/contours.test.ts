import { expect, test } from "vitest";
import { traceContours } from "../../../src/analysis/contours";

const trace = (f, through = []) =>
  traceContours({ value: ([x, y]) => f(x, y), cost: () => 10 }, { box: { x: [-2, 2], y: [-1, 3] }, through }).levels;

test.each([
  ["a bowl", (x, y) => x * x + 2 * y * y],
  ["a plane", (x, y) => x + y],
  ["a dome with an edge", (x, y) => Math.sqrt(3 - x * x - y * y) ** 2],
])("every vertex for %s is on its level", (_name, f) => {
  const levels = trace(f);
  expect(levels.length).toBeGreaterThan(10);
  const misses = levels.flatMap(({ value, lines }) => lines.flat().map(([x, y]) => Math.abs(f(x, y) - value)));
  expect(Math.max(...misses)).toBeLessThan(0.002);
});

test("a level that is asked for is drawn, and a closed line stays whole", () => {
  const { lines } = trace((x, y) => x * x + (y - 1) ** 2, [1]).find(({ value }) => value === 1);
  expect(lines).toHaveLength(1);
  expect(lines[0][0]).toEqual(lines[0].at(-1));
});

test("a function that is flat, or has no value, has no lines", () => {
  expect([trace(() => 1), trace(() => NaN)]).toEqual([[], []]);
});
