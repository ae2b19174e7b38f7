import { NadirError } from "../error";
import type { IntervalReading, Source } from "../types/reading";
import { clausesStart, numbersOf, pairOf, readClauses } from "./clauses";
import { lex } from "./lexer";
import { PLAIN } from "./notations";
import type { Token } from "./tokens";

export { locate } from "./locate";
export { readProblem } from "./problem";

function tokensOf({ text }: Source, wanted: string): Token[] {
  const tokens = lex(text.replace(/^\s*(?:#+|\/\/+|%+|!)/, (mark) => " ".repeat(mark.length)), PLAIN);
  if (tokens.length === 0) throw new NadirError("empty", `${wanted} is needed.`);
  return tokens;
}

export function readInterval(source: Source): IntervalReading {
  const tokens = tokensOf(source, "An interval, such as [0, 2],");
  const isBarePair = tokens[clausesStart(tokens)]?.text === "," && !tokens.some(({ text }) => /^[<>[]/.test(text));
  const { interval, openEnds } = isBarePair ? pairOf(tokens, source.constants) : readClauses(tokens, source.constants);
  if (!interval) throw new NadirError("syntax", "An interval such as [0, 2] is expected.", { range: [0, source.text.length] });
  return { interval, ...(openEnds && { openEnds }) };
}

export function readNumbers(source: Source): number[] {
  return numbersOf(tokensOf(source, "A number"), source.constants);
}
