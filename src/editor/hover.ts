import * as vscode from "vscode";
import { headline } from "../report/answer";
import { intervalText } from "../view/form";
import { core } from "./core";
import { hoverPlot } from "./hover-plot";
import { commentInterval, type Place, placeAt, quietly, sourceAt } from "./place";
import { settings } from "./settings";

/** Some ten milliseconds of work. */
const BUDGET = 120_000;
const LONGEST_TEXT = 2000;

export const COPY_COMMAND = "nadir.copyAnswer";

function link(label: string, command: string, argument: unknown): string {
  const query = encodeURIComponent(JSON.stringify([argument])).replaceAll("(", "%28").replaceAll(")", "%29");
  return `[${label}](command:${command}?${query} "${label}")`;
}

function placeUnder(document: vscode.TextDocument, position: vscode.Position): Place | undefined {
  const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
  const range = editor?.selections.find((selection) => !selection.isEmpty && selection.contains(position));
  if (range && /[-+*/^(²³\\]/.test(document.getText(range))) return { document, range };
  const found = placeAt(document, position);
  return found?.mathematical ? found : undefined;
}

export function provideHover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
  if (vscode.workspace.getConfiguration("nadir", document).get("hover") === false) return undefined;
  const place = placeUnder(document, position);
  const source = place && sourceAt(place);
  const reading = source && source.text.length <= LONGEST_TEXT ? quietly(() => core().read(source)) : undefined;
  if (!place || !source || !reading) return undefined;
  const placing = reading.interval ? reading : commentInterval(place);
  const request = { ...source, interval: placing?.interval, openEnds: placing?.openEnds, goal: "min" as const };
  const result = quietly(() => core().minimize({ ...request, budget: BUDGET }));
  if (!result || result.status === "limit") return undefined;

  const content = new vscode.MarkdownString();
  content.isTrusted = { enabledCommands: ["nadir.minimize", COPY_COMMAND] };
  const answer = headline(result, reading.variable, settings().digits + 4);
  content.appendMarkdown("**").appendText(answer).appendMarkdown(`**\n\n${hoverPlot(source, result)}`);
  content.appendCodeblock(reading.expression + (placing ? ` on ${intervalText(placing)}` : ""), "plaintext");
  for (const { message } of [result, ...result.warnings]) content.appendText(message).appendMarkdown("\n\n");
  // As text, the interval keeps its infinite ends through JSON.
  const text = `f(${reading.variable}) = ${reading.expression}${placing ? ` on ${intervalText(placing)}` : ""}`;
  content.appendMarkdown(link("Open the plot and table", "nadir.minimize", { text, method: "auto" }));
  content.appendMarkdown(` · ${link("Copy", COPY_COMMAND, answer)}`);
  return new vscode.Hover(content, place.range);
}
