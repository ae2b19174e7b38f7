import nadir from "../dist/api.js";
import { figure, median, medianOf, printTable, verdict } from "./measure.mjs";
import { GLOBAL } from "./problems.mjs";
import { askScipy } from "./scipy.mjs";

const solve = (problem) => nadir.minimize({ ...problem, language: "python" });
for (let round = 0; round < 100; round++) GLOBAL.forEach(solve);
const ours = GLOBAL.map((problem) => ({ ...solve(problem), milliseconds: medianOf(51, () => solve(problem)) }));
const { version, results } = askScipy("global", GLOBAL);

function rowOf(name, runs, target) {
  const right = (within) =>
    runs.filter(({ fx }, k) => Math.abs(fx - results[k].least) <= within * (1 + Math.abs(results[k].least))).length;
  const ratio = median(runs.map(({ milliseconds }, k) => milliseconds / ours[k].milliseconds));
  const times = runs.map(({ milliseconds }) => milliseconds);
  return [
    name,
    figure(median(times)),
    figure(ratio),
    right(1e-4),
    right(1e-10),
    target ? `${target}: ${verdict(ratio >= target)}` : `${ours.filter(({ certified }) => certified).length} proved`,
  ];
}

printTable(
  `The global minimum of ${GLOBAL.length} functions (SciPy ${version})`,
  ["solver", "median ms", "time over Nadir's", "right to 1e-4", "right to 1e-10", "target"],
  [
    rowOf("Nadir `auto`", ours),
    rowOf(
      "`direct`",
      results.map(({ direct }) => direct),
      5,
    ),
    rowOf(
      "`dual_annealing`",
      results.map(({ dual_annealing: annealing }) => annealing),
      100,
    ),
  ],
);
