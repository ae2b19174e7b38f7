import * as vscode from "vscode";

const QUIET_MILLISECONDS = 700;

/** Shows progress, with a button to cancel, only for work that turns out to be slow. */
export function withLateProgress<Value>(work: Promise<Value>, cancel: () => void): Promise<Value> {
  const options = { location: vscode.ProgressLocation.Notification, title: "Nadir: searching", cancellable: true };
  const timer = setTimeout(
    () =>
      vscode.window.withProgress(options, (_progress, token) => {
        token.onCancellationRequested(cancel);
        return work;
      }),
    QUIET_MILLISECONDS,
  );
  return work.finally(() => clearTimeout(timer));
}
