// Runs statements on symbols, which leaves a function's value as one tree.
import { NadirError } from "../../error";
import { constantValue } from "../../expression/evaluate";
import { call, type Expr, number } from "../../expression/tree";
import { choice } from "../operators";
import { anyOf } from "../patterns";
import { attempt, type Binding, isMacro, type Scope } from "../scope";
import { findOuter, implied, inside, matches, refuse, splitAt, type Token } from "../tokens";
import {
  asInteger,
  asReal,
  broadcast,
  isInteger,
  isScalar,
  namesIn,
  type Routine,
  scalar,
  UNDEFINED,
  UNSET,
  type Value,
} from "../values";
import { assignmentOf } from "./assignments";
import { asChain, statementsOf, withBraces } from "./blocks";
import { type Definition, definitionOf } from "./definitions";
import { headAndBody, passes } from "./loops";
import { evaluate } from "./parser";
import { assign, objectMacro } from "./storing";

/** How statements return: with `value`, always or only where `when` holds. */
interface Exit {
  when?: Expr;
  value: Value;
}

/** The locals under which the last statement's value, and the name of the function's result, are kept. */
const [LAST, RESULT] = ["(last)", "(result)"];

const FAILS = /^(raise|throw|error|stop|panic)$/;
const UNREADABLE = /^(switch|select|try|match|break|continue|goto|loop|repeat|call|with|yield|exit|cycle)$/;
const DIRECTIVES = anyOf(`
  import from using use package library require global nonlocal implicit contains external intrinsic module
  program pass assert clear clc close format hold grid figure axis narginchk stopifnot Clear ClearAll`);
const OUTPUT = anyOf(`
  f?print(f|ln)? Print disp display cat write console System Console fmt std cout plt ax f?plot lines [xy]label
  title legend show`);

/** Whether a statement has no bearing on any value. */
export function isAside(tokens: Token[]): boolean {
  const [{ text }, second] = tokens;
  if (text === "std" || text === "System")
    return tokens.slice(0, 4).some((token) => /^(cout|out|Console)$/.test(token.text));
  if (second?.kind === "symbol" && !/^[(.![<]$/.test(second.text))
    return /^(print|write)$/.test(text) && second.text === "*" && tokens[2]?.text === ",";
  return (
    DIRECTIVES.test(text) ||
    (OUTPUT.test(text) && second !== undefined) ||
    (matches(tokens, 0, "(", "void", ")") && tokens.length <= 6)
  );
}

function chosen(test: Expr, then: Value, otherwise: Value, site: Token): Value {
  return then === otherwise ? then : broadcast([test, then, otherwise], site, ([when, a, b]) => choice(when, a, b));
}

function followedBy(first: Exit | undefined, second: Exit | undefined, site: Token): Exit | undefined {
  if (!first?.when || !second) return first ?? second;
  return {
    when: second.when && call("or", first.when, second.when),
    value: chosen(first.when, first.value, second.value, site),
  };
}

function forced(binding: Binding | undefined): Value | undefined {
  if (binding instanceof NadirError) throw binding;
  return isMacro(binding) ? undefined : binding;
}

/** Gives each name that the branches left different a value that depends on the test. */
function merge(test: Expr, branches: Scope[], scope: Scope, site: Token): void {
  for (const name of new Set(branches.flatMap(({ locals }) => [...locals.keys()]))) {
    const [a, b] = branches.map(({ locals }) => locals.get(name));
    const unset = (): Value =>
      name !== LAST && (scope.free.has(name) || scope.binding({ ...site, text: name }))
        ? scope.value({ ...site, text: name })
        : UNDEFINED;
    scope.locals.set(
      name,
      a && a === b ? a : attempt(() => chosen(test, forced(a) ?? unset(), forced(b) ?? unset(), site)),
    );
  }
}

function branch(tokens: Token[], scope: Scope): Exit | undefined {
  const [site] = tokens;
  const other = findOuter(tokens, ["else", "elif", "elseif"], 1);
  const [head, then] = headAndBody(other < 0 ? tokens : tokens.slice(0, other), scope);
  if (then[0]?.text === "if" && other >= 0)
    refuse("unsupported", "Put braces around the inner “if”, to show where “else” belongs.", then[0]);
  const otherwise = other < 0 ? [] : tokens.slice(tokens[other].text === "else" ? other + 1 : other);
  const [condition, setup] = splitAt(head, [";"]).reverse();
  if (setup?.length && assignmentOf(setup, scope.notation)?.some(({ targets }) => scope.locals.has(targets[0].text)))
    refuse("unsupported", "This “if” hides a name.", site);
  if (setup?.length) execute(setup, scope);
  const test = scalar(evaluate(condition, site, scope), site);
  if (namesIn(test, "variable").length + namesIn(test, "parameter").length === 0)
    return block(constantValue(test) ? then : otherwise, site, scope);

  const scopes = [scope.child(), scope.child()];
  const [a, b] = [then, otherwise].map((body, k) => block(body, site, scopes[k]));
  const goingOn = scopes.filter((_scope, k) => ![a, b][k] || [a, b][k]?.when);
  if (goingOn.length === 2) merge(test, scopes, scope, site);
  else for (const [name, value] of goingOn[0]?.locals ?? []) scope.locals.set(name, value);
  if (a && b)
    return {
      when: a.when || b.when ? call("if", test, a.when ?? number(1), b.when ?? number(1)) : undefined,
      value: chosen(test, a.value, b.value, site),
    };
  const [only, taken] = [a ?? b, a ? test : call("not", test)];
  return only && { when: only.when ? call("and", taken, only.when) : taken, value: only.value };
}

function loop(tokens: Token[], scope: Scope): Exit | undefined {
  const [site] = tokens;
  const [head, body] = headAndBody(tokens, scope);
  let exit: Exit | undefined;
  scope.unrolling(() => {
    const passing = passes(site, head, scope, (statement) => execute(statement, scope));
    while ((!exit || exit.when) && !passing.next().done) exit = followedBy(exit, block(body, site, scope), site);
  });
  return exit;
}

/** What a function gives that ends without a value to return. */
function result(scope: Scope): Value | undefined {
  const name = scope.locals.get(RESULT) as Expr | undefined;
  const value = name?.kind === "variable" ? forced(scope.locals.get(name.name)) : undefined;
  return value === UNSET.real ? undefined : value;
}

/** `frozen` has the values that names had when the definition ran, and `scope` those that they have at a call. */
export function define(definition: Definition, scope: Scope, frozen?: Scope): Binding {
  const { macro, parameters, body } = definition;
  return macro
    ? { kind: "macro", parameters: parameters.map(({ name }) => name.text), body }
    : routineOf(definition, scope, frozen);
}

function execute(tokens: Token[], scope: Scope): Exit | undefined {
  const [first] = tokens;
  const { notation, locals } = scope;
  const isKeyword = !matches(tokens, 1, "=");
  scope.charge("operations", 1, first);
  if (first.text === "return")
    return { value: tokens.length > 1 ? evaluate(tokens.slice(1), first, scope) : (result(scope) ?? UNDEFINED) };
  if (/^(if|elif|elseif)$/.test(first.text)) return branch(tokens, scope);
  if (matches(tokens, 0, "switch", "{")) return branch(asChain(tokens), scope);
  if (/^(for|foreach|while)$/.test(first.text) || (first.text === "do" && notation.caseless))
    return loop(tokens, scope);
  if (isKeyword && FAILS.test(first.text) && (tokens[1]?.kind !== "symbol" || /^[(!]$/.test(tokens[1].text)))
    return { value: UNDEFINED };
  if (isKeyword && (UNREADABLE.test(first.text) || first.text === "do"))
    refuse("unsupported", `“${first.text}” cannot be read as a formula.`, first);
  if (isKeyword && isAside(tokens)) return undefined;
  if (
    /^(syms|@)$/.test(first.text) &&
    tokens.slice(1).every(({ kind, text }) => kind === "name" || text === ",") &&
    tokens.length > 1 + Number(first.text === "@")
  ) {
    for (const name of tokens.slice(first.text === "@" ? 2 : 1))
      if (name.kind === "name" && !/^(real|positive)$/.test(name.text)) locals.set(name.text, scope.symbol(name));
    return undefined;
  }
  // Julia's `x < 0 && return 0`.
  const guarded = findOuter(tokens, ["return", "error", "throw"]);
  if (guarded > 1 && /^(and|or)$/.test(tokens[guarded - 1].text)) {
    const test = [implied("(", first), ...tokens.slice(0, guarded - 1), implied(")", first)];
    const head = [implied("if", first), ...(tokens[guarded - 1].text === "or" ? [implied("!", first)] : []), ...test];
    return branch([...head, implied("{", first), ...tokens.slice(guarded), implied("}", first)], scope);
  }
  if (first.text === "{" && !notation.callBracket && inside(tokens, "{")) return block(tokens, first, scope);

  const definition = definitionOf(tokens, notation);
  const isMasked =
    notation.captures &&
    definition?.parameters.some(({ name }) => (locals.get(name.text) as Expr | undefined)?.kind === "call") &&
    tokens[0].text === definition.name &&
    matches(tokens, 1, "(");
  if (definition && !isMasked) {
    const defined = define(definition, scope);
    for (const name of [definition.name ?? LAST, LAST]) locals.set(name, defined);
    return undefined;
  }
  const macro = objectMacro(tokens, scope);
  const assignments = macro ? [] : assignmentOf(tokens, notation);
  if (macro) locals.set(...macro);
  if (!assignments && first.text === "+" && locals.has(LAST)) {
    scope.warn(
      "ambiguous",
      `In ${notation.name}, a line that begins with + stands alone, so the line above it was left out.`,
    );
  }
  if (!assignments) locals.set(LAST, evaluate(tokens, first, scope));
  for (const assignment of assignments ?? []) {
    const stored = assign(assignment, scope);
    if (stored) locals.set(LAST, stored);
  }
  return undefined;
}

function sequence(statements: Token[][], scope: Scope): Exit | undefined {
  let exit: Exit | undefined;
  for (const statement of statements) {
    exit = followedBy(exit, execute(statement, scope), statement[0]);
    if (exit && !exit.when) break;
  }
  return exit;
}

const statementsIn = (tokens: Token[], { notation }: Scope): Token[][] =>
  statementsOf((notation.callBracket ? undefined : inside(tokens, "{")) ?? tokens, notation);

/** An inner block. What it declares hides a name only until its end. */
function block(tokens: Token[], site: Token, scope: Scope): Exit | undefined {
  const statements = statementsIn(tokens, scope);
  const hidden = (scope.notation.blocks === "end" || scope.notation.blocks === "indentation" ? [] : statements)
    .flatMap((statement) => assignmentOf(statement, scope.notation) ?? [])
    .filter(({ type }) => type.length > 0 && type[0] !== "var")
    .flatMap(({ targets }) => targets.map(({ text }) => [text, scope.locals.get(text)] as const));
  const exit = scope.inside(site, () => sequence(statements, scope));
  for (const [name, value] of hidden) if (value) scope.locals.set(name, value);
  return exit;
}

/** The value that statements return, or else, with `tail`, that of the last one. */
export function run(statements: Token[][], scope: Scope, tail: boolean = true): Value | undefined {
  scope.locals.delete(LAST);
  const exit = sequence(statements, scope);
  if (exit && !exit.when) return exit.value;
  const last = result(scope) ?? (tail ? forced(scope.locals.get(LAST)) : undefined);
  return exit ? followedBy(exit, { value: last ?? UNDEFINED }, statements[0][0])?.value : last;
}

/** Statements that stand for a value inside an expression. */
export function blockValue(tokens: Token[], site: Token, outer: Scope): Value {
  const value = outer.inside(site, () => run(statementsIn(tokens, outer), outer.child()));
  return value ?? refuse("unsupported", "This has no value that can be read.", site);
}

export const statementsOfText = (tokens: Token[], { notation }: Scope): Token[][] =>
  statementsOf(withBraces(tokens, notation), notation);

export function routineOf(definition: Definition, where: Scope, frozen?: Scope): Routine {
  const { name, parameters, body } = definition;
  const { integers, caseless, tailValue, captures } = where.notation;
  const isFrozen = definition.captures || (captures && definition.result === undefined);
  // Python works out a default once, at the definition.
  const hasFrozenDefaults = where.notation.blocks === "indentation" && parameters.some(({ fallback }) => fallback);
  const earlier = isFrozen || hasFrozenDefaults ? (frozen ?? where.child()) : where;
  const home = isFrozen ? earlier : where;
  const typed = (value: Value, integer: boolean | undefined): Value =>
    !integers || !isScalar(value)
      ? value
      : !integer
        ? asReal(value)
        : isInteger(value)
          ? value
          : asInteger(call("fix", value));

  function apply(args: Value[], site: Token, named: ReadonlyMap<string, Value> = new Map()): Value {
    const scope = home.child();
    if (args.length > parameters.length) refuse("syntax", `“${site.text}” is given too many arguments.`, site);
    parameters.forEach(({ name: own, fallback, integer }, k) => {
      const standard = (): Value | undefined => {
        const value = fallback && evaluate(fallback, own, hasFrozenDefaults ? earlier : scope);
        return value && isScalar(value) ? scope.constant(own.text, value) : value;
      };
      const given = args[k] ?? named.get(own.text) ?? standard() ?? scope.unbound(own);
      // Fortran passes an argument as it is, and a macro has no types.
      scope.locals.set(own.text, caseless || definition.macro ? given : typed(given, integer));
    });
    if (definition.result === undefined) scope.locals.delete(RESULT);
    else scope.locals.set(RESULT, { kind: "variable", name: definition.result });
    if (definition.result !== undefined && !parameters.some((one) => one.name.text === definition.result)) {
      scope.locals.set(
        definition.result,
        where.notation.name === "Go" ? typed(scope.literal(0), definition.integer) : UNSET.real,
      );
    }
    const hasTail = definition.result === undefined && (tailValue || body[0].text !== "{");
    const value = scope.inside(site, () => run(statementsIn(body, scope), scope, hasTail), "helperDepth");
    return typed(
      value ?? refuse("unsupported", "The function returns no value that can be read.", site),
      definition.integer,
    );
  }
  return {
    kind: "routine",
    name,
    parameters: parameters.map((one) => ({ ...one, optional: one.fallback !== undefined })),
    call: apply,
  };
}
