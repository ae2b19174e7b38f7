// The entry for VS Code on the web, where the extension host is itself a web worker.
import * as vscode from "vscode";
import type { Core } from "./editor/core";
import { register } from "./editor/register";
import type { SolverThread } from "./editor/solver";

declare const Worker: new (
  address: string,
) => SolverThread & { onmessage(event: { data: string }): void; onerror(event: { message: string }): void };

export function activate(context: vscode.ExtensionContext): Core {
  let address: Thenable<string> | undefined;
  return register(context, (onAnswer, onError) => {
    // VS Code starts no worker from a remote extension's own address, but does from a blob.
    address ??= vscode.workspace.fs
      .readFile(vscode.Uri.joinPath(context.extensionUri, "dist", "worker-web.js"))
      .then((code) => URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    const started = Promise.resolve(address).then((script) => {
      const worker = new Worker(script);
      worker.onmessage = ({ data }): void => onAnswer(data);
      worker.onerror = onError;
      return worker;
    });
    return {
      postMessage: (query) => void started.then((worker) => worker.postMessage(query), onError),
      terminate: () => started.then((worker) => worker.terminate(), onError),
    };
  });
}
