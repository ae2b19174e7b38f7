// The language model tool: chat agents get the answer that the panel would show.
import * as vscode from "vscode";
import type { MinimumView } from "../protocol";
import type { MinimizeRequest } from "../types/minimize";
import { formOf } from "../view/form";
import { core } from "./core";
import { Solver } from "./solver";

export const TOOL_NAME = "nadir_minimize";

function describe({ expression, variable, result }: MinimumView): string {
  const { status, message, goal, interval, minimizers, fx, xError, fxError, certified, stretches, warnings } = result;
  const facts = {
    readAs: expression, variable, goal, interval, status, message, certified, minimizers, stretches, fx, xError, fxError, warnings,
  };
  return JSON.stringify(facts, (_key, value: unknown) =>
    (typeof value === "number" && !Number.isFinite(value) ? String(value) : value));
}

export const tool: vscode.LanguageModelTool<MinimizeRequest> = {
  async invoke({ input }, token): Promise<vscode.LanguageModelToolResult> {
    core().checkRequest(input, "minimize");
    const reading = core().read(input);
    // A solver of its own, so that neither the panel nor another call cancels this one.
    const solver = new Solver();
    const listener = token.onCancellationRequested(() => solver.dispose());
    const outcome = await solver.ask({ kind: "solve", form: formOf(reading, "minimize", input) });
    listener.dispose();
    solver.dispose();
    if (!outcome.ok) throw new Error(outcome.failure.message);
    const view = outcome.answer as MinimumView;
    const result = { ...view.result, warnings: [...reading.warnings, ...view.result.warnings] };
    return new vscode.LanguageModelToolResult([new vscode.LanguageModelTextPart(describe({ ...view, result }))]);
  },
};
