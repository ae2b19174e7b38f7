// Runs a function's statements on symbols, which leaves its value as one tree.
import { constantValue } from "../expression/evaluate";
import { call, type Expr, number } from "../expression/tree";
import { LIMITS } from "../limits";
import { statementsOf } from "./blocks";
import { type Assignment, assignmentsOf, type Definition, definitionOf } from "./definitions";
import { arithmetic, INTEGERS } from "./operators";
import { parse } from "./parser";
import type { Binding, Scope } from "./scope";
import { matches, outerPlaces, refuse, splitAt, type Token } from "./tokens";

const INTEGER_TYPE = /^(int|long|short|integer|[iu](32|64|size))$/;
const REAL_TYPE = /^(double|float|real|float32|float64|f32|f64)$/;
const INFERRING = /^(:=|let|var|auto|const)$/;

const unbraced = (tokens: Token[]): Token[] =>
  (tokens[0]?.text === "{" && outerPlaces(tokens).length === 2 ? tokens.slice(1, -1) : tokens);

function expression(tokens: Token[], near: Token, scope: Scope): Expr {
  if (tokens.length === 0) refuse("syntax", `Something is missing after “${near.text}”.`, near);
  scope.charge("operations", tokens.length, near);
  return parse(tokens, scope);
}

/** A list of constants, such as `c(1, 2)` or `[1, 2]`. */
export function listOf(tokens: Token[]): Token[][] | undefined {
  const opener = Number(matches(tokens, 0, "c", "("));
  const isList = "[(".includes(tokens[opener]?.text) && outerPlaces(tokens).length === opener + 2;
  const items = isList ? splitAt(tokens.slice(opener + 1, -1), [","]) : [];
  return items.length > 1 ? items : undefined;
}

export function valueOf({ target, type, operator, value }: Assignment, scope: Scope): Binding {
  const items = listOf(value);
  if (items) return items.map((item) => expression(item, target, scope));
  const right = expression(value, target, scope);
  const result = operator ? arithmetic(operator, scope.value(target), right, scope) : right;
  const before = scope.locals.get(target.text);
  const isReal = type.some((word) => REAL_TYPE.test(word));
  const isInteger = type.some((word) => INTEGER_TYPE.test(word)) || (!isReal && INTEGERS.has(before as Expr))
    || (scope.notation.caseless && !isReal && !before && /^[i-n]/.test(target.text) && INTEGERS.has(result));
  if (isInteger && !INTEGERS.has(result) && scope.notation.integers) {
    refuse("unsupported", `“${target.text}” is an integer, and is given a value that is not.`, target);
  }
  // A copy is not among the integers.
  return isInteger || (!isReal && type.some((word) => INFERRING.test(word))) ? result : { ...result };
}

/** The condition, the branch taken, and what follows `else`. */
function branchesOf(tokens: Token[], scope: Scope): [Token[], Token[], Token[]] {
  const places = outerPlaces(tokens);
  const other = places.find((at) => at > 0 && /^(else|elif|elseif)$/.test(tokens[at].text)) ?? tokens.length;
  const brace = places.find((at) => at < other && tokens[at].text === "{");
  const bodyAt = brace ?? (matches(tokens, 1, "(") && scope.notation.blocks !== "indentation" ? places[2] + 1 : other);
  const rest = tokens[other]?.text === "else" ? tokens.slice(other + 1) : tokens.slice(other);
  return [tokens.slice(1, bodyAt), tokens.slice(bodyAt, other), rest];
}

/** `for n = a:b`, `for (n in a:b)` or `for n in range(a, b)`, as its passes, each with the counter set. */
function unrolled(tokens: Token[], scope: Scope): Token[][] {
  const [first] = tokens;
  const brace = outerPlaces(tokens).find((at) => tokens[at].text === "{") ?? 0;
  const head = matches(tokens, 1, "(") ? tokens.slice(2, brace - 1) : tokens.slice(1, brace);
  const isRange = matches(head, 1, "in", "range", "(");
  const parts = isRange ? splitAt(head.slice(4, -1), [","]) : splitAt(head.slice(2), [":"]);
  const isSimple = parts.every((part) => part.length === 1 || scope.notation.name !== "R");
  const known = /^(=|in)$/.test(head[1]?.text) && isSimple && parts.length <= 2 && (isRange || parts.length === 2);
  const ends = known ? parts.map((part) => constantValue(expression(part, first, scope))) : [NaN];
  if (!ends.every(Number.isInteger) || ends[0] > ends[ends.length - 1]) {
    refuse("unsupported", "Only a loop that counts up by one between constant bounds can be read.", first);
  }
  const from = ends.length > 1 ? ends[0] : 0;
  const count = ends[ends.length - 1] - from + Number(!isRange);
  scope.charge("loopSteps", count, first);
  const body = statementsOf(unbraced(tokens.slice(brace)));
  const set = (n: number): Token[] => [head[0], { ...first, kind: "symbol", text: "=" }, { ...first, kind: "number", text: String(n) }];
  return Array.from({ length: count }, (_unused, k) => [set(from + k), ...body]).flat();
}

/** A declaration without a value, as `double y` or `real :: y`, and `implicit none`. */
const isBareDeclaration = (tokens: Token[]): boolean =>
  (REAL_TYPE.test(tokens[0].text) || tokens[0].text === "implicit") && tokens.length > 1 && !tokens.some(({ text }) => text === "=");

export function run(statements: Token[][], scope: Scope, result?: string): Expr | undefined {
  let last: Expr | undefined;
  for (const [at, tokens] of statements.entries()) {
    const [first] = tokens;
    const rest = (): Token[][] => statements.slice(at + 1);
    if (first.text === "return") return tokens.length > 1 ? expression(tokens.slice(1), first, scope) : run([], scope, result);
    if (first.text === "for") return scope.inside(first, () => run([...unrolled(tokens, scope), ...rest()], scope, result));
    if (/^(if|elif|elseif)$/.test(first.text)) {
      const [condition, ...branches] = branchesOf(tokens, scope);
      const test = expression(condition, first, scope);
      const [then, otherwise] = branches.map((branch) =>
        scope.inside(first, () => run([...statementsOf(unbraced(branch)), ...rest()], scope.child(scope.locals), result)));
      return call("if", test, then ?? number(NaN), otherwise ?? number(NaN));
    }
    if (/^(while|switch|do|try|raise|throw|match)$/.test(first.text)) refuse("unsupported", `“${first.text}” cannot be read as a formula.`, first);
    if (isBareDeclaration(tokens)) {
      for (const { text } of tokens.slice(1)) if (!scope.locals.has(text)) scope.locals.set(text, number(NaN));
      continue;
    }
    const definition = definitionOf(tokens, scope.notation);
    const assignments = definition ? undefined : assignmentsOf(tokens, scope.notation);
    if (definition?.name) scope.locals.set(definition.name, callable(definition, scope));
    else if (!assignments) last = expression(tokens, first, scope);
    // A tuple's values are all worked out before any is stored.
    const values = assignments?.[0].type[0] === ":=" ? assignments.map((one) => valueOf(one, scope)) : undefined;
    assignments?.forEach((one, k) => {
      const value = values?.[k] ?? valueOf(one, scope);
      scope.locals.set(one.target.text, value);
      last = typeof value === "function" || Array.isArray(value) ? undefined : value;
    });
  }
  const output = result === undefined ? last : scope.locals.get(result);
  return typeof output === "function" || Array.isArray(output) ? undefined : output;
}

/** The function's value for these arguments. A parameter without one takes its default, or stays a free name. */
export function apply(definition: Definition, args: Expr[], outer: Scope, site: Token): Expr {
  const scope = outer.child(outer.locals);
  if (args.length > definition.parameters.length) refuse("syntax", `“${site.text}” is given too many arguments.`, site);
  definition.parameters.forEach(({ name, fallback }, k) => {
    const given = args[k] ?? (fallback && scope.constant(name.text, expression(fallback, name, outer)));
    scope.locals.set(name.text, given ? { ...given } : scope.unbound(name));
  });
  const value = outer.inside(site, () => run(statementsOf(unbraced(definition.body)), scope, definition.result), LIMITS.helperDepth);
  return value ?? refuse("unsupported", "The function returns no value that can be read.", site);
}

export function callable(definition: Definition, scope: Scope): Binding {
  // MATLAB's handles keep the values that names had when they were made.
  const home = scope.notation.leftPower ? scope.child(scope.locals) : scope;
  return (args, site) => apply(definition, args, home, site);
}
