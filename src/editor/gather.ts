// From what the person has selected, and what they answer, to a problem.
import * as vscode from "vscode";
import type { Reading, Source } from "../types/reading";
import { core } from "./core";
import { commentInterval, type Place, placeAt, quietly, sourceAt } from "./place";
import { askNumber } from "./prompts";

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

/** Reads the source, asking for the value of each constant that has none. */
export async function readAsking(source: Source, read: (source: Source) => Reading): Promise<Reading> {
  try {
    return read(source);
  } catch (error) {
    if (!(error instanceof core().NadirError) || error.code !== "unknown-name" || !error.names) throw error;
    const values: [string, number][] = [];
    for (const name of error.names) values.push([name, await askNumber(`${name} has no value. What is it?`)]);
    return read({ ...source, constants: { ...source.constants, ...Object.fromEntries(values) } });
  }
}
