import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Form, View } from "../src/protocol";
import { CurvePlot } from "./plot/curve-plot";
import type { Actions } from "./session";
import { StepTable } from "./step-table";
import { inOneLine, summarize } from "./text/summary";
import { tableOf } from "./text/table";

const PLAY_INTERVAL = 700;

interface Props {
  form: Form;
  view: View;
  digits: number;
  edit: Actions["edit"];
}

/** A run's plot, its stepping controls and its table, linked by the chosen step. */
export function Run({ form, view, digits, edit }: Props): JSX.Element {
  const table = useMemo(() => tableOf(view), [view]);
  const last = table.rows.length - 1;
  const [chosen, setChosen] = useState<{ view: View; step: number }>();
  const [playing, setPlaying] = useState(false);
  const step = chosen?.view === view ? chosen.step : undefined;
  const choose = (index: number): void =>
    setChosen(index < 0 || last < 0 ? undefined : { view, step: Math.min(index, last) });
  useEffect(() => {
    if (!playing) return undefined;
    if (step === undefined || step === last) return setPlaying(false);
    const timer = setTimeout(() => choose(step + 1), PLAY_INTERVAL);
    return () => clearTimeout(timer);
  }, [playing, step]);
  const play = (): void => {
    if (step === undefined || step === last) choose(0);
    setPlaying(!playing);
  };
  const label = `Plot of ${view.expression.slice(0, 200)}. ${inOneLine(summarize(view, form.name))}`;
  return (
    <>
      <CurvePlot view={view} step={step} label={label} interval={form.interval} edit={edit} />
      {last >= 0 && (
        <>
          <div class="bar stepper">
            <button onClick={play}>{playing ? "Pause" : "Play"}</button>
            <input
              type="range" aria-label="Step" min={-1} max={last} value={step ?? -1}
              onInput={(event) => choose(event.currentTarget.valueAsNumber)}
            />
            <output>
              {step === undefined ? "All steps" : `Step ${table.rows[step][0]} of ${table.rows[last][0]}`}
            </output>
          </div>
          <StepTable table={table} digits={digits} step={step} choose={choose} />
        </>
      )}
    </>
  );
}
