// What may stand before a formula: a goal, the function's name, and its variable.
import type { Goal } from "../types/reading";
import type { Notation } from "./notations";
import { matches, outerPlaces, splitAt, type Token } from "./tokens";

export interface Head {
  name?: string;
  parameters?: Token[];
  goal?: Goal;
  body: Token[];
}

const GOALS: ReadonlyMap<string, Goal> = new Map<string, Goal>([
  ["minimize", "min"], ["minimise", "min"], ["maximize", "max"], ["maximise", "max"],
]);
const DECLARATIONS: readonly string[] = ["export", "const", "let", "var", "double", "float", "auto", "return", "def", ">"];

/** The names in `(x)`, `(x, y)` or `(x: number)` at a place, and the place after it. */
function parameterList(tokens: Token[], at: number): { parameters: Token[]; end: number } | undefined {
  const close = tokens.findIndex(({ text }, k) => k > at && text === ")");
  if (!matches(tokens, at, "(") || close < 0) return undefined;
  const items = splitAt(tokens.slice(at + 1, close), [","]);
  const plain = items.every((item) => matches(item, 0, "@") && (item.length === 1 || (item.length === 3 && /^::?$/.test(item[1].text))));
  return plain ? { parameters: items.map(([name]) => name), end: close + 1 } : undefined;
}

/** `x ->`, `(x) =>`, `lambda x:`, `@(x)` or `function(x)`. */
function lambda(tokens: Token[]): Pick<Head, "parameters" | "body"> | undefined {
  if (matches(tokens, 0, "lambda", "@", ":")) return { parameters: [tokens[1]], body: tokens.slice(3) };
  const introduced = tokens[0]?.text === "@" || tokens[0]?.text === "function";
  const list = matches(tokens, 0, "@") && !introduced ? { parameters: [tokens[0]], end: 1 } : parameterList(tokens, Number(introduced));
  if (!list || !(introduced || ["->", "=>"].includes(tokens[list.end]?.text))) return undefined;
  return { parameters: list.parameters, body: tokens.slice(list.end + Number(!introduced)) };
}

export function readHead(tokens: Token[], notation: Notation, isFunction: (name: string) => boolean): Head {
  const goal = GOALS.get(tokens[0]?.text.toLowerCase());
  const head: Head = { goal, body: tokens.slice(Number(goal !== undefined)) };
  const isDefinition = head.body.some(({ text }, k) => k < 2 && text === "def");
  while (!notation.mathematical && DECLARATIONS.includes(head.body[0]?.text)) head.body = head.body.slice(1);
  while (matches(head.body, 0, "@") && !isFunction(head.body[0].text)) {
    const { body } = head;
    const list = parameterList(body, 1);
    let end = list?.end ?? 1;
    if (isDefinition && matches(body, end, "->", "@")) end += 2;
    if (isDefinition && matches(body, end, ":", "return")) end += 2;
    else if (notation.name === "R" && matches(body, end, "<", "-") && !body[end + 1].spaced) end += 2;
    else if (["=", ":="].includes(body[end]?.text) || (matches(body, end, ":") && lambda(body.slice(end + 1)))) end++;
    else break;
    Object.assign(head, { name: body[0].text, parameters: list?.parameters ?? head.parameters, body: body.slice(end) });
  }
  return { ...head, ...lambda(head.body) };
}

/** The sides of `a = b = ...`. */
export function sidesOf(tokens: Token[]): Token[][] {
  return outerPlaces(tokens).length === 0 ? [] : splitAt(tokens, ["="]);
}
