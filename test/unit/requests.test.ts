import { expect, test } from "vitest";
import { minimize, NadirError, read } from "../../src/api";

test.each([
  [{ text: 5 }, "text"],
  [{ text: "x^2", interval: [0] }, "interval"],
  [{ text: "x^2", interval: [0, NaN] }, "interval"],
  [{ text: "x^2", interval: [Infinity, Infinity] }, "interval"],
  [{ text: "x^2", method: "toString" }, "method"],
  [{ text: "x^2", tolerance: -1e-3 }, "tolerance"],
  [{ text: "x^2", maxIterations: 2.5 }, "maxIterations"],
  [{ text: "x^2", start: ["1"] }, "start"],
  [{ text: "x^2", constants: { a: "1" } }, "constants"],
  [undefined, undefined],
])("%j is refused, and the field is named", (request, field) => {
  expect(() => minimize(request)).toThrow(NadirError);
  expect(() => minimize(request)).toThrow(expect.objectContaining({ code: "bad-request", ...(field && { field }) }));
});

test("a pole has no value, while an overflow is infinite", () => {
  expect(read({ text: "1/x" }).evaluate(0)).toBeNaN();
  expect(read({ text: "exp(x)" }).evaluate(1000)).toBe(Infinity);
});
