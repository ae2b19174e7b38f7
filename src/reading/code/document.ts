// Constants and helper functions from the document above the selection.
import { NadirError } from "../../error";
import type { Source } from "../../types/reading";
import { memberConstant } from "../library";
import type { Notation } from "../notations";
import { libraryRoutine } from "../parser";
import { attempt, type Binding, isMacro, type Lookup, type Scope } from "../scope";
import type { Token } from "../tokens";
import { isRoutine, isScalar, namesIn, UNKNOWN, type Value } from "../values";
import { assignmentOf } from "./assignments";
import { definitionOf, type Parameter } from "./definitions";
import { define, run } from "./interpreter";
import { declaredType, importedAs, mayBind, mayChange, mayShadow } from "./mentions";
import { indentOf, isQuoted, reach } from "./reach";
import { membersOf } from "./records";
import { lineEndAt, lineStartAt, statementsAt } from "./statements";
import { assign } from "./storing";

/** Stands where the selection does, so that the blocks around it are seen to be open. */
const SELECTION = "selection_";
/** How much of a line on each side of a name is looked at, and how far above a declaration may stand. */
const [SIDE, DECLARATIONS] = [300, 20_000];
/** After parsing this many characters for one name, the search gives up, and the name is asked for. */
const PATIENCE = 400_000;

function withSelection({ context: above = "", text }: Source, notation: Notation): string {
  const isInLine = /(^|[=(,:{>]|return)$/.test(above.slice(lineStartAt(above, above.length)).trimEnd().slice(-7));
  const lastLine = above.slice(lineStartAt(above, above.trimEnd().length)).trimEnd();
  // Only in Python does the selection's own indentation end a block.
  const isInside = notation.blocks !== "indentation" || (/^return\b/.test(text) && !/[ \t]/.test(above.slice(-1)));
  const indent = isInside ? indentOf(lastLine) + 1 : indentOf(text.replace(/^\ufeff/, ""));
  return `${above}${isInLine ? "" : "\n"}${" ".repeat(indent)}${SELECTION}`;
}

/** The value, if it rests only on constants and on names that the code itself makes variables. */
function settled(value: Binding | undefined, scope: Scope): Binding {
  const isSettled = (one: Value): boolean => {
    if (!isScalar(one)) return !Array.isArray(one) || one.every(isSettled);
    return (
      !(one.kind === "number" && Number.isNaN(one.value)) &&
      namesIn(one, "variable").every((name) => scope.symbols.has(name))
    );
  };
  return value && !(value instanceof NadirError) && (isMacro(value) || isRoutine(value) || isSettled(value))
    ? value
    : UNKNOWN;
}

/** A parameter of the function around the selection has its default, or is a variable. */
function parameterValue(name: string, parameters: Parameter[], scope: Scope): Binding {
  const { fallback } = parameters.slice(1).find((one) => one.name.text === name) ?? {};
  if (!fallback) scope.symbols.add(name);
  return fallback
    ? settled(
        attempt(() => run([fallback], scope)),
        scope,
      )
    : UNKNOWN;
}

class Document {
  /** The text in which names are looked for. */
  private readonly searched: string;

  constructor(
    private readonly text: string,
    private readonly notation: Notation,
  ) {
    this.searched = notation.caseless ? text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase()) : text;
  }

  /** Finds the last definition of a name above `end`. One that cannot be read hides the earlier ones. */
  above(end: number): Lookup {
    const known = new Map<string, Binding | undefined>();
    return (use, scope) => {
      if (!known.has(use.text))
        known.set(
          use.text,
          scope.inside(use, () => this.search(use, scope, end)),
        );
      return known.get(use.text);
    };
  }

  /** The places above `end` at which a word may be given a value, one for each line, nearest first. */
  private *mentions(word: string, end: number): Generator<{ start: number; before: string; after: string }> {
    const { searched } = this;
    const isPart = (at: number): boolean => /[\p{L}\d_]/u.test(searched.charAt(at));
    for (let at = end; at > 0 && (at = searched.lastIndexOf(word, at - 1)) >= 0;) {
      if (isPart(at - 1) || searched[at - 1] === "." || (isPart(at + word.length) && !this.notation.callBracket))
        continue;
      const [left, right] = [searched.slice(Math.max(at - SIDE, 0), at), searched.slice(at + word.length, at + SIDE)];
      const [before, after] = [left.slice(left.lastIndexOf("\n") + 1), right.slice(0, lineEndAt(right, 0))];
      if (mayBind(before, after)) yield { start: (at = lineStartAt(searched, at)), before, after };
    }
  }

  private search(use: Token, scope: Scope, end: number): Binding | undefined {
    const { text, notation } = this;
    // A member is set under its whole name, or with the rest of its record.
    const word = /^(self|this)\./.test(use.text) ? use.text : use.text.split(".")[0];
    const declaresLocals = notation.blocks === undefined || notation.name === "Go";
    let isSetElsewhere = false;
    let parsed = 0;
    for (const { start, before, after } of this.mentions(word, end)) {
      const where = word.includes(".") ? "open" : reach(text, start, notation);
      if (where === "foreign") {
        // Another function may set a name that is not its own, and may have been called.
        if (/\b(global|nonlocal)\b/.test(before) || /^\s*<<-/.test(after)) return UNKNOWN;
        if (declaresLocals) isSetElsewhere = before.trim() === "" && /^\s*[-+*/]?=(?!=)/.test(after);
        continue;
      }
      const statements = statementsAt(text, start, notation);
      if (!statements || (parsed += statements.at(-1)?.at(-1)?.end ?? 0) > PATIENCE) return UNKNOWN;
      const found = this.definitionIn(statements, start, use, scope);
      if (found && !isQuoted(text, start, notation)) return where === "open" && !isSetElsewhere ? found() : UNKNOWN;
    }
    return undefined;
  }

  /** Whether the statements of the line at `start` settle a name, and if so how to get its value. */
  private definitionIn(written: Token[][], start: number, use: Token, scope: Scope): (() => Binding) | undefined {
    const { notation } = this;
    const name = use.text;
    const lineLength = lineEndAt(this.text, start) - start;
    // What goes wrong in a definition is shown at the name that uses it.
    const statements = written.map((tokens) => tokens.map((token) => ({ ...token, start: use.start, end: use.end })));
    const upTo = (end: number): Scope => scope.child(new Map(), this.above(end), notation);
    for (const [k, statement] of [...statements.entries()].reverse()) {
      const definition = definitionOf(statement, notation);
      const assignments = definition ? undefined : assignmentOf(statement, notation);
      const assignment = assignments?.findLast(({ targets, value }) =>
        targets.some(
          ({ text }) => text === name || (name.startsWith(`${text}.`) && (notation.name !== "R" || membersOf(value))),
        ),
      );
      if (statement.some(({ text }) => text === SELECTION)) {
        if (definition?.parameters.some((one) => one.name.text === name))
          return () => parameterValue(name, definition.parameters, upTo(start));
        const head = written[k].filter((token) => token.start < lineLength);
        if (definition?.name !== name && !assignment && (mayShadow(head, name) || mayChange(statement, name)))
          return () => UNKNOWN;
        continue;
      }
      if (definition?.name === name) return () => define(definition, upTo(this.text.length), upTo(start));
      const [first] = statement;
      const declares = /^(syms|@)$/.test(first.text)
        ? statement.some(({ text }) => text === name)
        : first.text === "#" && statement[2]?.text === name;
      if (assignment || declares) {
        return () => {
          const inner = upTo(start);
          const isUntyped = assignment?.type.length === 0 && !assignment.index && notation.integers;
          const type = isUntyped
            ? declaredType(this.text.slice(Math.max(start - DECLARATIONS, 0), start + lineLength), name, notation)
            : [];
          attempt(() => run(statements.slice(0, type.length > 0 ? k : k + 1), inner, false));
          if (assignment && type.length > 0) attempt(() => assign({ ...assignment, type }, inner));
          return settled(inner.locals.get(name), inner);
        };
      }
      const imported = importedAs(statement, name, notation);
      if (imported)
        return () => memberConstant(imported) ?? libraryRoutine({ ...use, text: imported }, scope) ?? UNKNOWN;
      if (!definition && mayChange(statement, name)) return () => UNKNOWN;
    }
    return undefined;
  }
}

export function lookUpIn(source: Source, notation: Notation): Lookup {
  let lookUp: Lookup | undefined;
  return (use, scope) => {
    if (!lookUp) {
      const text = withSelection(source, notation);
      lookUp = new Document(text, notation).above(text.length);
    }
    return lookUp(use, scope);
  };
}
