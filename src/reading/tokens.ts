import { NadirError } from "../error";

export interface Token {
  kind: "number" | "name" | "symbol" | "string" | "comment";
  /** In its standard spelling. */
  text: string;
  start: number;
  end: number;
  /** White space stands before it. */
  spaced: boolean;
  /** Where it is the first on its line: how far in it stands. */
  indent?: number;
}

export const OPENERS: ReadonlyMap<string, string> = new Map([["(", ")"], ["[", "]"], ["{", "}"]]);
const CLOSERS: readonly string[] = [")", "]", "}"];

export function refuse(code: string, message: string, first: Token, last: Token = first): never {
  throw new NadirError(code, message, { range: [first.start, last.end] });
}

/** The places of the tokens that stand outside all brackets, the outermost brackets included. */
export function outerPlaces(tokens: readonly Token[]): number[] {
  const places: number[] = [];
  let depth = 0;
  tokens.forEach(({ text }, at) => {
    if (CLOSERS.includes(text)) depth--;
    if (depth <= 0) places.push(at);
    if (OPENERS.has(text)) depth++;
  });
  return places;
}

export function splitAt(tokens: readonly Token[], separators: readonly string[]): Token[][] {
  const cuts = [-1, ...outerPlaces(tokens).filter((at) => separators.includes(tokens[at].text)), tokens.length];
  return cuts.slice(1).map((end, k) => tokens.slice(cuts[k] + 1, end));
}

/** Whether the tokens at a place have these texts; `@` stands for any name. */
export function matches(tokens: readonly Token[], at: number, ...pattern: string[]): boolean {
  return pattern.every((text, k) => (text === "@" ? tokens[at + k]?.kind === "name" : tokens[at + k]?.text === text));
}

/** Names the bracket at fault. Only an interval, which holds a comma, may close with the other kind. */
export function checkBrackets(tokens: readonly Token[]): void {
  const open: { token: Token; isPair: boolean }[] = [];
  const unmatched = ({ token }: (typeof open)[number]): never =>
    refuse("syntax", `“${token.text}” has no matching “${OPENERS.get(token.text)}”.`, token);
  for (const token of tokens) {
    const inner = open.at(-1);
    if (OPENERS.has(token.text)) open.push({ token, isPair: false });
    else if (inner && (token.text === "," || token.text === ";")) inner.isPair = true;
    else if (CLOSERS.includes(token.text)) {
      if (!inner) refuse("syntax", `The bracket “${token.text}” closes nothing.`, token);
      if (OPENERS.get(inner.token.text) !== token.text && !inner.isPair) unmatched(inner);
      open.pop();
    }
  }
  if (open.length > 0) unmatched(open[open.length - 1]);
}
