import * as vscode from "vscode";

/** Opens an untitled copy, which the person can change freely. */
export async function openExamples(extension: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "examples", "start-here.txt"));
  const document = await vscode.workspace.openTextDocument({
    language: "plaintext",
    content: new TextDecoder().decode(bytes),
  });
  await vscode.window.showTextDocument(document);
}
