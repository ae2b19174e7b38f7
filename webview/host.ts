import { decode, encode } from "../src/protocol";
import type { Form, HostMessage, Origin, Outcome, PanelMessage, Query } from "../src/protocol";
import type { Note } from "../src/types/reading";

declare function acquireVsCodeApi(): {
  postMessage(message: string): void;
  getState(): unknown;
  setState(state: unknown): void;
};

/** What outlives the page. The result is not stored: it is solved again. */
export interface Problem {
  form: Form;
  notes: Note[];
  origin?: Origin;
}

const STATE_FORMAT = 1;
const TEXT_FIELDS = [
  "task", "name", "formula", "interval", "method", "goal", "tolerance", "maxIterations", "start", "evaluations",
  "epsilon",
] as const;

const vscode = acquireVsCodeApi();
const waiting = new Map<number, (outcome: Outcome) => void>();
let lastId = 0;

export function send(message: PanelMessage): void {
  vscode.postMessage(encode(message));
}

/** Returns a function that withdraws the question, so that a late reply is dropped. */
export function ask<Q extends Query>(query: Q, onReply: (outcome: Outcome<Q["kind"]>) => void): () => void {
  const id = ++lastId;
  waiting.set(id, onReply as (outcome: Outcome) => void);
  send({ type: "query", id, query });
  return () => void waiting.delete(id);
}

export function listen(onMessage: (message: HostMessage) => void): void {
  window.addEventListener("message", ({ data }: MessageEvent<unknown>) => {
    if (typeof data !== "string") return;
    const message = decode(data) as HostMessage;
    if (message.type !== "reply") return onMessage(message);
    waiting.get(message.id)?.(message.outcome);
    waiting.delete(message.id);
  });
}

export function store(problem: Problem): void {
  vscode.setState({ format: STATE_FORMAT, ...problem });
}

export function restore(): Problem | undefined {
  const { format, form, notes, origin } = (vscode.getState() ?? {}) as Partial<Problem> & { format?: unknown };
  if (format !== STATE_FORMAT || !form || !Array.isArray(notes)) return undefined;
  const readable = TEXT_FIELDS.every((field) => typeof form[field] === "string")
    && ["minimize", "root"].includes(form.task)
    && Array.isArray(form.variables)
    && Boolean(form.constants) && Object.values(form.constants).every(Number.isFinite)
    && notes.every((note) => typeof note?.message === "string");
  return readable ? { form, notes, origin: typeof origin?.label === "string" ? origin : undefined } : undefined;
}
