import * as vscode from "vscode";
import { COMMANDS, runCommand } from "./editor/commands";
import { type Core, core } from "./editor/core";
import { openExamples } from "./editor/examples";
import { COPY_COMMAND, provideHover } from "./editor/hover";
import { Panel, VIEW_TYPE } from "./editor/panel";
import { Solver } from "./editor/solver";
import { tool, TOOL_NAME } from "./editor/tool";

export function activate(context: vscode.ExtensionContext): Core {
  const solver = new Solver();
  const panel = new Panel(context.extensionUri, solver);
  const services = { panel, solver, memory: context.globalState };
  context.subscriptions.push(
    solver,
    ...Object.entries(COMMANDS).map(([id, intent]) =>
      vscode.commands.registerCommand(id, (argument: unknown) => runCommand(intent, argument, services))),
    vscode.commands.registerCommand(COPY_COMMAND, (text: unknown) => vscode.env.clipboard.writeText(String(text))),
    vscode.commands.registerCommand("nadir.openExamples", () => openExamples(context.extensionUri)),
    vscode.lm.registerTool(TOOL_NAME, tool),
    vscode.workspace.onDidChangeTextDocument((change) => panel.follower.notice(change)),
    vscode.languages.registerHoverProvider("*", { provideHover }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, panel),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("nadir") && panel.sendSetup()),
  );
  // VS Code asks whether this is a promise, which must not load the core.
  return new Proxy({} as Core, { get: (_target, name) => (name === "then" ? undefined : core()[name as keyof Core]) });
}
