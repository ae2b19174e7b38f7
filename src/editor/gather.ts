// From what the person has selected, and what they answer, to a reading.
import * as vscode from "vscode";
import type { Failure, Given, Outcome, Understood } from "../protocol";
import type { IntervalReading, Source } from "../types/reading";
import { core } from "./core";
import { commentInterval, type Place, placeAt, quietly } from "./place";
import { askNumber, pickReading, pickVariable } from "./prompts";
import type { Solver } from "./solver";

export interface Selected {
  place: Place;
  interval?: IntervalReading;
}

/** The selection with the interval that goes with it, or else the function at the cursor. */
export function selected(editor: vscode.TextEditor | undefined): Selected | undefined {
  if (!editor) return undefined;
  const { document } = editor;
  const ranges = editor.selections.filter(({ isEmpty }) => !isEmpty);
  const intervals = ranges.map((range) =>
    ranges.length > 1 ? quietly(() => core().readInterval({ text: document.getText(range) })) : undefined,
  );
  const range = ranges.find((_range, k) => !intervals[k]) ?? ranges[0];
  const place = range ? { document, range } : placeAt(document, editor.selection.active);
  return place && { place, interval: intervals.find(Boolean) ?? commentInterval(place) };
}

export function readAs(source: Source, { task, chosen, ...answers }: Given, solver: Solver): Promise<Outcome<"read">> {
  const text = chosen?.written === source.text ? chosen.meant : source.text;
  const { language = source.language, context = source.context } = answers;
  return solver.ask({ kind: "read", task, source: { ...answers, text, language, context } });
}

async function answersFor(names: string[], code: string, given: Given): Promise<Given> {
  const variable = code === "several-variables" ? await pickVariable(names, given.task === "minimize") : given.variable;
  if (code === "several-variables" && variable === undefined) return { ...given, task: "descend" };
  const constants = { ...given.constants };
  for (const name of names.filter((other) => other !== variable))
    constants[name] = await askNumber(`${name} has no value. What is it?`);
  return { ...given, variable, constants };
}

/** Asks for what the source leaves open: which reading is meant, which names vary, and the values of the others. */
export async function readAsking(
  source: Source,
  first: Given,
  solver: Solver,
): Promise<{ given: Given; understood: Understood } | Failure> {
  let given = first;
  for (let settled = ""; ;) {
    const outcome = await readAs(source, given, solver);
    const { alternatives = [] } = outcome.ok ? outcome.answer : outcome.failure;
    const text = given.chosen?.meant ?? source.text;
    if (alternatives.length > 0 && text !== settled) {
      const reason = outcome.ok ? outcome.answer.warnings.find(({ code }) => code === "ambiguous") : outcome.failure;
      given = { ...given, chosen: { written: source.text, meant: await pickReading(alternatives, reason?.message) } };
      settled = text;
    } else if (outcome.ok) return { given, understood: outcome.answer };
    else if (
      outcome.failure.names?.some((name) => !Object.hasOwn(given.constants ?? {}, name) && name !== given.variable)
    )
      given = await answersFor(outcome.failure.names, outcome.failure.code, given);
    else return outcome.failure;
  }
}
