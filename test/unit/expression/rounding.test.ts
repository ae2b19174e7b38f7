import { expect, test } from "vitest";
import * as rounding from "../../../src/expression/rounding";
import { generator } from "./reference";

/** A double as a whole number of the smallest ones. */
function units(x) {
  const bits = new BigUint64Array(new Float64Array([Math.abs(x)]).buffer)[0];
  const [exponent, fraction] = [bits >> 52n, bits & (2n ** 52n - 1n)];
  const size = exponent === 0n ? fraction : (fraction + 2n ** 52n) << (exponent - 1n);
  return x < 0 ? -size : size;
}

const ONE = units(1);
/** The sign of result - (a op b), exactly. */
const EXCESS = {
  add: (result, a, b) => result - a - b,
  multiply: (result, a, b) => result * ONE - a * b,
  divide: (result, a, b) => result * b - a * ONE,
  sqrt: (result, a) => result * result - a * ONE,
};

test.each(Object.keys(EXCESS))("%s is rounded outward, from underflow to overflow", (name) => {
  const { random, pick } = generator(5);
  const draw = () =>
    pick([1, 1.5, 1 + random()]) * 2 ** (pick([0, 0, 50, -500, 500, -1000, 1003, -1054]) + pick([-20, -1, 0, 20]));
  const faults = [];
  for (let k = 0; k < 4000; k++) {
    const a = draw() * (name === "sqrt" ? 1 : pick([1, -1]));
    const b = draw() * (name === "divide" ? 1 : pick([1, -1]));
    const [down, up] = [rounding[`${name}Down`](a, b), rounding[`${name}Up`](a, b)];
    const excess = (result) => EXCESS[name](units(result), units(a), units(b));
    if (!(down === -Infinity || excess(down) <= 0n) || !(up === Infinity || excess(up) >= 0n)) faults.push([a, b]);
  }
  expect(faults).toEqual([]);
});

test("exact results stay exact, and others move by one place", () => {
  const { addUp, multiplyDown, divideUp, sqrtDown } = rounding;
  expect([addUp(1, 2), multiplyDown(1.5, 4), divideUp(1, 8), sqrtDown(9)]).toEqual([3, 6, 0.125, 3]);
  expect(addUp(1, 1e-30)).toBe(1 + Number.EPSILON);
});
