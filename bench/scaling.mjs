import nadir from "../dist/api.js";
import { figure, median, millisecondsOf, printTable, verdict } from "./measure.mjs";

/** Ten times the size may cost this many times as much: ten, and some room for the noise of timing. */
const LINEAR = 12;

const sumOf = (terms) =>
  Array.from({ length: terms }, (_unused, k) => `${1 + (k % 7)}.5*cosh(x - ${k / terms})`).join(" + ");
const documentOf = (lines) =>
  `c = 0.5\n${Array.from({ length: lines }, (_unused, k) => `total_${k} = scale(exp(x), c) + ${k}\n`).join("")}`;

const CASES = [
  ["terms in the formula", 20, (size) => ({ text: sumOf(size), interval: [-1, 2] })],
  [
    "lines above the selection",
    1000,
    (size) => ({ text: "lambda x: exp(x - c) - x", language: "python", context: documentOf(size), interval: [-1, 2] }),
  ],
  ["iterations", 500, (size) => ({ text: "x^3/3 + x", method: "newton", start: [0.3], maxIterations: size })],
];

function costOf(request) {
  const runs = Array.from({ length: 31 }, () => {
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    return { time: millisecondsOf(() => nadir.minimize(request)), bytes: process.memoryUsage().heapUsed - before };
  });
  return ["time", "bytes"].map((key) => median(runs.map((run) => run[key])));
}

const rows = CASES.map(([name, size, requestOf]) => {
  const requests = [requestOf(size), requestOf(10 * size)];
  requests.forEach(costOf);
  const [usual, large] = requests.map(costOf);
  const ratios = large.map((cost, k) => cost / usual[k]);
  return [name, `${size} to ${10 * size}`, ...ratios.map(figure), verdict(ratios.every((ratio) => ratio <= LINEAR))];
});
printTable("Ten times the size", ["what grows", "sizes", "time, times", "allocation, times", "linear"], rows);

function heapAfterThousand(round) {
  for (let k = 0; k < 1000; k++) nadir.minimize({ text: `sin(x) + sin(${3 + round + k / 1000}x) on [0, 6]` });
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
// The first few thousand still add compiled code, and later that wavers by some 2%.
const [before, after] = [0, 1, 2, 3, 4, 5].map(heapAfterThousand).slice(-2);
console.log(
  `\nA thousand different solves leave the heap at ${(after / before).toFixed(3)} times its size: ${verdict(after / before < 1.03)}.`,
);
