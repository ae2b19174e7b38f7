import * as vscode from "vscode";
import type { NadirError } from "../error";
import type { View } from "../protocol";
import type { Goal, Source } from "../types/reading";
import { formOf, type FormOptions } from "../view/form";
import { core } from "./core";
import { readAsking, selected } from "./gather";
import type { Panel } from "./panel";
import { originOf, type Place } from "./place";
import { withLateProgress } from "./progress";
import { askFunction, askInterval, askNumber, pickMethod, unlinked } from "./prompts";
import { settings } from "./settings";
import type { Solver } from "./solver";

interface Intent {
  task: "minimize" | "root";
  goal?: Goal;
  pick?: boolean;
  compare?: boolean;
}

export const COMMANDS: Record<string, Intent> = {
  "nadir.minimize": { task: "minimize" },
  "nadir.maximize": { task: "minimize", goal: "max" },
  "nadir.minimizeWith": { task: "minimize", pick: true },
  "nadir.findRoot": { task: "root" },
  "nadir.compare": { task: "minimize", compare: true },
};

export interface Services {
  panel: Panel;
  solver: Solver;
  memory: vscode.Memento;
}

type Request = Partial<Source> & FormOptions;

function report({ message, range }: Pick<NadirError, "message" | "range">, place: Place | undefined): void {
  const at = range && place?.document.positionAt(place.document.offsetAt(place.range.start) + range[0]);
  const where = at ? ` (line ${at.line + 1}, column ${at.character + 1})` : range ? ` (character ${range[0] + 1})` : "";
  void vscode.window.showErrorMessage(unlinked(`Nadir: ${message}${where}`));
}

/** Runs a command. Its argument may be a whole request, some options for the selection, or a menu's Uri. */
export async function runCommand(intent: Intent, argument: unknown, { panel, solver, memory }: Services): Promise<View["result"] | undefined> {
  const nadir = core();
  const isRequest = typeof argument === "object" && argument !== null && !(argument instanceof vscode.Uri);
  const request: Request = isRequest ? argument : {};
  const given = request.text !== undefined;
  const selection = given ? undefined : selected(vscode.window.activeTextEditor);
  try {
    const { task } = intent;
    const read = task === "root" ? nadir.readEquation : nadir.read;
    nadir.checkRequest({ text: "", ...request }, task);
    const source = given ? (request as Source) : { ...(selection?.source ?? (await askFunction(read))), ...request };
    const reread = given ? read : await readAsking(source, (text) => read({ ...request, ...text }));
    const reading = reread(source);
    const { defaultMethod, tolerance, maxIterations } = settings();
    const method = request.method ?? (intent.pick ? await pickMethod(nadir.methods().minimize) : task === "root" ? "auto" : defaultMethod);
    let options: FormOptions = { tolerance, maxIterations, ...request, method, goal: intent.goal ?? request.goal };
    const isPlaced = (): boolean => Boolean(options.interval ?? reading.interval ?? (method !== "auto" && (options.start ?? reading.start)));
    if (!isPlaced() && !given) options = { ...options, ...(selection?.interval ?? (await askInterval(reading.variable, memory))) };
    if (!isPlaced() && !given && method !== "auto") options.start = [await askNumber("the starting point")];

    const form = formOf(reading, task, options);
    const outcome = await withLateProgress(solver.ask({ kind: "solve", form }), () => solver.dispose());
    if (!outcome.ok) {
      if (outcome.failure.code !== "cancelled") report({ message: outcome.failure.message }, undefined);
      return undefined;
    }
    const view = outcome.answer as View;
    const origin = selection && originOf(selection.place);
    panel.show({ type: "show", form, view, notes: reading.warnings, origin, compare: intent.compare }, reread);
    return view.result;
  } catch (error) {
    if (error instanceof nadir.NadirError) report(error, selection?.place);
    else if (!(error instanceof vscode.CancellationError)) throw error;
    return undefined;
  }
}
