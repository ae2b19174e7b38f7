import * as v from "valibot";
import * as vscode from "vscode";
import type { Failure, Given, Understood, View } from "../protocol";
import type { Coordinates } from "../types/descent";
import type { Task } from "../types/nadir";
import type { SeveralSource } from "../types/reading";
import { formOf, type FormOptions, hasSeveral } from "../view/form";
import { decodeInTurns } from "../wire";
import { core } from "./core";
import { readAs, readAsking, selected, type Selected } from "./gather";
import type { Intent as Named } from "./ids";
import type { Panel } from "./panel";
import { commentInterval, originOf, type Place, placeOf, sourceAt } from "./place";
import { withLateProgress } from "./progress";
import { askFunction, askInterval, askNumber, askVector, pickMethod, unlinked } from "./prompts";
import { settings } from "./settings";
import type { Solver } from "./solver";

interface Intent extends Named {
  /** From a hover, which has already shown what is solved: nothing is asked. */
  hovered?: Selected;
}

export interface Services {
  panel: Panel;
  solver: Solver;
  memory: vscode.Memento;
}

type Request = Partial<SeveralSource> &
  Omit<FormOptions, "start" | "direction"> & { start?: number[] | Coordinates; direction?: Coordinates };
type Result = Promise<View["result"] | undefined>;

function report({ code, message, range }: Pick<Failure, "code" | "message" | "range">, place?: Place): undefined {
  const at = range && place?.document.positionAt(place.document.offsetAt(place.range.start) + range[0]);
  const where = at ? ` (line ${at.line + 1}, column ${at.character + 1})` : range ? ` (character ${range[0] + 1})` : "";
  if (code !== "cancelled") void vscode.window.showErrorMessage(unlinked(`Nadir: ${message}${where}`));
  return undefined;
}

/** The method, and the interval or the start, of a problem in one variable. */
async function curveOptions(
  intent: Intent,
  request: Request,
  reading: Understood,
  selection: Selected | undefined,
  memory: vscode.Memento,
): Promise<FormOptions> {
  const { defaultMethod, tolerance, maxIterations } = settings();
  const method =
    request.method ??
    (intent.pick ? await pickMethod(core().methods().minimize) : intent.task === "root" ? "auto" : defaultMethod);
  let options: FormOptions = { tolerance, maxIterations, ...(request as FormOptions), method };
  const isPlaced = (): boolean =>
    Boolean(options.interval ?? reading.interval ?? (method !== "auto" && (options.start ?? reading.start)));
  if (isPlaced() || request.text !== undefined) return options;
  options = {
    ...options,
    ...(selection?.interval ?? (intent.hovered ? {} : await askInterval(reading.variables[0], memory))),
  };
  return isPlaced() || method === "auto" ? options : { ...options, start: [await askNumber("the starting point")] };
}

/** The start, and for a line search the direction, of a problem in several. */
async function surfaceOptions(
  task: Task,
  request: Request,
  { variables, start: written }: Understood,
): Promise<FormOptions> {
  const asks = request.text === undefined;
  const listed = (vector: Request["start"], field: string): number[] | undefined =>
    vector && core().inOrder(vector as Coordinates, variables, field);
  const isWritten = written?.length === variables.length;
  const start =
    listed(request.start, "start") ?? (isWritten || !asks ? written : await askVector("the start", variables, false));
  const direction =
    listed(request.direction, "direction") ??
    (task === "line-search" && asks ? await askVector("the direction", variables, true) : undefined);
  return { ...request, start, direction };
}

async function solve(
  intent: Intent,
  request: Request,
  selection: Selected | undefined,
  { panel, solver, memory }: Services,
): Result {
  const { text, language, context, constants, variable } = request;
  const variables = hasSeveral(intent.task)
    ? (request.variables ?? (request.start && Object.keys(request.start)))
    : undefined;
  const source = selection ? sourceAt(selection.place) : { text: text ?? (await askFunction(intent.task)) };
  const first: Given = { task: intent.task, constants, variable, variables, language, context };
  const outright = text !== undefined || intent.hovered ? await readAs(source, first, solver) : undefined;
  const read = !outright
    ? await readAsking(source, first, solver)
    : outright.ok
      ? { given: first, understood: outright.answer }
      : outright.failure;
  if ("code" in read) return report(read, selection?.place);

  const { given, understood } = read;
  // Where Minimize has turned into a descent, the options for one variable do not carry over.
  const own = given.task === intent.task ? request : { goal: request.goal };
  const options = hasSeveral(given.task)
    ? await surfaceOptions(given.task, own, understood)
    : await curveOptions(intent, own, understood, selection, memory);
  const form = formOf(understood, given.task, { ...options, goal: intent.goal ?? request.goal });
  const encoded = await withLateProgress(solver.askEncoded({ kind: "solve", form }), () => solver.dispose());
  const outcome = await decodeInTurns(encoded);
  if (!outcome.ok) return report({ ...outcome.failure, range: undefined });
  const origin = selection && { ...originOf(selection.place), given };
  panel.show({ type: "show", form, outcome: encoded, notes: understood.warnings, origin, compare: intent.compare });
  return outcome.answer.result;
}

/** Runs a command. Its argument may be a whole request, some options for the selection, or a menu's Uri. */
export async function runCommand(intent: Intent, argument: unknown, services: Services): Result {
  const isRequest = typeof argument === "object" && argument !== null && !(argument instanceof vscode.Uri);
  const request: Request = isRequest ? argument : {};
  try {
    core().checkRequest({ text: "", ...request }, intent.task);
    const selection =
      request.text === undefined ? (intent.hovered ?? selected(vscode.window.activeTextEditor)) : undefined;
    return await solve(intent, request, selection, services);
  } catch (error) {
    if (error instanceof core().NadirError) return report(error);
    if (error instanceof vscode.CancellationError) return undefined;
    throw error;
  }
}

export function openHovered(argument: unknown, services: Services): Result | undefined {
  const count = v.pipe(v.number(), v.integer(), v.minValue(0));
  if (!v.is(v.object({ uri: v.string(), span: v.tuple([count, count]) }), argument)) return undefined;
  const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === argument.uri);
  const place = document && placeOf(document, argument.span);
  return (
    place &&
    runCommand({ task: "minimize", hovered: { place, interval: commentInterval(place) } }, { method: "auto" }, services)
  );
}
