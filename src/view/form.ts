import type { Form } from "../protocol";
import type { MinimizeOptions } from "../types/minimize";
import type { IntervalReading, Reading } from "../types/reading";

export type FormOptions = Omit<MinimizeOptions, "method"> & { method?: string };

function endText(end: number): string {
  const halves = Math.round(end / (Math.PI / 2));
  if (halves === 0 || Math.abs(halves) > 40 || end !== (halves / 2) * Math.PI) return String(end);
  return `${halves === 2 ? "" : halves / 2}pi`;
}

export function intervalText({ interval, openEnds }: Partial<IntervalReading>): string {
  return interval ? `${openEnds?.[0] ? "(" : "["}${interval.map(endText).join(", ")}${openEnds?.[1] ? ")" : "]"}` : "";
}

/** The panel's fields for a reading. The options win over what the text says. */
export function formOf(reading: Reading, task: Form["task"], options: FormOptions): Form {
  return {
    task,
    name: reading.name ?? "f",
    formula: reading.formula,
    variables: [reading.variable],
    constants: reading.constants,
    interval: intervalText(options.interval ? options : reading),
    method: options.method ?? "auto",
    goal: options.goal ?? reading.goal ?? "min",
    tolerance: String(options.tolerance ?? ""),
    maxIterations: String(options.maxIterations ?? ""),
    start: (options.start ?? reading.start ?? []).join(", "),
    evaluations: String(options.evaluations ?? ""),
    epsilon: String(options.epsilon ?? ""),
  };
}
