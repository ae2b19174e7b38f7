// Everything that the extension does. It is loaded when first asked for, and not at activation.
import * as vscode from "vscode";
import { openHovered, runCommand } from "./commands";
import { openExamples } from "./examples";
import { provideHover } from "./hover";
import type { Intent } from "./ids";
import { Panel } from "./panel";
import { Solver, type Spawn } from "./solver";
import { toolWith } from "./tool";

export interface Features {
  panel: vscode.WebviewPanelSerializer;
  tool: ReturnType<typeof toolWith>;
  run(intent: Intent, argument: unknown): unknown;
  openHovered(argument: unknown): unknown;
  openExamples(): unknown;
  provideHover(document: vscode.TextDocument, position: vscode.Position): Promise<vscode.Hover | undefined>;
}

export function startFeatures(context: vscode.ExtensionContext, spawn: Spawn): Features {
  const solver = new Solver(spawn);
  const panel = new Panel(context.extensionUri, solver);
  const services = { panel, solver, memory: context.globalState };
  context.subscriptions.push(
    solver,
    vscode.workspace.onDidChangeTextDocument((change) => panel.follower.notice(change)),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("nadir") && panel.sendSetup()),
  );
  return {
    panel,
    tool: toolWith(spawn),
    run: (intent, argument) => runCommand(intent, argument, services),
    openHovered: (argument) => openHovered(argument, services),
    openExamples: () => openExamples(context.extensionUri),
    provideHover: (document, position) => provideHover(document, position, solver),
  };
}
