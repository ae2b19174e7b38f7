import * as vscode from "vscode";
import type { Origin } from "../protocol";
import type { IntervalReading, Source, Span } from "../types/reading";
import { core } from "./core";

/** A stretch of a document that holds a function. */
export interface Place {
  document: vscode.TextDocument;
  range: vscode.Range;
}

/** How many lines on each side of the cursor may belong to its function: at first, and at most. */
const WINDOWS = [60, 300];
const MARGIN = 30;

export function earlierCells(document: vscode.TextDocument): vscode.TextDocument[] {
  if (document.uri.scheme !== "vscode-notebook-cell") return [];
  const cells =
    vscode.workspace.notebookDocuments
      .map((notebook) => notebook.getCells().map((cell) => cell.document))
      .find((documents) => documents.includes(document)) ?? [];
  return cells.slice(0, cells.indexOf(document)).filter(({ languageId }) => languageId === document.languageId);
}

export function placeOf(document: vscode.TextDocument, [start, end]: Span): Place {
  return { document, range: new vscode.Range(document.positionAt(start), document.positionAt(end)) };
}

export function sourceAt({ document, range }: Place): Source {
  // The whole text is cached, and a range of it is put together anew.
  const above = document.getText().slice(0, document.offsetAt(range.start));
  return {
    text: document.getText(range),
    language: document.languageId,
    context: earlierCells(document).reduceRight((below, cell) => `${cell.getText()}\n${below}`, above),
  };
}

export function originOf({ document, range }: Place): Origin {
  const label = `${document.uri.path.split("/").at(-1)}:${range.start.line + 1}`;
  const span: Span = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return { uri: document.uri.toString(), label, range: span, text: document.getText(range) };
}

/** Most hovers are over lines with no sign and no bracket, and need not load the core. */
export function mayHoldFunction(document: vscode.TextDocument, { line }: vscode.Position): boolean {
  const { text } = document.lineAt(line);
  return text.length <= 2000 && /[-+*/^(=[−²³√\\]/.test(text);
}

export function placeAt(
  document: vscode.TextDocument,
  position: vscode.Position,
): (Place & { mathematical: boolean }) | undefined {
  if (!mayHoldFunction(document, position)) return undefined;
  for (const lines of WINDOWS) {
    const window = new vscode.Range(Math.max(position.line - lines, 0), 0, position.line + lines, 0);
    const start = document.offsetAt(window.start);
    const cursor = {
      text: document.getText(window),
      offset: document.offsetAt(position) - start,
      language: document.languageId,
    };
    const found = core().locate(cursor);
    if (!found) return undefined;
    const place = placeOf(document, [start + found.range[0], start + found.range[1]]);
    // A function that reaches near the window's end may go on past it, and must not be read in part.
    const isWhole = window.end.line >= document.lineCount || place.range.end.line < window.end.line - MARGIN;
    if (isWhole) return { ...place, mathematical: found.mathematical };
  }
  return undefined;
}

/** An interval in a comment on the function's last line. */
export function commentInterval({ document, range }: Place): IntervalReading | undefined {
  const comment = /(?:#|\/\/|%|!|\/\*|\(\*).{1,200}/.exec(
    document.lineAt(range.end.line).text.slice(range.end.character),
  );
  return comment ? quietly(() => core().readInterval({ text: comment[0] })) : undefined;
}

/** The result, or undefined where the input is bad. */
export function quietly<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof core().NadirError) return undefined;
    throw error;
  }
}
