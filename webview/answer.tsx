import katex from "katex";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Form, View } from "../src/protocol";
import type { Note } from "../src/types/reading";
import { summarize } from "./text/summary";

const LONGEST_TYPESET = 5000;
const TYPESETTING = { throwOnError: false, trust: false, strict: false };

function Formula({ form, view }: { form: Form; view: View }): JSX.Element {
  const target = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (view.tex.length > LONGEST_TYPESET) target.current!.textContent = form.formula.slice(0, LONGEST_TYPESET);
    else katex.render(`\\displaystyle ${view.tex}`, target.current!, TYPESETTING);
  }, [view.tex]);
  return (
    <div class="formula" tabIndex={0}>
      <span class="name">{form.name || "f"}({view.variables.join(", ")}) = </span><span ref={target} />
    </div>
  );
}

interface Props {
  form: Form;
  view: View;
  notes: Note[];
  /** The fields or the source no longer say what this answers. */
  stale: boolean;
}

export function Answer({ form, view, notes, stale }: Props): JSX.Element {
  const { verdict, tone, lines, remarks, accuracy } = summarize(view, form.name);
  const warnings = new Set([...notes, ...view.result.warnings].map(({ message }) => message));
  return (
    <section class={`answer ${stale ? "stale" : tone}`} aria-label="Answer">
      <Formula form={form} view={view} />
      <div class="result" aria-live="polite">
        <div class="verdict">{stale && "Last good result: "}{verdict}</div>
        <div class="headline">{lines.map((line) => <span>{line} </span>)}</div>
        <p class="message">{[...remarks, view.result.message].join(" ")}</p>
      </div>
      {[...warnings].map((message) => <p class="warning">{message}</p>)}
      <details>
        <summary>Accuracy</summary>
        <dl>{accuracy.map(([label, value]) => <><dt>{label}</dt><dd>{value}</dd></>)}</dl>
      </details>
    </section>
  );
}
