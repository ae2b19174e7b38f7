import { compile } from "mathjs/number";
import nadir from "../dist/api.js";
import { figure, median, millisecondsOf, printTable, verdict } from "./measure.mjs";

const { sin, cos, exp, log, sqrt } = Math;
const CASES = [
  ["0.5 - x*exp(-x^2)", (x) => 0.5 - x * exp(-(x ** 2))],
  ["x^4 - 14*x^3 + 60*x^2 - 70*x", (x) => x ** 4 - 14 * x ** 3 + 60 * x ** 2 - 70 * x],
  ["sin(x) + sin(10/3*x) + log(x) - 0.84*x + 3", (x) => sin(x) + sin((10 / 3) * x) + log(x) - 0.84 * x + 3],
  ["sqrt(1 + x^2)/(2 + cos(3*x))", (x) => sqrt(1 + x ** 2) / (2 + cos(3 * x))],
];
const CALLS = 100_000;

function sumOf(f) {
  let sum = 0;
  for (let k = 1; k <= CALLS; k++) sum += f(k / CALLS);
  return sum;
}

const rows = CASES.map(([text, native]) => {
  // A Map that is used again is mathjs's fastest scope.
  const [compiled, scope] = [compile(text), new Map()];
  const contestants = [nadir.read({ text }).evaluate, (x) => compiled.evaluate(scope.set("x", x)), native];
  const sums = contestants.map(sumOf);
  if (sums.some((sum) => Math.abs(sum / sums[0] - 1) > 1e-9)) throw new Error(`The three disagree on ${text}.`);
  const rounds = Array.from({ length: 15 }, () => contestants.map((f) => millisecondsOf(() => sumOf(f))));
  const [ours, mathjs, plain] = contestants.map((_f, k) => median(rounds.map((round) => round[k])));
  return [
    `\`${text}\``,
    figure((ours * 1e6) / CALLS),
    figure(mathjs / ours),
    figure(ours / plain),
    `4: ${verdict(mathjs / ours >= 4)}`,
  ];
});
printTable("One evaluation", ["formula", "Nadir, ns", "mathjs over Nadir", "Nadir over native", "target"], rows);
