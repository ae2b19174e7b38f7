import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Failure, Form } from "../src/protocol";
import type { MethodLists } from "../src/types/nadir";
import type { Actions } from "./session";

type TextField = Exclude<keyof Form, "variables" | "constants">;
type Choice = { id: string; label: string; summary?: string };

const GOALS: Choice[] = [{ id: "min", label: "Minimum" }, { id: "max", label: "Maximum" }];

function option({ id, label, summary }: Choice): JSX.Element {
  return <option value={id} title={summary}>{label}</option>;
}

function Slider({ name, value, set }: { name: string; value: number; set(value: number): void }): JSX.Element {
  // The reach follows typed values only: it must hold still under a dragged thumb.
  const reachOf = (size: number): number => 10 ** Math.ceil(Math.log10(2 * Math.abs(size) || 1));
  const [reach, setReach] = useState(reachOf(value));
  if (Math.abs(value) > reach) setReach(reachOf(value));
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (Number.isFinite(input.valueAsNumber)) set(input.valueAsNumber);
  };
  return (
    <div class="slider">
      <span>{name}</span>
      <input type="range" aria-label={name} min={-reach} max={reach} step={reach / 200} value={value} onInput={take} />
      <input type="number" aria-label={`Value of ${name}`} step="any" value={value} onChange={take} />
    </div>
  );
}

interface Props {
  form: Form;
  methods?: MethodLists;
  failure?: Failure;
  edit: Actions["edit"];
}

export function Fields({ form, methods, failure, edit }: Props): JSX.Element {
  const { task, method } = form;
  const shown = new Set<keyof Form | undefined>();
  const field = (name: TextField, label: string, choicesOrHint: Choice[] | string): JSX.Element => {
    shown.add(name);
    const error = failure?.field === name ? failure.message : undefined;
    const common = {
      name, "value": form[name], "aria-invalid": Boolean(error),
      "onInput": (event: Event): void => edit({ [name]: (event.currentTarget as HTMLInputElement).value }),
    };
    return (
      <label key={name} class={`field field-${name}`}>
        <span>{label}</span>
        {typeof choicesOrHint === "string"
          ? <input {...common} type="text" spellcheck={false} placeholder={choicesOrHint} />
          : <select {...common}>{choicesOrHint.map(option)}</select>}
        {error && <span class="error" role="alert">{error}</span>}
      </label>
    );
  };
  const fields = [
    field("formula", "Formula", ""),
    field("interval", "Interval", "everywhere"),
    field("method", "Method", methods?.[task === "root" ? task : "minimize"] ?? []),
    task !== "root" && field("goal", "Goal", GOALS),
    (method !== "auto" || form.start !== "") && field("start", "Start", "automatic"),
    field("tolerance", "Tolerance", "default"),
    method !== "auto" && field("maxIterations", "Most steps", "default"),
    method === "fibonacci" && field("evaluations", "Evaluations", "by tolerance"),
    (method === "fibonacci" || method === "dichotomous") && field("epsilon", "ε", "default"),
  ];
  return (
    <section aria-label="Problem">
      <div class="fields">{fields}</div>
      {Object.entries(form.constants).map(([name, value]) => (
        <Slider
          key={name} name={name} value={value} set={(to) => edit({ constants: { ...form.constants, [name]: to } })}
        />
      ))}
      {failure && !shown.has(failure.field) && <p class="error" role="alert">{failure.message}</p>}
    </section>
  );
}
