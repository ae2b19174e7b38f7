import type { Notation } from "../notations";
import { closerOf, type Token } from "../tokens";
import { statementsOf, withBraces } from "./blocks";
import { lexCode } from "./lexer";

const LONGEST_STATEMENT = 20_000;

export const lineStartAt = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;

export function lineEndAt(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** The statements that begin on the line at `start`, with places counted from there. Undefined where they are too long. */
export function statementsAt(text: string, start: number, notation: Notation): Token[][] | undefined {
  const lineLength = lineEndAt(text, start) - start;
  for (let size = lineLength + 80; ; size *= 4) {
    const end = Math.min(lineEndAt(text, start + size), start + LONGEST_STATEMENT);
    const tokens = lexCode(text.slice(start, end), notation).filter(({ kind }) => kind !== "comment");
    // A bracket that was opened above ends what can be read.
    const closer = closerOf([{ ...tokens[0], text: "(" }, ...tokens], 0) - 1;
    const all = statementsOf(withBraces(tokens.slice(0, closer), notation), notation);
    const own = all.filter(([first]) => first.start < lineLength);
    if (own.length === 0 || own.length < all.length || closer < tokens.length || end === text.length) return own;
    if (end - start === LONGEST_STATEMENT) return undefined;
  }
}
