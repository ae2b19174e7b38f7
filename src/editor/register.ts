import * as vscode from "vscode";
import { COMMANDS, OPEN_COMMAND, openHovered, runCommand } from "./commands";
import { type Core, core } from "./core";
import { openExamples } from "./examples";
import { COPY_COMMAND, provideHover } from "./hover";
import { Panel, VIEW_TYPE } from "./panel";
import { Solver, type Spawn } from "./solver";
import { toolWith, TOOL_NAME } from "./tool";

/** Makes everything available, and loads and starts nothing yet. */
export function register(context: vscode.ExtensionContext, spawn: Spawn): Core {
  const solver = new Solver(spawn);
  const panel = new Panel(context.extensionUri, solver);
  const services = { panel, solver, memory: context.globalState };
  context.subscriptions.push(
    solver,
    ...Object.entries(COMMANDS).map(([id, intent]) =>
      vscode.commands.registerCommand(id, (argument: unknown) => runCommand(intent, argument, services)),
    ),
    vscode.commands.registerCommand(OPEN_COMMAND, (argument: unknown) => openHovered(argument, services)),
    vscode.commands.registerCommand(COPY_COMMAND, (text: unknown) => vscode.env.clipboard.writeText(String(text))),
    vscode.commands.registerCommand("nadir.openExamples", () => openExamples(context.extensionUri)),
    vscode.lm.registerTool(TOOL_NAME, toolWith(spawn)),
    vscode.workspace.onDidChangeTextDocument((change) => panel.follower.notice(change)),
    vscode.languages.registerHoverProvider("*", {
      provideHover: (document, position) => provideHover(document, position, solver),
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, panel),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("nadir") && panel.sendSetup()),
  );
  // VS Code asks whether this is a promise, which must not load the core.
  return new Proxy({} as Core, { get: (_target, name) => (name === "then" ? undefined : core()[name as keyof Core]) });
}
