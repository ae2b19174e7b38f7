// Constants and helper functions from the document above the selection.
import { NadirError } from "../error";
import { constantValue } from "../expression/evaluate";
import { statementsOf, withBraces } from "./blocks";
import { assignmentsOf, definitionOf } from "./definitions";
import { callable, valueOf } from "./interpreter";
import { lex } from "./lexer";
import type { Binding, Lookup, Scope } from "./scope";
import type { Token } from "./tokens";

const LONGEST_DEFINITION = 20_000;
const indentOf = (line: string): number => line.search(/\S|$/);

/** The statement that begins at a line: the lines indented under it, and the one that closes them. */
function statementText(text: string, start: number): string {
  const [first, ...others] = text.slice(start, start + LONGEST_DEFINITION).split("\n");
  const end = others.findIndex((line) => line.trim() !== "" && indentOf(line) <= indentOf(first) && !/^\s*([{})\]]|end\b|else)/.test(line));
  return [first, ...(end < 0 ? others : others.slice(0, end))].join("\n");
}

/** Whether an indented line's block is still open at the selection, was a function's, or may or may not have run. */
function reach(text: string, start: number, indent: number): "open" | "foreign" | "conditional" {
  const shallower = new RegExp(`^[ \\t]{0,${indent - 1}}[^\\s#/%!].*`, "gm");
  if (indent === 0 || !shallower.test(text.slice(start))) return "open";
  const head = text.slice(Math.max(0, start - LONGEST_DEFINITION), start).match(shallower)?.findLast((line) => line.trim() !== "{");
  return /\b(if|else|elif|for|while|try|with|except)\b/.test(head ?? "") ? "conditional" : "foreign";
}

/** The last definition of a name above `end`. One that cannot be read hides the earlier ones, and gives no value. */
export function lookUpIn(text: string, end: number = text.length): Lookup {
  const known = new Map<string, Binding | undefined>();

  function define(use: Token, scope: Scope, start: number): { binding?: Binding } | undefined {
    // What goes wrong in a definition is shown at the name that uses it.
    const written = statementText(text, start);
    const tokens = lex(written, scope.notation).filter(({ kind }) => kind !== "comment")
      .map((token) => ({ ...token, start: use.start, end: use.end }));
    for (const statement of statementsOf(withBraces(tokens, scope.notation)).reverse()) {
      const definition = definitionOf(statement, scope.notation);
      // A parameter of the function that holds the selection hides what is defined above that function.
      const encloses = start + written.length >= end && statement.at(-1)?.text !== ")" && /\n[ \t]+$|[:{]\s*$|\n[ \t]+\S.*\n$/.test(written);
      if (encloses && definition?.parameters.some(({ name }) => name.text === use.text)) return {};
      const above = scope.child(new Map(), lookUpIn(text, start));
      if (definition?.name === use.text) return { binding: callable(definition, scope.notation.leftPower ? above : scope.child(new Map())) };
      const isMacro = statement[1]?.text === "define" && statement[2]?.text === use.text;
      const all = isMacro ? [{ target: use, type: ["auto"], value: statement.slice(3) }] : assignmentsOf(statement, scope.notation);
      const at = all?.findLastIndex(({ target }) => target.text === use.text) ?? -1;
      if (all && at >= 0) {
        return { binding: scope.tentatively(use, () => {
          if (all[0].type[0] !== ":=") for (const one of all.slice(0, at)) above.locals.set(one.target.text, valueOf(one, above));
          const value = valueOf(all[at], above);
          if (typeof value === "function") return undefined;
          if ([value].flat().some((tree) => Number.isNaN(constantValue(tree)))) throw new NadirError("unsupported", "Not a constant.");
          return value;
        }) };
      }
      const equals = statement.findIndex((token) => token.text === "=");
      if (!definition && !all && statement.slice(0, Math.max(equals, 0)).some((token) => token.text === use.text) && statement[0].text !== "if") return {};
    }
    return undefined;
  }

  function search(use: Token, scope: Scope): Binding | undefined {
    const word = new RegExp(`(?<![\\p{L}\\d_.])${use.text}(?![\\p{L}\\d_])(?=.*(?:=|<-|[:{)]\\s*$)|\\s*\\(| +\\S)`, "u");
    for (let at = end; at > 0 && (at = text.lastIndexOf(use.text, at - 1)) >= 0;) {
      const start = text.lastIndexOf("\n", at) + 1;
      const line = text.slice(start, start + LONGEST_DEFINITION).split("\n", 1)[0];
      at = start;
      if (!word.test(line)) continue;
      const found = define(use, scope, start);
      const where = found && reach(text, start, indentOf(line));
      if (found && where !== "foreign") return where === "open" ? found.binding : undefined;
    }
    return undefined;
  }

  return (use, scope) => {
    if (!known.has(use.text)) known.set(use.text, search(use, scope));
    return known.get(use.text);
  };
}
