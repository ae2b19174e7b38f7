import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type * as vscode from "vscode";
import type { Core } from "./editor/core";
import { register } from "./editor/register";

export function activate(context: vscode.ExtensionContext): Core {
  return register(context, (onAnswer, onError) =>
    new Worker(join(__dirname, "worker.js")).on("message", onAnswer).on("error", onError),
  );
}
