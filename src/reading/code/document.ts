// Constants and helper functions from the document above the selection.
import { NadirError } from "../../error";
import type { Source } from "../../types/reading";
import { LIBRARIES, libraryName, memberConstant } from "../library";
import type { Notation } from "../notations";
import { libraryRoutine } from "../parser";
import { attempt, type Binding, isMacro, type Lookup, type Scope } from "../scope";
import { findOuter, matches, type Token } from "../tokens";
import { isRoutine, isScalar, namesIn, UNKNOWN, type Value } from "../values";
import { assignmentOf, CONTROL } from "./assignments";
import { definitionOf } from "./definitions";
import { define, run } from "./interpreter";
import { indentOf, isQuoted, reach } from "./reach";
import { membersOf } from "./records";
import { lineEndAt, lineStartAt, statementsAt } from "./statements";

/** Stands where the selection does, so that the blocks around it are seen to be open. */
const SELECTION = "selection_";

function withSelection({ context: above = "", text }: Source, notation: Notation): string {
  const isInLine = /(^|[=(,:{>]|return)\s*$/.test(above.slice(lineStartAt(above, above.length)));
  const lastLine = above.slice(lineStartAt(above, above.trimEnd().length)).trimEnd();
  // Only in Python does the selection's own indentation end a block.
  const isInside = notation.blocks !== "indentation" || (/^return\b/.test(text) && !/[ \t]$/.test(above));
  const indent = isInside ? indentOf(lastLine) + 1 : indentOf(text.replace(/^\ufeff/, ""));
  return `${above}${isInLine ? "" : "\n"}${" ".repeat(indent)}${SELECTION}`;
}

/** Whether a value rests only on constants, and on names that the code itself makes variables. */
function isSettled(value: Value, scope: Scope): boolean {
  if (Array.isArray(value)) return value.every((item) => isSettled(item, scope));
  if (!isScalar(value)) return true;
  const variables = namesIn(value, "variable");
  return variables.length === 0
    ? !(value.kind === "number" && Number.isNaN(value.value))
    : variables.every((name) => scope.symbols.has(name));
}

/** Whether a statement that is no plain assignment may still change a name. */
function mayChange(statement: Token[], name: string): boolean {
  const isLoop = /^(for|do)$/.test(statement[0].text);
  const inHead = isLoop ? findOuter(statement, ["{"]) : 0;
  return statement.some(({ text }, at) => {
    if (text !== name || statement[at - 1]?.text === ".") return false;
    if (at < inHead && /^(in|of|:?=|,)$/.test(statement[at + 1].text)) return true;
    const isMutated =
      matches(statement, at + 1, ".", "@name", "(") &&
      /^(append|extend|insert|pop|push|remove|sort|reverse)$/.test(statement[at + 2].text);
    const isStored =
      CONTROL.test(statement[0].text) &&
      /^([{;)]|else)$/.test(statement[at - 1].text) &&
      (matches(statement, at + 1, "=") || matches(statement, at + 2, "="));
    return isMutated || isStored || /^(&|as)$/.test(statement[at - 1]?.text) || /^(read|cin)$/.test(statement[0].text);
  });
}

/** What `from numpy import a as b` makes of a name, where that differs from the bare name's meaning. */
function importedAs(statement: Token[], use: Token): Token | undefined {
  if (statement[0].text !== "from" || !LIBRARIES.test(statement[1]?.text)) return undefined;
  const at = statement.findLastIndex(({ text }, k) => text === use.text && statement[k + 1]?.text !== "as" && k > 2);
  const name =
    statement[at - 1]?.text === "as"
      ? statement[at - 2].text
      : at > 0 && /^(e|tau|sinc)$/.test(use.text)
        ? use.text
        : undefined;
  return name === undefined ? undefined : { ...use, text: libraryName(statement[1].text, name) };
}

class Document {
  private readonly caseless: string | undefined;

  constructor(
    private readonly text: string,
    private readonly notation: Notation,
  ) {
    this.caseless = notation.caseless ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : undefined;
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

  private search(use: Token, scope: Scope, end: number): Binding | undefined {
    const { text, notation } = this;
    const searched = this.caseless ?? text;
    // A member is set under its whole name, or with the rest of its record.
    const word = use.text.startsWith("self.") || use.text.startsWith("this.") ? use.text : use.text.split(".")[0];
    const isPart = (at: number): boolean => /[\p{L}\d_]/u.test(text[at] ?? "");
    for (let at = end; at > 0 && (at = searched.lastIndexOf(word, at - 1)) >= 0;) {
      if (isPart(at - 1) || text[at - 1] === "." || (isPart(at + word.length) && !notation.callBracket)) continue;
      const start = lineStartAt(text, at);
      const isPromising = mayDefine(searched.slice(start, at), searched.slice(at + word.length, lineEndAt(text, at)));
      if (!isPromising) continue;
      at = start;
      const found = this.definitionAt(start, use, scope);
      if (!found || isQuoted(text, start, notation)) continue;
      const where = word.includes(".") ? "open" : reach(text, start, notation);
      if (where !== "foreign") return (where === "open" && found()) || UNKNOWN;
    }
    return undefined;
  }

  /** Whether the line at `start` settles a name, and if so how to get its value. */
  private definitionAt(start: number, use: Token, scope: Scope): (() => Binding | undefined) | undefined {
    const { notation } = this;
    // What goes wrong in a definition is shown at the name that uses it.
    const statements = statementsAt(this.text, start, notation).map((tokens) =>
      tokens.map((token) => ({ ...token, start: use.start, end: use.end })),
    );
    const before = (): Scope => scope.child(new Map(), this.above(start), notation);
    for (const [k, statement] of [...statements.entries()].reverse()) {
      const definition = definitionOf(statement, notation);
      const holdsSelection = statement.some(({ text }) => text === SELECTION);
      if (holdsSelection && definition?.parameters.some(({ name }) => name.text === use.text))
        return () => this.parameter(use, definition.parameters, before());
      if (definition?.name === use.text && !holdsSelection) {
        return () =>
          define(
            definition,
            notation.captures ? before() : scope.child(new Map(), this.above(this.text.length), notation),
          );
      }
      const assigns =
        !definition &&
        assignmentOf(statement, notation)?.find(({ targets, value }) =>
          targets.some(
            ({ text }) =>
              text === use.text || (use.text.startsWith(`${text}.`) && (notation.name !== "R" || membersOf(value))),
          ),
        );
      const declares =
        /^(syms|@|#)$/.test(statement[0].text) &&
        (statement[0].text === "#" ? statement.slice(2, 3) : statement).some(({ text }) => text === use.text);
      if (assigns && holdsSelection) continue;
      if (assigns || declares) return () => this.valueAfter(statements.slice(0, k + 1), use, before());
      const imported = importedAs(statement, use);
      if (imported) return () => memberConstant(imported.text) ?? libraryRoutine(imported, scope);
      if (!definition && mayChange(statement, use.text)) return () => undefined;
    }
    return undefined;
  }

  /** A parameter of the function around the selection has its default, or is a variable. */
  private parameter(use: Token, parameters: { name: Token; fallback?: Token[] }[], scope: Scope): Binding | undefined {
    const { fallback } = parameters.slice(1).find(({ name }) => name.text === use.text) ?? {};
    if (!fallback) return void scope.symbols.add(use.text);
    const value = attempt(() => run([fallback], scope));
    return value instanceof NadirError ? undefined : value;
  }

  private valueAfter(statements: Token[][], use: Token, scope: Scope): Binding | undefined {
    attempt(() => run(statements, scope, false));
    const value = scope.locals.get(use.text);
    if (!value || value instanceof NadirError) return undefined;
    return isMacro(value) || isRoutine(value) || isSettled(value, scope) ? value : undefined;
  }
}

/** A quick test of the text on either side of a name, which spares most lines from being parsed. */
function mayDefine(before: string, after: string): boolean {
  if (
    /^\s*(from|def|function|fn|func|syms|#\s*define|for|do|read|@\w+)\b|(&|\bas |>>|->|\+\+|--)\s*$/.test(before) ||
    /^\s*(\+\+|--|\.\w+\()/.test(after)
  )
    return true;
  const isStored = /^[^=]*(?<![<>!])=(?!=)|<-/.test(after) && (!before.includes("=") || /[,;({]\s*$/.test(before));
  return (
    isStored ||
    (!before.includes("=") &&
      /\{|\)\s*$|^\s*[,;]/.test(after) &&
      /^\s*[\w:<>*]+\s+[\w*]/.test(`${before}x`) &&
      !/^\s*return\b/.test(before)) ||
    /\b(function|double|float)\b/.test(before) ||
    /=>|->/.test(after)
  );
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
