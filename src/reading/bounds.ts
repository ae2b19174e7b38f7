import type { Goal, Interval } from "../types/reading";
import { matches, ORDERS, outerPlaces, splitAt, type Token } from "./tokens";

/** What a text says of a problem beside its function. */
export interface Placing {
  interval?: Interval;
  openEnds?: [boolean, boolean];
  start?: number[];
  goal?: Goal;
}

/** The name that `a <= x <= b`, either way round, or one half of it, bounds. */
export function boundedName(tokens: Token[], variable?: string): Token | undefined {
  const parts = splitAt(tokens, ORDERS);
  const names = (parts.length === 3 ? [parts[1]] : parts.length === 2 ? parts : [])
    .filter((part) => part.length === 1 && matches(part, 0, "@name"))
    .flat();
  return names.find(({ text }) => text === variable) ?? names[0];
}

/** Narrows a placing by such bounds on the variable. False where the tokens are something else. */
export function readBounds(
  tokens: Token[],
  placing: Placing,
  numberOf: (tokens: Token[]) => number,
  variable: string,
): boolean {
  const name = boundedName(tokens, variable);
  const signs = outerPlaces(tokens)
    .map((at) => tokens[at])
    .filter(({ text }) => ORDERS.includes(text));
  if (name?.text !== variable || signs[0].text[0] !== signs[signs.length - 1].text[0]) return false;
  const parts = splitAt(tokens, ORDERS);
  const named = parts.findIndex((part) => part[0] === name);
  const interval: Interval = placing.interval ?? [-Infinity, Infinity];
  const openEnds = placing.openEnds ?? [false, false];
  signs.forEach((sign, k) => {
    const side = Number(sign.text.startsWith("<") === (k === named));
    const end = numberOf(parts[k === named ? k + 1 : k]);
    if (side === 0 ? end < interval[0] : end > interval[1]) return;
    openEnds[side] = sign.text.length === 1 || (end === interval[side] && openEnds[side]);
    interval[side] = end;
  });
  Object.assign(placing, { interval, openEnds: openEnds.includes(true) ? openEnds : undefined });
  return true;
}
