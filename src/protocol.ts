import type { Comparison, MinimizeResult } from "./types/minimize";
import type { MethodLists } from "./types/nadir";
import type { Samples } from "./types/plot";
import type { Goal, Interval, Note, Span } from "./types/reading";
import type { RootResult } from "./types/roots";

export type Task = "minimize" | "root";

/** A problem as the panel's fields hold it. Text is plain notation; an empty field means the default. */
export interface Form {
  task: Task;
  name: string;
  /** Explicit mathjs syntax at first, with constants as names; then whatever the person types. */
  formula: string;
  variables: string[];
  constants: Record<string, number>;
  /** Such as `[0, 2pi]` or `(0, 1]`. Empty: the whole line, or the starting points alone. */
  interval: string;
  /** An id from the task's list of methods. */
  method: string;
  goal: Goal;
  tolerance: string;
  maxIterations: string;
  /** Starting points. */
  start: string;
  /** Fibonacci. */
  evaluations: string;
  epsilon: string;
}

interface Shown {
  /** The formula as it was read, without a left-hand side. */
  tex: string;
  /** The same in explicit mathjs syntax, constants as values. */
  expression: string;
  /** What the formula turned out to use. They replace the form's. */
  variables: string[];
  constants: Record<string, number>;
}

/** A function of one variable, plotted. */
export interface Plotted {
  variable: string;
  /** The finite stretch of x that the plot opens on. */
  range: Interval;
  samples: Samples;
  /** A form whose `sample` queries draw this curve. */
  curve: Form;
}

export interface MinimumView extends Shown, Plotted {
  kind: "minimum";
  result: MinimizeResult;
}

export interface RootView extends Shown, Plotted {
  kind: "root";
  result: RootResult;
}

export type View = MinimumView | RootView;

/** What the panel can ask the solver. */
export type Query =
  | { kind: "solve"; form: Form }
  | { kind: "compare"; form: Form }
  | { kind: "sample"; form: Form; range: Interval; through: number[]; slope: boolean };

export interface Answers {
  solve: View;
  compare: Comparison;
  sample: Samples;
}

export interface Failure {
  /** A NadirError's code, `cancelled`, or `internal`. */
  code: string;
  message: string;
  /** The field at fault, and the place in its text. */
  field?: keyof Form;
  range?: Span;
}

export type Outcome<Kind extends keyof Answers = keyof Answers> =
  | { ok: true; answer: Answers[Kind] }
  | { ok: false; failure: Failure };

/** Where a problem came from. The panel stores it, and hands it back after a reload. */
export interface Origin {
  uri: string;
  /** Such as `model.py:12`. */
  label: string;
  range: Span;
  /** The source text as last read, to find it again if the file has changed. */
  text: string;
}

export type HostMessage =
  /** Answers `ready`, and follows a change of settings. */
  | { type: "setup"; methods: MethodLists; digits: number }
  /** A new problem, solved. `notes` are the warnings from reading the source: they hold until the formula is edited. */
  | { type: "show"; form: Form; view: View; notes: Note[]; origin?: Origin; compare?: boolean }
  /** The source text was edited: the panel takes these fields over its own, and solves again. */
  | { type: "source-changed"; changes: Partial<Form>; notes: Note[]; origin: Origin }
  /** The source text cannot be read as it now stands. The last result stays. */
  | { type: "source-unreadable"; message: string; origin?: Origin }
  | { type: "reply"; id: number; outcome: Outcome };

export type PanelMessage =
  /** Sent on every load of the page, with the origin from its stored state. */
  | { type: "ready"; origin?: Origin }
  /** Always gets a reply. A newer query cancels a waiting or slow older one of the same kind. */
  | { type: "query"; id: number; query: Query }
  | { type: "cancel" }
  | { type: "reveal-source" }
  | { type: "copy"; text: string }
  /** One line of plain text, which the host makes a comment in the source's language. */
  | { type: "insert-comment"; text: string }
  /** `content` is base64 for a PNG, else text. */
  | { type: "save"; format: "png" | "csv" | "md" | "tex"; content: string };

/** Messages travel as this text, since plain JSON turns NaN and the infinities into null. */
export function encode(message: HostMessage | PanelMessage): string {
  return JSON.stringify(message, (_key, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value);
}

export function decode(text: string): unknown {
  return JSON.parse(text, (_key, value: unknown) =>
    typeof value === "object" && value !== null && "$number" in value ? Number(value.$number) : value);
}
