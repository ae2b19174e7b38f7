// The function that a selection of code stands for.
import { constantValue } from "../expression/evaluate";
import type { Expr } from "../expression/tree";
import type { Goal, Interval, Source } from "../types/reading";
import { statementsOf, withBraces } from "./blocks";
import { type Definition, definitionOf } from "./definitions";
import { lookUpIn } from "./document";
import { apply, listOf, run } from "./interpreter";
import { lex } from "./lexer";
import type { Notation } from "./notations";
import { parse } from "./parser";
import { Scope } from "./scope";
import { matches, outerPlaces, refuse, splitAt, type Token } from "./tokens";

export interface Formula {
  tree: Expr;
  scope: Scope;
  /** The variables that the text declares. */
  declared: string[];
  name?: string;
  goal?: Goal;
  interval?: Interval;
}

const MINIMIZERS = /^(minimize_scalar|fminbound|fminbnd|optimi[sz]e)$/;

/** The first call of a minimizer, or of anything that is handed a function, with its arguments. */
function solverCall(tokens: Token[], notation: Notation): { callee: Token; args: Token[][] } | undefined {
  const places = outerPlaces(tokens);
  for (const [k, at] of places.entries()) {
    const args = matches(tokens, at, "@", "(") ? splitAt(tokens.slice(at + 2, places[k + 2]), [","]) : [];
    const takesFunction = args.length > 0 && (tokens[at].text === "inline" || (args.length > 1 && definitionOf(args[0], notation)));
    if (takesFunction || (args.length > 0 && MINIMIZERS.test(tokens[at].text))) return { callee: tokens[at], args };
  }
  return undefined;
}

/** MATLAB's functions in quotes. */
function quoted({ text, start }: Token, notation: Notation): Token[] {
  return lex(text.slice(1, -1), notation).map((token) => ({ ...token, start: start + 1 + token.start, end: start + 1 + token.end }));
}

function fromDefinition(definition: Definition, scope: Scope, site: Token): Formula {
  const declared = definition.parameters.filter(({ fallback }, k) => k === 0 || !fallback).map(({ name }) => name.text);
  const parameters = definition.parameters.map((one, k) => (k === 0 ? { name: one.name } : one));
  const tree = apply({ ...definition, parameters }, [], scope, site);
  return { tree, scope, name: definition.name, declared: declared.filter((name) => scope.free.has(name)) };
}

function fromCall({ callee, args }: { callee: Token; args: Token[][] }, earlier: Token[][], scope: Scope): Formula {
  const { notation } = scope;
  const [objective, ...rest] = args;
  const named = new Map(rest.filter((arg) => matches(arg, 0, "@", "=")).map((arg) => [arg[0].text, arg.slice(2)]));
  const positional = rest.filter((arg) => !matches(arg, 0, "@", "="));
  if (named.has("args") || objective.length === 0) refuse("unsupported", "This call's arguments cannot be read. Select the function itself.", callee);
  const name = objective.length <= 2 ? objective[objective.length - 1] : undefined;
  const definition = definitionOf(objective, notation) ?? earlier.map((one) => definitionOf(one, notation)).findLast((one) => one?.name === name?.text);
  const helper = definition || name?.kind !== "name" ? undefined : scope.binding(name);
  let formula: Formula;
  if (definition) {
    const parameters = definition.parameters.map((one) => ({ ...one, fallback: named.get(one.name.text) ?? one.fallback }));
    formula = fromDefinition({ ...definition, parameters }, scope, callee);
  } else if (name && typeof helper === "function" && [...named.keys()].every((key) => /^(bounds|method|interval|lower|upper|tol|maximum)$/.test(key))) {
    formula = { tree: helper([], name), scope, declared: [] };
  } else if (name?.kind === "string" && name.text.length > 2) formula = { tree: run([quoted(name, notation)], scope) ?? scope.value(name), scope, declared: [] };
  else return refuse("unknown-name", "The function that this call minimizes was not found.", objective[0], objective.at(-1));

  const isKnown = MINIMIZERS.test(callee.text) && callee.text !== "minimize_scalar";
  const pair = named.get("bounds") ?? named.get("interval") ?? (callee.text === "minimize_scalar" ? undefined : positional[0]);
  const loose = named.has("lower") ? [named.get("lower") ?? [], named.get("upper") ?? []] : isKnown ? positional.slice(0, 2) : [];
  const ends = ((pair && listOf(pair)) ?? loose).map((end) =>
    (end.length > 0 ? constantValue((scope.tentatively(callee, () => parse(end, scope)) as Expr | undefined) ?? { kind: "number", value: NaN }) : NaN));
  const interval: Interval | undefined = ends.length === 2 && !ends.some(Number.isNaN) ? [ends[0], ends[1]] : undefined;
  return { ...formula, interval, goal: /^T(RUE)?$/.test(named.get("maximum")?.[0]?.text ?? "") ? "max" : undefined };
}

export function readCode(tokens: Token[], notation: Notation, source: Source): Formula {
  const declared = source.variable === undefined ? [] : [source.variable];
  const scope = new Scope(notation, source.constants, declared, source.context ? lookUpIn(source.context) : undefined);
  const prompt = tokens.findIndex(({ text }) => text !== ">");
  const statements = statementsOf(withBraces(tokens.slice(prompt), notation));
  const last = statements.at(-1) ?? refuse("empty", "There is no formula here.", tokens[0]);
  const earlier = statements.slice(0, -1);
  const definition = definitionOf(last, notation);
  const solver = definition ? undefined : solverCall(last, notation);
  if (!definition && !solver) {
    const tree = run(statements, scope) ?? refuse("unsupported", "This code has no value that can be read.", last[0]);
    return { tree, scope, declared };
  }
  run(earlier, scope);
  return solver ? fromCall(solver, earlier, scope) : fromDefinition(definition as Definition, scope, last[0]);
}
