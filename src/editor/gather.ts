// From what the person has selected, and what they answer, to a problem.
import * as vscode from "vscode";
import type { Reading, Source } from "../types/reading";
import { core } from "./core";
import type { Reread } from "./follower";
import { commentInterval, type Place, placeAt, quietly, sourceAt } from "./place";
import { askNumber, pickVariable } from "./prompts";

export interface Selected {
  place: Place;
  source: Source;
  interval?: Pick<Reading, "interval" | "openEnds">;
}

/** The selection with the interval that goes with it, or else the function at the cursor. */
export function selected(editor: vscode.TextEditor | undefined): Selected | undefined {
  if (!editor) return undefined;
  const { document } = editor;
  const ranges = editor.selections.filter(({ isEmpty }) => !isEmpty);
  const intervals = ranges.map((range) =>
    (ranges.length > 1 ? quietly(() => core().readInterval({ text: document.getText(range) })) : undefined));
  const range = ranges.find((_range, k) => !intervals[k]) ?? ranges[0];
  const place = range ? { document, range } : placeAt(document, editor.selection.active);
  return place && { place, source: sourceAt(place), interval: intervals.find(Boolean) ?? commentInterval(place) };
}

/** Asks for the variable and the constants that the source leaves open. Returns a reader that knows the answers. */
export async function readAsking(source: Source, read: Reread): Promise<Reread> {
  try {
    read(source);
    return read;
  } catch (error) {
    if (!(error instanceof core().NadirError) || !error.names?.length) throw error;
    const variable = error.code === "several-variables" ? await pickVariable(error.names) : undefined;
    const values: [string, number][] = [];
    for (const name of error.names.filter((other) => other !== variable)) {
      values.push([name, await askNumber(`${name} has no value. What is it?`)]);
    }
    return (text) => read({ variable, ...text, constants: { ...text.constants, ...Object.fromEntries(values) } });
  }
}
