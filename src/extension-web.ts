// The entry for VS Code on the web, where the extension host is itself a web worker.
import * as vscode from "vscode";
import type { Core } from "./editor/core";
import { register } from "./editor/register";
import type { SolverThread } from "./editor/solver";

declare const Worker: new (
  address: string,
) => SolverThread & { onmessage(event: { data: string }): void; onerror(event: { message: string }): void };

export function activate(context: vscode.ExtensionContext): Core {
  return register(context, (onAnswer, onError) => {
    const worker = new Worker(vscode.Uri.joinPath(context.extensionUri, "dist", "worker-web.js").toString(true));
    worker.onmessage = ({ data }): void => onAnswer(data);
    worker.onerror = onError;
    return worker;
  });
}
