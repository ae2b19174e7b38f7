import { builtin, builtinConstant } from "./library";
import { PLAIN } from "./notations";
import type { Token } from "./tokens";

const LONGEST_WORD = 24;

/** A run of letters as a product of known names, the longest first; undefined where it is not one. */
function pieces(word: string, isKnown: (name: string) => boolean): string[] | undefined {
  const from: (string[] | undefined)[] = [];
  from[word.length] = [];
  for (let start = word.length - 1; start >= 0; start--) {
    for (let end = word.length; end > start && !from[start]; end--) {
      const rest = from[end];
      if (rest && isKnown(word.slice(start, end))) from[start] = [word.slice(start, end), ...rest];
    }
  }
  return from[0];
}

/** Takes `xe`, `sinx` and `pix` apart. A word that is not made of known names alone stays a name, as `price` does. */
export function splitWords(tokens: Token[], declared: readonly string[], variable: string | undefined): Token[] {
  const letters = tokens.filter(({ kind, text }) => kind === "name" && text.length === 1).map(({ text }) => text);
  const names = new Set([...declared, ...(variable ? [variable] : ["x", ...letters])]);
  const isKnown = (name: string): boolean =>
    names.has(name) || builtin(name, PLAIN) !== undefined || builtinConstant(name, true) !== undefined;
  return tokens.flatMap((token) => {
    const whole = token.kind !== "name" || token.text.length > LONGEST_WORD || isKnown(token.text);
    const parts = whole ? undefined : pieces(token.text, isKnown);
    return parts?.map((text, k) => ({ ...token, text, spaced: token.spaced && k === 0 })) ?? token;
  });
}
