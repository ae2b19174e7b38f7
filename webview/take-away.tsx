import type { JSX } from "preact";
import type { Form, View } from "../src/protocol";
import { send } from "./host";
import { plotAsPng } from "./plot/figure";
import { toCsv, toLatex, toMarkdown } from "./text/exports";
import { inOneLine, summarize } from "./text/summary";
import { tableOf } from "./text/table";

interface Props {
  form: Form;
  view: View;
  digits: number;
  hasSource: boolean;
}

export function TakeAway({ form, view, digits, hasSource }: Props): JSX.Element {
  const result = (): string => inOneLine(summarize(view, form.name));
  const csv = (): string => toCsv(tableOf(view), view.expression);
  const actions = new Map<string, () => void>([
    ["Copy the result", () => send({ type: "copy", text: result() })],
    ["Copy the table as Markdown", () => send({ type: "copy", text: toMarkdown(tableOf(view), digits) })],
    ["Copy the table as LaTeX", () => send({ type: "copy", text: toLatex(tableOf(view), digits) })],
    ["Save the table as CSV", () => send({ type: "save", format: "csv", content: csv() })],
    ["Save the plot as PNG", () => send({ type: "save", format: "png", content: plotAsPng() })],
  ]);
  if (hasSource) actions.set("Insert the result as a comment", () => send({ type: "insert-comment", text: result() }));
  return (
    <>
      <button popovertarget="take-away">Export…</button>
      <div id="take-away" popover="auto">
        {[...actions].map(([label, act]) => <button popovertarget="take-away" onClick={act}>{label}</button>)}
      </div>
    </>
  );
}
