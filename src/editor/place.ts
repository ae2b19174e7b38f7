import * as vscode from "vscode";
import type { Origin } from "../protocol";
import type { Source } from "../types/reading";
import { core } from "./core";

/** A stretch of a document that holds a function. */
export interface Place {
  document: vscode.TextDocument;
  range: vscode.Range;
}

function earlierCells(document: vscode.TextDocument): string[] {
  const cells = vscode.workspace.notebookDocuments.map((notebook) => notebook.getCells().map((cell) => cell.document))
    .find((documents) => documents.includes(document)) ?? [];
  return cells.slice(0, cells.indexOf(document)).filter(({ languageId }) => languageId === document.languageId)
    .map((cell) => cell.getText());
}

export function sourceAt({ document, range }: Place): Source {
  const above = document.getText(new vscode.Range(new vscode.Position(0, 0), range.start));
  return { text: document.getText(range), language: document.languageId, context: [...earlierCells(document), above].join("\n") };
}

export function originOf({ document, range }: Place): Origin {
  const label = `${document.uri.path.split("/").at(-1)}:${range.start.line + 1}`;
  const span: Origin["range"] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return { uri: document.uri.toString(), label, range: span, text: document.getText(range) };
}

export function placeAt(document: vscode.TextDocument, position: vscode.Position): (Place & { mathematical: boolean }) | undefined {
  const { line } = position;
  const text = document.getText(new vscode.Range(line, 0, line + 2, 0));
  const found = core().locate({ text, offset: position.character, language: document.languageId });
  return found && { document, range: new vscode.Range(line, found.range[0], line, found.range[1]), mathematical: found.mathematical };
}

/** An interval in a comment on the function's last line. */
export function commentInterval({ document, range }: Place): ReturnType<ReturnType<typeof core>["readInterval"]> | undefined {
  const comment = /(?:#|\/\/|%|!).*/.exec(document.lineAt(range.end.line).text.slice(range.end.character));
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
