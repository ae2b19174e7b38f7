// What may stand before a formula: a goal, the function's name, and its variable.
import type { Goal } from "../types/reading";
import { builtin } from "./library";
import { PLAIN } from "./notations";
import { matches, splitAt, type Token } from "./tokens";

export interface Head {
  name?: string;
  parameters?: Token[];
  goal?: Goal;
  body: Token[];
}

const GOALS: ReadonlyMap<string, Goal> = new Map<string, Goal>([
  ["minimize", "min"], ["minimise", "min"], ["maximize", "max"], ["maximise", "max"],
]);

/** The names in `(x)` or `(x, y)` at a place, and the place after it. */
function parameterList(tokens: Token[], at: number): { parameters: Token[]; end: number } | undefined {
  const close = tokens.findIndex(({ text }, k) => k > at && text === ")");
  if (!matches(tokens, at, "(") || close < 0) return undefined;
  const items = splitAt(tokens.slice(at + 1, close), [","]);
  return items.every((item) => matches(item, 0, "@") && item.length === 1) ? { parameters: items.flat(), end: close + 1 } : undefined;
}

export function readHead(tokens: Token[]): Head {
  const goal = GOALS.get(tokens[0]?.text.toLowerCase());
  const head: Head = { goal, body: tokens.slice(Number(goal !== undefined)) };
  while (matches(head.body, 0, "@") && !builtin(head.body[0].text, PLAIN)) {
    const { body } = head;
    if (head.parameters?.some(({ text }) => text === body[0].text)) break;
    const list = parameterList(body, 1);
    const end = list?.end ?? 1;
    if (!["=", ":="].includes(body[end]?.text) && !matches(body, end, ":", "@", "->")) break;
    Object.assign(head, { name: body[0].text, parameters: list?.parameters ?? head.parameters, body: body.slice(end + 1) });
  }
  return matches(head.body, 0, "@", "->") ? { ...head, parameters: [head.body[0]], body: head.body.slice(2) } : head;
}
