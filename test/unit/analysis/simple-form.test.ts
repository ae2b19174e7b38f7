import { renderToString } from "katex";
import { expect, test } from "vitest";
import { matchSimpleForm } from "../../../src/analysis/simple-form";

test.each([
  ["1/3", 1 / 3],
  ["-22/7", -22 / 7],
  ["√2/2", Math.SQRT1_2],
  ["3π/2", 1.5 * Math.PI],
  ["ln 5", Math.log(5)],
  ["(ln 2)/2", Math.LN2 / 2],
  ["1/e", 1 / Math.E],
  ["e", Math.E],
  ["1 + √2", 1 + Math.SQRT2],
  ["∛2", Math.cbrt(2)],
  ["(1 - √5)/2", (1 - Math.sqrt(5)) / 2],
])("%s", (text, x) => {
  const form = matchSimpleForm(x + 1e-9, 1e-8);
  expect(form.text).toBe(text);
  expect(renderToString(form.tex)).toContain("katex");
});

test.each([
  [2, 0],
  [0.5, 1e-12],
  [0, 0],
  [1 / 3, 1e-3],
  [1 / 3 + 1e-9, 1e-12],
  [1 / 3, NaN],
  [Infinity, 0],
])("none for %d ± %d", (x, error) => expect(matchSimpleForm(x, error)).toBeUndefined());

test("numbers with no simple form rarely match one", () => {
  const numbers = Array.from({ length: 3000 }, (_, k) => 5 * Math.sin(k + 1));
  expect(numbers.filter((x) => matchSimpleForm(x, 1e-8)).length).toBeLessThan(4);
});
