import { assert } from "chai";
import * as vscode from "vscode";

export const execute = vscode.commands.executeCommand;
export const near = (got, want) => assert.closeTo(got, want, 1e-9);

export async function show(document, ...selections) {
  const editor = await vscode.window.showTextDocument(document, 1);
  if (selections.length > 0) editor.selections = selections.map((places) => new vscode.Selection(...places));
  return document;
}

export const open = async (content, language, ...selections) =>
  show(await vscode.workspace.openTextDocument({ content, language }), ...selections);

export async function hoverText(document, line, character) {
  const hovers = await execute("vscode.executeHoverProvider", document.uri, new vscode.Position(line, character));
  const all = hovers.flatMap(({ contents }) => contents.map(({ value }) => value));
  return all
    .filter((text) => text.includes("command:nadir."))
    .join("")
    .replaceAll("&nbsp;", " ")
    .replaceAll("\\", "");
}
