// What the panel asks the editor to do with a result.
import * as vscode from "vscode";
import type { Origin } from "../protocol";
import type { Place } from "./place";

const COMMENT_MARKS: [languages: RegExp, open: string, close?: string][] = [
  [/^(python|r|julia)$/, "# "], [/^(matlab|octave|latex|tex)$/, "% "], [/^fortran/i, "! "],
  [/^(markdown|html)$/, "<!-- ", " -->"], [/^(wolfram|mathematica)$/, "(* ", " *)"],
  [/^(c|cpp|csharp|java|go|rust|(java|type)script(react)?)$/, "// "],
];

export async function findSource(origin: Origin | undefined): Promise<Place> {
  if (!origin) throw new Error("This problem has no source text in a file.");
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(origin.uri));
  const text = document.getText();
  const start = text.startsWith(origin.text, origin.range[0]) ? origin.range[0] : text.indexOf(origin.text);
  if (start < 0) throw new Error(`The function is no longer in ${origin.label}.`);
  return { document, range: new vscode.Range(document.positionAt(start), document.positionAt(start + origin.text.length)) };
}

export async function revealSource(origin: Origin | undefined): Promise<void> {
  const { document, range } = await findSource(origin);
  const viewColumn = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await vscode.window.showTextDocument(document, { selection: range, viewColumn: viewColumn ?? vscode.ViewColumn.One });
}

export async function insertComment(origin: Origin | undefined, text: string): Promise<void> {
  const { document, range } = await findSource(origin);
  const [, open = "# ", close = ""] = COMMENT_MARKS.find(([languages]) => languages.test(document.languageId)) ?? [];
  const line = document.lineAt(range.start.line);
  const indent = line.text.slice(0, line.firstNonWhitespaceCharacterIndex);
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, line.range.start, `${indent}${open}${text.replace(/\s+/g, " ")}${close}\n`);
  await vscode.workspace.applyEdit(edit);
}

export async function save(format: string, content: string): Promise<void> {
  const uri = await vscode.window.showSaveDialog({ filters: { [format]: [format] } });
  if (uri) await vscode.workspace.fs.writeFile(uri, Buffer.from(content, format === "png" ? "base64" : "utf8"));
}
