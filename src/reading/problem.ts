import { NadirError } from "../error";
import { print } from "../expression/print";
import { call, type Expr, substitute, variable as variableNamed } from "../expression/tree";
import type { Reading, Source } from "../types/reading";
import { type Clauses, clausesInComment, clausesStart, readClauses } from "./clauses";
import { type Head, readHead, sidesOf } from "./heads";
import { lex } from "./lexer";
import { builtin, builtinConstant } from "./library";
import { type Notation, notationOf, PLAIN } from "./notations";
import { parse } from "./parser";
import { Scope } from "./scope";
import { refuse, type Token } from "./tokens";
import { splitWords } from "./words";

export type Problem = Omit<Reading, "evaluate"> & { tree: Expr };

const COMMENT_MARK = /^\s*(?:#+|\/\/+|%+|!|\/?\*+(?=\s))/;
const INTERVAL_WORDS = /\b(?:on|in)\s*[[(]|,\s*\[[^\]]*\]\s*$/;

/** Mathematics in a comment, or followed by an interval as no language writes one, is plain notation in any file. */
function tokensOf({ text, language }: Source): { tokens: Token[]; notation: Notation } {
  const notation = notationOf(language);
  const tokens = lex(text, notation);
  const code = text.slice(0, tokens.find(({ kind }) => kind === "comment")?.start);
  const isComment = tokens.length === 1 && tokens[0].kind === "comment";
  if (!notation.mathematical && !isComment && !(code.length < 2000 && INTERVAL_WORDS.test(code))) return { tokens, notation };
  const unmarked = text.replace(COMMENT_MARK, (mark) => " ".repeat(mark.length));
  return { tokens: lex(unmarked, { ...PLAIN, lineComment: "#" }), notation: PLAIN };
}

/** Names such as `e` and `gamma` would be taken for the built-in ones when the shown form is read again. */
function unmistakable(name: string): string {
  return builtin(name, PLAIN) || builtinConstant(name, true) ? `${name}_` : name;
}

function theVariable(scope: Scope, declared: string[], formula: Token[]): string {
  const free = [...scope.free.keys()];
  const names = [...new Set([...declared, ...free])];
  const last = formula[formula.length - 1];
  if (names.length === 0) refuse("no-variable", "The formula has no variable, so there is nothing to search for.", formula[0], last);
  if (names.length === 1) return names[0];
  const culprit = scope.free.get(names[1]) ?? last;
  const range: [number, number] = [culprit.start, culprit.end];
  if (declared.length === 1) {
    throw new NadirError("unknown-name", `“${names[1]}” has no value. The variable is ${names[0]}.`, { range, names: names.slice(1) });
  }
  const listed = names.slice(0, 4).map((name) => `“${name}”`).join(", ");
  throw new NadirError("several-variables", `The formula has more than one variable: ${listed}. Give all but one a value.`, { range, names });
}

function treeOf(sides: Token[][], scope: Scope, head: Head, equation: boolean): Expr {
  const [left, right] = sides.map((side) => parse(side, scope));
  if (!right) return left;
  if (equation && sides.length === 2) return call("subtract", left, right);
  if (head.name && !equation) return left;
  return refuse("syntax", "This is an equation, not a function. Use Find Root to solve it.", sides[0][0], sides[1].at(-1));
}

export function readProblem(source: Source, { equation = false } = {}): Problem {
  const { tokens: all, notation } = tokensOf(source);
  const tokens = all.filter(({ kind }) => kind !== "comment");
  while (/^[.;,?]$/.test(tokens.at(-1)?.text ?? "")) tokens.pop();
  if (tokens.length === 0) throw new NadirError("empty", "There is nothing to read. Select a function, such as x^2 - 2x on [0, 3].");

  let head = readHead(tokens, notation, (name) => builtin(name, notation) !== undefined);
  const clausesAt = notation.mathematical ? clausesStart(head.body) : head.body.length;
  const clauseTokens = head.body.slice(clausesAt);
  let formula = head.body.slice(0, clausesAt);
  // In `x = cos(x)` the name on the left is the unknown, not the function's own.
  if (equation && !head.parameters && splitWords(formula, [], undefined).some(({ text }) => text === head.name)) {
    formula = tokens.slice(0, tokens.length - clauseTokens.length);
    head = { body: tokens };
  }
  const last = all[all.length - 1];
  const comment = last.kind === "comment" ? lex(last.text, PLAIN) : [];
  const written: Clauses = readClauses(clauseTokens, source.constants);
  const { variable: bounded, ...clauses } = written.interval ? written : { ...clausesInComment(comment, source.constants), ...written };

  const constants = Object.keys(source.constants ?? {});
  const parameters = head.parameters?.map(({ text }) => text).filter((name) => !constants.includes(name));
  const declared = parameters?.length ? parameters : [source.variable ?? bounded?.text ?? []].flat();
  if (notation.mathematical) formula = splitWords(formula, [...declared, ...constants], declared[0]);
  const sides = sidesOf(formula);
  if (sides.length === 0 || sides.some((side) => side.length === 0)) {
    refuse("syntax", "A formula is missing beside “=”.", tokens[0], tokens.at(-1));
  }
  const scope = new Scope(notation, source.constants, declared);
  const read = treeOf(sides, scope, head, equation);
  if (read.kind === "call" && read.name === "and") {
    refuse("ambiguous", "This reads as one long comparison. Put a comma between the formula and its interval.", formula[0], formula.at(-1));
  }
  const name = theVariable(scope, declared, formula);
  if (bounded && bounded.text !== name) refuse("syntax", `The interval is for ${bounded.text}, but the variable is ${name}.`, bounded);
  if (/^\p{L}\d$/u.test(name) && declared.length === 0) {
    scope.warn("ambiguous", `${name} was taken as the variable's name. If a power is meant, write ${name[0]}^${name[1]}.`);
  }
  const variable = unmistakable(name);
  const tree = variable === name ? read : substitute(read, new Map([[name, variableNamed(variable)]]));
  const expression = print(tree, "values");
  return {
    ...clauses, name: head.name, goal: head.goal, variable, tree, expression,
    formula: scope.used.size > 0 ? print(tree, "names") : expression,
    constants: Object.fromEntries(scope.used),
    warnings: scope.warnings,
  };
}
