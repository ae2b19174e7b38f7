import nadir from "../dist/api.js";
import { figure, printTable } from "./measure.mjs";
import { LOCAL } from "./problems.mjs";
import { askScipy } from "./scipy.mjs";

const OPEN = { newton: 1, secant: 2, parabolic: 3 };
const { results } = askScipy("local", LOCAL);

function cellsOf(runs) {
  if (!runs[0]) return ["", ""];
  const mean = runs.reduce((sum, { evaluations }) => sum + evaluations, 0) / runs.length;
  return [figure(mean), Math.max(...runs.map(({ x }, k) => Math.abs(x - LOCAL[k].x))).toExponential(0)];
}

const rows = nadir
  .methods()
  .minimize.filter(({ id }) => id !== "auto")
  .map(({ id, label }) => {
    const ours = LOCAL.map(({ text, interval, starts }) => {
      const start = OPEN[id] ? starts.slice(-OPEN[id]) : undefined;
      const { x, steps } = nadir.minimize({ text, language: "python", interval, start, method: id, tolerance: 1e-6 });
      return { x, evaluations: steps.at(-1).work };
    });
    return [label, ...cellsOf(ours), ...cellsOf(results.map((result) => result[id]))];
  });
printTable(
  `Evaluations for a tolerance of 1e-6, the mean of ${LOCAL.length} functions`,
  ["method", "Nadir", "worst error", "SciPy", "worst error"],
  rows,
);
