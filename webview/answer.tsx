import katex from "katex";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Form, View } from "../src/protocol";
import { summarize, tuple } from "../src/report/summary";
import { send } from "./host";
import type { Actions } from "./session";
import type { Problem } from "./state";

const LONGEST_TYPESET = 5000;
const TYPESETTING = { throwOnError: false, trust: false, strict: false };

function Formula({ form, view }: { form: Form; view: View }): JSX.Element {
  const target = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (view.tex.length > LONGEST_TYPESET) target.current!.textContent = ` = ${form.formula.slice(0, LONGEST_TYPESET)}`;
    else katex.render(`\\displaystyle (${view.variablesTex}) = ${view.tex}`, target.current!, TYPESETTING);
  }, [view.tex, view.variablesTex]);
  // The name is the user's own text, so it is never typeset.
  return (
    <div class="formula" tabIndex={0} role="group" aria-label="The formula as it was read">
      <span class="name">{form.name || "f"}</span>
      <span ref={target} />
    </div>
  );
}

interface Props {
  form: Form;
  view: View;
  problem: Problem;
  /** The fields or the source no longer say what this answers. */
  stale: boolean;
  edit: Actions["edit"];
}

export function Answer({ form, view, problem: { notes, origin }, stale, edit }: Props): JSX.Element {
  const { verdict, tone, lines, remarks, accuracy } = summarize(view, form.name);
  const warnings = new Set([...notes, ...view.result.warnings].map(({ message }) => message));
  const line = view.kind === "minimum" ? view.line : undefined;
  return (
    <section class={`answer ${stale ? "stale" : tone}`} aria-label="Answer">
      <Formula form={form} view={view} />
      {line && (
        <p class="along">
          φ(α) = {form.name || "f"}({tuple(line.start)} + α·{tuple(line.direction)})
        </p>
      )}
      <div class="result">
        <div class="bar">
          <h1 class="verdict">
            {stale && "Last good result: "}
            {verdict}
          </h1>
          {origin && (
            <button class="link source" title="Go to the source" onClick={() => send({ type: "reveal-source" })}>
              {origin.label}
            </button>
          )}
        </div>
        <div class="headline" aria-live="polite">
          {lines.map((part) => (
            <span>{part} </span>
          ))}
        </div>
        <p class="message">{[view.result.message, ...remarks].join(" ")}</p>
        <details>
          <summary>Accuracy</summary>
          <dl>
            {accuracy.map(([label, value]) => (
              <>
                <dt>{label}</dt>
                <dd>{value}</dd>
              </>
            ))}
          </dl>
        </details>
      </div>
      {[...warnings].map((message) => (
        <p class="warning">{message}</p>
      ))}
      {view.alternatives && !stale && (
        <div class="bar choices">
          Use{" "}
          {view.alternatives.map(({ label, text }) => (
            <button onClick={() => edit({ formula: text })}>{label}</button>
          ))}
        </div>
      )}
    </section>
  );
}
