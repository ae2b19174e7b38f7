import * as vscode from "vscode";

export interface Settings {
  defaultMethod: string;
  tolerance?: number;
  maxIterations?: number;
  digits: number;
}

export function settings(): Settings {
  const stored = vscode.workspace.getConfiguration("nadir");
  const digits = stored.get<unknown>("digits");
  // The solver checks the others, and names the one at fault.
  return {
    defaultMethod: stored.get("defaultMethod") ?? "auto",
    tolerance: stored.get<number | null>("tolerance") ?? undefined,
    maxIterations: stored.get<number | null>("maxIterations") ?? undefined,
    digits: Number.isInteger(digits) ? Math.min(Math.max(Number(digits), 1), 15) : 6,
  };
}
