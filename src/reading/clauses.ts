// What may follow a formula: its interval, and starting points.
import { NadirError } from "../error";
import { constantValue } from "../expression/evaluate";
import type { IntervalReading } from "../types/reading";
import { PLAIN } from "./notations";
import { parse } from "./parser";
import { Scope } from "./scope";
import { matches, outerPlaces, refuse, splitAt, type Token } from "./tokens";

export interface Clauses extends Partial<IntervalReading> {
  start?: number[];
  /** The name that the interval bounds. */
  variable?: Token;
}

type Constants = Record<string, number> | undefined;

const LEAD_INS: readonly string[] = [",", ";", "on", "over", "for", "in", "where", "with", "the", "interval", "subject", "to", "starting"];
const ORDERS: readonly string[] = ["<", "<=", ">", ">="];
const STARTS: readonly string[] = ["x0", "x_0", "x1", "x_1", "x2", "x_2"];

export function constantOf(tokens: Token[], near: Token, constants: Constants): number {
  if (tokens.length === 0) refuse("syntax", `A number is missing at “${near.text}”.`, near);
  const scope = new Scope(PLAIN, constants);
  const value = constantValue(parse(tokens, scope));
  for (const [name, token] of scope.free) refuse("unknown-name", `“${name}” has no value, and a number is needed here.`, token);
  return Number.isNaN(value) ? refuse("syntax", "This is not a real number.", tokens[0], tokens.at(-1)) : value;
}

const isBracketed = (tokens: Token[]): boolean => "[(".includes(tokens[0]?.text) && outerPlaces(tokens).length === 2 && "])".includes(tokens[tokens.length - 1].text);

export function numbersOf(tokens: Token[], constants: Constants): number[] {
  const list = isBracketed(tokens) ? tokens.slice(1, -1) : tokens;
  return splitAt(list, [",", ";"]).map((item) => constantOf(item, tokens[0], constants));
}

export function pairOf(tokens: Token[], constants: Constants): IntervalReading {
  const ends = numbersOf(tokens, constants);
  const last = tokens[tokens.length - 1];
  if (ends.length !== 2) {
    refuse(ends.length > 2 ? "ambiguous" : "syntax", "An interval has two ends, as in [0, 1.5].", tokens[0], last);
  }
  const open: [boolean, boolean] = [tokens[0].text === "(", last.text === ")"];
  return { interval: [ends[0], ends[1]], ...(isBracketed(tokens) && open.includes(true) && { openEnds: open }) };
}

/** `a <= x <= b`, either way round, or one half of it. */
function boundsOf(tokens: Token[], constants: Constants): Clauses | undefined {
  const signs = outerPlaces(tokens).map((at) => tokens[at]).filter(({ text }) => ORDERS.includes(text));
  const parts = splitAt(tokens, ORDERS);
  const named = signs.length === 2 ? 1 : parts.findIndex((part) => part.length === 1 && part[0].kind === "name");
  if (signs.length === 0 || signs.length > 2 || parts[named]?.length !== 1 || parts[named][0].kind !== "name") return undefined;
  if (signs.length === 2 && signs[0].text[0] !== signs[1].text[0]) return undefined;
  const interval: [number, number] = [-Infinity, Infinity];
  const openEnds: [boolean, boolean] = [false, false];
  signs.forEach((sign, k) => {
    const end = Number(sign.text.startsWith("<") === (k === named));
    interval[end] = constantOf(parts[k === named ? k + 1 : k], sign, constants);
    openEnds[end] = sign.text.length === 1;
  });
  return { interval, variable: parts[named][0], ...(openEnds.includes(true) && { openEnds }) };
}

/** Where the formula ends and its clauses begin. */
export function clausesStart(tokens: Token[]): number {
  const places = outerPlaces(tokens);
  const begins = (at: number, k: number): boolean => {
    const { text, spaced } = tokens[at];
    if (LEAD_INS.includes(text) || text === "from" || matches(tokens, at, "@", "in")) return true;
    if (STARTS.includes(text) && matches(tokens, at + 1, "=")) return true;
    const followsOperand = tokens[at - 1].kind !== "symbol" || tokens[at - 1].text === ")";
    const bounds = ORDERS.includes(tokens[at + 1]?.text) && ORDERS.includes(tokens[at + 3]?.text) && !matches(tokens, at + 5, "?");
    if (spaced && followsOperand && bounds && tokens[at].kind === "number") return true;
    // No factor holds a comma, so a bracket that does and is no call's is an interval.
    return text === "[" && spaced && splitAt(tokens.slice(at + 1, places[k + 1]), [",", ";"]).length > 1;
  };
  return places.find((at, k) => at > 0 && begins(at, k)) ?? tokens.length;
}

export function readClauses(tokens: Token[], constants: Constants): Clauses {
  const clauses: Clauses = {};
  const add = (found: Clauses, first: Token): void => {
    if (clauses.interval) refuse("ambiguous", "The text gives two intervals. Write one, as in a <= x <= b.", first);
    Object.assign(clauses, found);
  };
  let inStart = false;
  for (let rest = tokens; rest.length > 0;) {
    const [first] = rest;
    const skipped = matches(rest, 0, "[", "a", ",", "b", "]", "=") ? 6 : Number(LEAD_INS.includes(first.text));
    if (skipped > 0) {
      inStart &&= first.text === ",";
      rest = rest.slice(skipped);
      continue;
    }
    const startsAt = STARTS.includes(first.text) && matches(rest, 1, "=") ? 2 : Number(first.text === "from");
    const bounded = matches(rest, 0, "@", "in");
    if (bounded) clauses.variable = first;
    rest = rest.slice(bounded ? 2 : startsAt);
    if (startsAt === 1 && matches(rest, 0, "@", "=")) rest = rest.slice(2);
    const body = rest.slice(0, clausesStart(rest));
    rest = rest.slice(body.length);
    if (body.length === 0) refuse("syntax", `Something is missing after “${first.text}”.`, first);
    const bounds = boundsOf(body, constants);
    if (startsAt === 1 && rest[0]?.text === "to" && rest.length > 1) {
      add({ interval: [constantOf(body, first, constants), constantOf(rest.slice(1), rest[0], constants)] }, first);
      rest = [];
    } else if (bounds) add(bounds, first);
    else if (startsAt > 0 || (inStart && !isBracketed(body))) clauses.start = [...(clauses.start ?? []), ...numbersOf(body, constants)];
    else if (isBracketed(body)) add(pairOf(body, constants), first);
    else if (first.kind === "number" && !first.spaced) refuse("ambiguous", "This comma may be a decimal one. Write numbers as 2.5 or 25000.", first);
    else refuse("syntax", `An interval such as [0, 2] is expected where “${first.text}” stands.`, first, body.at(-1));
    inStart ||= startsAt > 0;
  }
  return clauses;
}

/** The interval in a comment, where the comment is that and nothing else: `# see [1, 2]` holds none. */
export function clausesInComment(tokens: Token[], constants: Constants): Clauses {
  try {
    const clauses = readClauses(tokens.slice(tokens.findIndex(({ text }) => !/^[#%/!*-]+$/.test(text))), constants);
    return { ...clauses, variable: undefined };
  } catch (error) {
    if (error instanceof NadirError) return {};
    throw error;
  }
}
