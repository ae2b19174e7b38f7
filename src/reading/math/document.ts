// Constants and helper functions from the prose above a formula.
import { NadirError } from "../../error";
import { builtin } from "../library";
import { PLAIN } from "../notations";
import { attempt, type Binding, type Lookup, Scope } from "../scope";
import { isRoutine, isScalar, namesIn } from "../values";
import { definedBy } from "./definitions";
import { statementOf } from "./objective";
import { sentenceOf } from "./sentence";

/** In prose a letter is soon used again for something else, so only the last stretch counts. */
const REACH = 4_000;

/** The names that may have a value above, so that `mgL` can be taken apart, and `Km` is not. */
export const namesDefinedIn = (context: string): string[] =>
  (context.slice(-REACH).match(/(?<![\p{L}\d_])\p{L}[\p{L}\d_]{0,20}(?=\s*=\s*[-−\d.\\])/gu) ?? []).filter(
    (name) => !/^(e|pi)$/.test(name) && !builtin(name, PLAIN),
  );

export function lookUpInProse(context: string): Lookup {
  const known = new Map<string, Binding | undefined>();
  const lines = context
    .slice(-REACH)
    .split(/\r?\n/)
    .slice(Number(context.length > REACH));
  return (use, scope) => {
    if (known.has(use.text)) return known.get(use.text);
    known.set(use.text, undefined);
    for (const text of lines
      .toReversed()
      .filter((line) => line.includes("=") && line.includes(use.text.split("_")[0]))) {
      const phrases = attempt(() => sentenceOf(new Scope(scope.notation, { text }), []).phrases);
      const found =
        phrases instanceof NadirError
          ? undefined
          : phrases.map((phrase) => statementOf(phrase, [])).findLast(({ name }) => name === use.text);
      if (!found) continue;
      const body = found.body.map((token) => ({ ...token, start: use.start, end: use.end }));
      const value = attempt(() => definedBy({ ...found, body }, [], scope.child(new Map())));
      const isSettled =
        !(value instanceof NadirError) &&
        (isRoutine(value) || (isScalar(value) && namesIn(value, "variable").length === 0));
      known.set(use.text, isSettled ? value : undefined);
      break;
    }
    return known.get(use.text);
  };
}
