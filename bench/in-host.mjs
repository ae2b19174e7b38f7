// Runs inside the extension host, and times the hover's provider on real documents.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { Worker } from "node:worker_threads";
import * as vscode from "vscode";
import { provideHover } from "../src/editor/hover";
import { Solver } from "../src/editor/solver";
import { median } from "./measure.mjs";

const FUNCTION = "c = 0.8\n\ndef cost(x):\n    u = x - c\n    return u**4 - math.sin(3*u)  # on [-1, 3]\n\n";
const ORDINARY = [
  "def load(path, mode='r'):",
  "    # Reads a file and/or a folder.",
  "    with open(path) as stream:",
  "        rows = [line.split(',') for line in stream]",
  "    total = len(rows) * width + margin",
  "    for k in range(total):",
  "        index = k + 1",
  "    return rows[1:], total / 2",
  "",
  "print(load('a/b.csv'))",
];

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The longest time for which the work keeps a timer of the host waiting. */
async function longestBlock(work) {
  let [last, longest] = [performance.now(), 0];
  const timer = setInterval(
    () => ([last, longest] = [performance.now(), Math.max(longest, performance.now() - last)]),
    1,
  );
  await work();
  await pause(20);
  clearInterval(timer);
  return longest;
}

/**
 * Loads and activates a second copy, whose registrations are real but go under other names. VS Code's own figure
 * includes the wait for every extension that starts at the same moment.
 */
function activationTime() {
  const renamed =
    (register) =>
    (id, ...rest) =>
      register(`${id}_again`, ...rest);
  const api = {
    commands: { registerCommand: renamed(vscode.commands.registerCommand) },
    lm: { registerTool: renamed(vscode.lm.registerTool) },
    window: { registerWebviewPanelSerializer: renamed(vscode.window.registerWebviewPanelSerializer) },
    languages: vscode.languages,
  };
  const [loaded, subscriptions] = [{}, []];
  const start = performance.now();
  compileFunction(readFileSync(join(process.env.NADIR_DIST, "extension.js"), "utf8"), ["module", "require"])(
    loaded,
    () => api,
  );
  loaded.exports.activate({ subscriptions });
  const time = performance.now() - start;
  for (const subscription of subscriptions) subscription.dispose();
  return time;
}

export async function run() {
  const solver = new Solver((onAnswer, onError) =>
    new Worker(join(process.env.NADIR_DIST, "worker.js")).on("message", onAnswer).on("error", onError),
  );
  const open = (content) => vscode.workspace.openTextDocument({ content, language: "python" });
  const small = await open(FUNCTION + ORDINARY.join("\n"));
  const large = await open(`${`${ORDINARY.join("\n")}\n`.repeat(10_000)}${FUNCTION}`);
  await pause(5000);

  async function timed(document, line, isFunction) {
    const start = performance.now();
    const hover = await provideHover(document, new vscode.Position(line, 10), solver);
    const time = performance.now() - start;
    if (Boolean(hover) !== isFunction) throw new Error(`Line ${line} has the wrong kind of hover.`);
    await pause(2);
    return time;
  }
  async function medianOver(document, lines, isFunction) {
    const times = [];
    for (let k = 0; k < 100; k++) times.push(await timed(document, lines[k % lines.length], isFunction));
    return median(times);
  }
  const from = (first) => ORDINARY.map((_line, k) => first + k);
  const figures = { activation: activationTime() };
  await pause(500);
  const blocks = {};
  blocks["the first hover"] = await longestBlock(async () => (figures.first = await timed(small, 4, true)));
  figures.warm = await medianOver(small, [2, 3, 4], true);
  figures.silent = await medianOver(small, from(6), false);
  figures.silentLarge = await medianOver(large, from(50_000), false);
  blocks["a hover 100,000 lines down"] = await longestBlock(
    async () => (figures.warmLarge = await medianOver(large, [100_004], true)),
  );

  const solve = async (request) => {
    if (!(await vscode.commands.executeCommand("nadir.minimize", request)))
      throw new Error("The command gave no result.");
  };
  await solve({ text: "x^2 on [0, 1]" });
  await pause(3000);
  blocks["a search that spends its budget"] = await longestBlock(() =>
    solve({ text: "sin(1e9x) + sin(1.41421356e9x + 1) + cos(1.7320508e9x) on [0, 1]" }),
  );
  blocks["a table of 10,000 rows"] = await longestBlock(() =>
    solve({ text: "x^3/3 + x from 0.3", method: "newton", maxIterations: 10_000 }),
  );
  solver.dispose();
  writeFileSync(process.env.NADIR_FIGURES, JSON.stringify({ ...figures, blocks }));
}
