import { NadirError } from "../error";
import { print } from "../expression/print";
import { call, type Expr, substitute, variable as variableNamed } from "../expression/tree";
import type { Reading, Source } from "../types/reading";
import { type Clauses, clausesInComment, clausesStart, readClauses } from "./clauses";
import { type Formula, readCode } from "./code";
import { type Head, readHead } from "./heads";
import { lex } from "./lexer";
import { unmistakable } from "./library";
import { type Notation, notationOf, PLAIN } from "./notations";
import { parse } from "./parser";
import { Scope } from "./scope";
import { checkBrackets, refuse, splitAt, type Token } from "./tokens";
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

function readMathematics(tokens: Token[], source: Source, equation: boolean): Formula & Clauses {
  let head = readHead(tokens);
  const clausesAt = clausesStart(head.body);
  const clauseTokens = head.body.slice(clausesAt);
  let formula = head.body.slice(0, clausesAt);
  // In `x = cos(x)` the name on the left is the unknown, not the function's own.
  if (equation && !head.parameters && splitWords(formula, [], undefined).some(({ text }) => text === head.name)) {
    formula = tokens.slice(0, tokens.length - clauseTokens.length);
    head = { body: tokens };
  }
  const clauses = readClauses(clauseTokens, source.constants);
  const constants = Object.keys(source.constants ?? {});
  const parameters = head.parameters?.map(({ text }) => text).filter((name) => !constants.includes(name));
  const declared = parameters?.length ? parameters : [source.variable ?? clauses.variable?.text ?? []].flat();
  const sides = splitAt(splitWords(formula, [...declared, ...constants], declared[0]), ["="]);
  if (sides.some((side) => side.length === 0)) refuse("syntax", "A formula is missing beside “=”.", tokens[0], tokens.at(-1));
  const scope = new Scope(PLAIN, source.constants, declared);
  const tree = treeOf(sides, scope, head, equation);
  if (tree.kind === "call" && tree.name === "and") {
    refuse("ambiguous", "This reads as one long comparison. Put a comma between the formula and its interval.", formula[0], formula.at(-1));
  }
  const [name] = scope.free.keys();
  if (/^\p{L}\d$/u.test(name ?? "") && declared.length === 0) {
    scope.warn("ambiguous", `${name} was taken as the variable's name. If a power is meant, write ${name[0]}^${name[1]}.`);
  }
  return { ...clauses, tree, scope, declared, name: head.name, goal: head.goal };
}

export function readProblem(source: Source, { equation = false } = {}): Problem {
  const { tokens: all, notation } = tokensOf(source);
  const tokens = all.filter(({ kind }) => kind !== "comment");
  while (/^[.;,?]$/.test(tokens.at(-1)?.text ?? "")) tokens.pop();
  if (tokens.length === 0) throw new NadirError("empty", "There is nothing to read. Select a function, such as x^2 - 2x on [0, 3].");
  checkBrackets(tokens);

  const formula: Formula & Clauses = notation.mathematical ? readMathematics(tokens, source, equation) : readCode(tokens, notation, source);
  const { tree: read, scope, declared, variable: bounded, ...written } = formula;
  const last = all[all.length - 1];
  const commented = last.kind === "comment" && !written.interval ? clausesInComment(lex(last.text, PLAIN), source.constants) : {};
  const name = theVariable(scope, declared, tokens);
  if (bounded && bounded.text !== name) refuse("syntax", `The interval is for ${bounded.text}, but the variable is ${name}.`, bounded);
  const variable = unmistakable(name);
  const tree = variable === name ? read : substitute(read, new Map([[name, variableNamed(variable)]]));
  const expression = print(tree, "values");
  const keepsNames = scope.used.size > 0 && !scope.used.has(variable);
  return {
    ...written, ...commented, variable, tree, expression,
    formula: keepsNames ? print(tree, "names") : expression,
    constants: keepsNames ? Object.fromEntries(scope.used) : {},
    warnings: scope.warnings,
  };
}
