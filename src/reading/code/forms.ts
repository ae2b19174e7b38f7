// Calls whose arguments are more than values: they bind names, or hold code in a string.
import { call, type Expr, number, substitute } from "../../expression/tree";
import { steps, total } from "../lists";
import { type Notation, rowOf } from "../notations";
import type { Scope } from "../scope";
import { inside, matches, refuse, splitAt, type Token } from "../tokens";
import { isRoutine, itemsOf, knownNumber, namesIn, scalar, UNDEFINED, type Value } from "../values";
import { blockValue } from "./interpreter";
import { lexQuoted } from "./lexer";
import { evaluate } from "./parser";

/** Undefined where the arguments are not of this form, so that the call is an ordinary one. */
type Form = (args: Token[][], site: Token, scope: Scope) => Value | undefined;

const isString = (arg: Token[] | undefined): arg is Token[] => arg?.length === 1 && arg[0].kind === "string";
const numberIn = (arg: Token[] | undefined, site: Token, scope: Scope): Expr =>
  scalar(evaluate(arg ?? [], site, scope), site);

/** The value beside the first test that holds. */
function firstThatHolds(rows: [test: Expr, value: Expr][], otherwise: Expr): Expr {
  return rows.reduceRight(
    (rest, [test, value]) => (test.kind === "number" && test.value !== 0 ? value : call("if", test, value, rest)),
    otherwise,
  );
}

function pairsIn(list: Value[], site: Token): [Expr, Expr][] {
  return list.map((row) => {
    const [value, test] = itemsOf(row) ?? [];
    return test
      ? [scalar(test, site), scalar(value, site)]
      : refuse("syntax", "Each piece needs a value and a condition.", site);
  });
}

/** `Which[test, value, ...]`, and MATLAB's `piecewise`. */
const alternating: Form = (args, site, scope) => {
  const values = args.map((arg) => numberIn(arg, site, scope));
  const rows = values.flatMap((value, k): [Expr, Expr][] => (k % 2 === 1 ? [[values[k - 1], value]] : []));
  return firstThatHolds(rows, values.length % 2 === 1 ? values[values.length - 1] : UNDEFINED);
};

/** NumPy's: the last condition that holds wins, and a spare piece is for where none does. */
const numpyPiecewise: Form = (args, site, scope) => {
  const [x, tests, pieces] = args.map((arg) => evaluate(arg, site, scope));
  if (!Array.isArray(tests) || !Array.isArray(pieces) || pieces.length < tests.length) return undefined;
  const values = pieces.map((piece) => scalar(isRoutine(piece) ? piece.call([x], site) : piece, site));
  return firstThatHolds(
    tests.map((test, k): [Expr, Expr] => [scalar(test, site), values[k]]).reverse(),
    values[tests.length] ?? number(0),
  );
};

const select: Form = (args, site, scope) => {
  const [tests, values, otherwise = number(0)] = args.map((arg) =>
    evaluate(matches(arg, 0, "default", "=") ? arg.slice(2) : arg, site, scope),
  );
  if (!Array.isArray(tests) || !Array.isArray(values) || tests.length !== values.length) return undefined;
  return firstThatHolds(
    pairsIn(
      values.map((value, k) => [value, tests[k]]),
      site,
    ),
    scalar(otherwise, site),
  );
};

/** `Sum[term, {k, a, b}]`, SymPy's `Sum(term, (k, a, b))` and MATLAB's `symsum(term, k, a, b)`. */
const series =
  (operator: "+" | "*"): Form =>
  ([term, ...rest], site, outer) => {
    const [counter, ...bounds] = rest.length === 1 ? splitAt(inside(rest[0], "{(") ?? [], [","]) : rest;
    if (counter?.length !== 1 || bounds.length === 0) return undefined;
    const ends = bounds.map((bound) => knownNumber(evaluate(bound, site, outer), site, "A sum's bound"));
    const [first, last, step = 1] = ends.length === 1 ? [1, ends[0]] : ends;
    const scope = outer.child();
    const terms = steps(first, step, last, true, site, scope)
      .items()
      .map((k) => {
        scope.locals.set(counter[0].text, k);
        return scope.unrolling(() => numberIn(term, site, scope));
      });
    return total(operator, terms, scope);
  };

/** `Module[{a = 1, b}, body]`. */
const withLocals: Form = ([list, body], site, outer) => {
  const scope = outer.child();
  for (const item of splitAt(inside(list ?? [], "{") ?? [], [","])) {
    if (item.length > 1) scope.locals.set(item[0].text, evaluate(item.slice(2), item[1], outer));
  }
  return body && blockValue(body, site, scope);
};

/** Wolfram's `formula /. {a -> 1}`. */
export function replaced(formula: Token[], rules: Token[], site: Token, scope: Scope): Value {
  const values = splitAt(inside(rules, "{") ?? rules, [","]).map((rule): [string, Expr] => {
    if (!matches(rule, 0, "@name", "->"))
      refuse("unsupported", "Only rules that give a name a value can be read.", rule[0] ?? site);
    return [rule[0].text, scope.constant(rule[0].text, numberIn(rule.slice(2), rule[1], scope))];
  });
  return substitute(numberIn(formula, site, scope), new Map(values));
}

/** An expression as a function of the named variables, or else of its free ones. */
function asFunction(tree: Expr, names: string[], site: Token): Value {
  const parameters = (names.length > 0 ? names : namesIn(tree, "variable").sort()).map((text) => ({
    name: { ...site, text },
  }));
  return {
    kind: "routine",
    parameters,
    call: (args) => substitute(tree, new Map(args.map((arg, k) => [parameters[k]?.name.text, scalar(arg, site)]))),
  };
}

/** MATLAB's function in quotes, which sees none of the workspace. */
export function quotedFunction([text, ...names]: Token[], site: Token, scope: Scope): Value {
  const tokens = lexQuoted(text, scope.notation);
  const isName = tokens.length === 1;
  const value = evaluate(tokens, text, isName ? scope : scope.child(new Map(), () => undefined));
  return isRoutine(value)
    ? value
    : asFunction(
        scalar(value, text),
        names.map((name) => name.text.slice(1, -1)),
        site,
      );
}

const symbols: Form = ([names], site, scope) => {
  if (!isString(names)) return undefined;
  const all = (names[0].text.match(/[\p{L}_][\p{L}\d_]*/gu) ?? []).map((text) => scope.symbol({ ...site, text }));
  return all.length === 1 ? all[0] : all;
};

const lambdify: Form = ([names, body], site, scope) =>
  asFunction(
    numberIn(body, site, scope),
    (names ?? []).filter(({ kind }) => kind === "name").map(({ text }) => text),
    site,
  );

const likeVariable =
  (value: number): Form =>
  ([shape]) =>
    shape && (shape[0].text === "size" || shape.at(-1)?.text === "shape") ? number(value) : undefined;

const IN_WOLFRAM: Readonly<Record<string, Form>> = {
  Sum: series("+"),
  Product: series("*"),
  Which: alternating,
  Module: withLocals,
  With: withLocals,
  Block: withLocals,
  Piecewise: ([rows, otherwise], site, scope) =>
    firstThatHolds(
      pairsIn(itemsOf(evaluate(rows ?? [], site, scope)) ?? [], site),
      otherwise ? numberIn(otherwise, site, scope) : number(0),
    ),
};

const ELSEWHERE: Readonly<Record<string, Form>> = {
  symbols,
  Symbol: symbols,
  sym: symbols,
  lambdify,
  select,
  Sum: series("+"),
  summation: series("+"),
  symsum: series("+"),
  Piecewise: (args, site, scope) =>
    firstThatHolds(
      pairsIn(
        args.map((arg) => evaluate(arg, site, scope)),
        site,
      ),
      UNDEFINED,
    ),
  piecewise: (args, site, scope) => (scope.notation.captures ? alternating : numpyPiecewise)(args, site, scope),
  inline: (args, site, scope) =>
    args.length > 0 && args.every(isString) ? quotedFunction(args.flat(), site, scope) : undefined,
  matlabFunction: ([body], site, scope) => asFunction(numberIn(body, site, scope), [], site),
  expression: ([body], site, scope) => evaluate(body ?? [], site, scope),
  float: ([arg]) =>
    isString(arg) && /^.(inf|nan).$/.test(arg[0].text)
      ? number(arg[0].text.includes("inf") ? Infinity : NaN)
      : undefined,
  NaN: () => UNDEFINED,
  Inf: ([sign]) => number(sign?.[0].text === "-" ? -Infinity : Infinity),
  zeros: likeVariable(0),
  ones: likeVariable(1),
};

export const formNamed = (name: string, notation: Notation): Form | undefined =>
  rowOf(notation.callBracket ? IN_WOLFRAM : ELSEWHERE, name);
