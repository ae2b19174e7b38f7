// The library functions that make lists, or make one number of a list.
import { call, type Expr, number } from "../expression/tree";
import { rowOf } from "./notations";
import { arithmetic } from "./operators";
import type { Scope } from "./scope";
import { refuse, type Token } from "./tokens";
import { broadcast, type Grid, isRoutine, itemsOf, knownNumber, scalar, type Value } from "./values";

export interface Arguments {
  args: Value[];
  named: ReadonlyMap<string, Value>;
  site: Token;
  scope: Scope;
}

type ListFunction = (given: Arguments) => Value;

/** From `first` in steps of `step` to `last`, which is among them if `inclusive`. */
export function steps(first: number, step: number, last: number, inclusive: boolean, site: Token, scope: Scope): Grid {
  const span = (last - first) / step;
  const count = Math.max(inclusive ? Math.floor(span + 1e-10) + 1 : Math.ceil(span), 0);
  const items = (): Expr[] => {
    scope.charge("loopSteps", Number.isNaN(count) ? Infinity : count, site);
    return Array.from({ length: count }, (_unused, k) => scope.literal(first + k * step));
  };
  return { kind: "grid", ends: [first, last], items };
}

export function total(operator: "+" | "*", terms: Expr[], scope: Scope): Expr {
  return terms.length === 0
    ? number(Number(operator === "*"))
    : terms.reduce((a, b) => arithmetic(operator, a, b, scope));
}

function listOf({ args, site, scope }: Arguments, at: number = 0): Value[] {
  const value = args[at] ?? refuse("syntax", `“${site.text}” lacks an argument.`, site);
  // With a grid as the variable, a number may stand for a whole list.
  if (!itemsOf(value) && scope.grids.size > 0)
    refuse("unsupported", `“${site.text}” of the whole grid cannot be read.`, site);
  return itemsOf(value) ?? [value];
}

function termsOf(given: Arguments): Expr[] {
  const {
    args: [first],
    args,
    named,
    site,
  } = given;
  if (args.length > (isRoutine(first) ? 2 : 1) || named.size > 0)
    refuse("unsupported", `Only one list can be given to “${site.text}”.`, site);
  const terms = isRoutine(first) ? mapped(first, listOf(given, 1), given) : listOf(given);
  return terms.map((term) => scalar(term, site));
}

function mapped(routine: Value, list: Value[], { site, scope }: Arguments): Value[] {
  if (!isRoutine(routine)) refuse("unsupported", `“${site.text}” needs a function that can be read.`, site);
  return scope.unrolling(() =>
    list.map((item, k) =>
      routine.call(
        [item, number(k)].slice(
          0,
          site.text === "map" && scope.notation.name === "JavaScript" ? routine.parameters.length : 1,
        ),
        site,
      ),
    ),
  );
}

/** A number that is given at a place, or under one of these names. */
function option({ args, named, site }: Arguments, at: number, ...names: string[]): number | undefined {
  const value = names.map((name) => named.get(name)).find(Boolean) ?? args[at];
  return value && knownNumber(value, site, `Each argument of “${site.text}”`);
}

function grid(given: Arguments, third: "step" | "count"): Grid {
  const { site, scope } = given;
  const first = option(given, 0, "from", "start") ?? NaN;
  const last = option(given, 1, "to", "stop") ?? refuse("unsupported", `“${site.text}” needs both its ends.`, site);
  const count = option(given, third === "count" ? 2 : -1, "num", "length", "length.out", "len");
  const step =
    option(given, third === "step" ? 2 : -1, "by", "step") ??
    (count ? (last - first) / (count - 1) : third === "step" ? Math.sign(last - first) : NaN);
  if (given.named.has("endpoint") || Number.isNaN(step)) {
    return {
      kind: "grid",
      ends: [first, last],
      items: () => refuse("unsupported", "This grid's points are not known.", site),
    };
  }
  return steps(first, step, last, true, site, scope);
}

function halfOpen(given: Arguments): Grid {
  const [a, b, step = 1] = [0, 1, 2].map((at) => option(given, at, ["start", "stop", "step"][at]));
  return steps(b === undefined ? 0 : (a ?? 0), step, b ?? a ?? 0, false, given.site, given.scope);
}

function horner(coefficients: Value[], x: Value, { site }: Arguments): Value {
  const [leading = number(0), ...others] = coefficients.map((item) => scalar(item, site));
  return broadcast([x ?? []], site, ([at]) =>
    others.reduce((sum, next) => call("add", call("multiply", sum, at), next), leading),
  );
}

const sum: ListFunction = (given) => total("+", termsOf(given), given.scope);
const squares = (given: Arguments): Expr =>
  total(
    "+",
    termsOf(given).map((term) => call("pow", term, number(2))),
    given.scope,
  );
const extreme =
  (name: "min" | "max"): ListFunction =>
  (given) => {
    const [first = refuse("unsupported", "The list is empty.", given.site), ...others] = termsOf(given);
    return others.reduce((a, b) => call(name, a, b), first);
  };
const itself: ListFunction = ({ args, site }) => args[0] ?? refuse("syntax", `“${site.text}” lacks an argument.`, site);
const filled =
  (value: number): ListFunction =>
  (given) =>
    broadcast([itself(given)], given.site, () => number(value));

function length({ args, site, scope }: Arguments): Value {
  const items = args[0] && itemsOf(args[0]);
  return items ? scope.literal(items.length) : refuse("unsupported", "The length of this list is not known.", site);
}

function mean(given: Arguments): Value {
  const terms = termsOf(given);
  return call("divide", total("+", terms, given.scope), number(terms.length));
}

function dot(given: Arguments): Value {
  const products = broadcast([listOf(given), listOf(given, 1)], given.site, ([a, b]) => call("multiply", a, b));
  return sum({ ...given, args: [products] });
}

function zip(given: Arguments): Value {
  const lists = given.args.map((_arg, at) => listOf(given, at));
  return (lists[0] ?? [])
    .slice(0, Math.min(...lists.map((list) => list.length)))
    .map((_item, k) => lists.map((list) => list[k]));
}

/** Their arguments are lists, so a grid there is its points. */
const CONSUMERS: Readonly<Record<string, ListFunction>> = {
  sum,
  fsum: sum,
  mean,
  dot,
  dot_product: dot,
  zip,
  length,
  len: length,
  numel: length,
  prod: (given) => total("*", termsOf(given), given.scope),
  norm: (given) => call("sqrt", squares(given)),
  min: extreme("min"),
  max: extreme("max"),
  enumerate: (given) => listOf(given).map((item, k) => [number(k + (option(given, 1, "start") ?? 0)), item]),
  reversed: (given) => listOf(given).toReversed(),
  eachindex: (given) => listOf(given).map((_item, k) => number(k + 1)),
  seq_along: (given) => listOf(given).map((_item, k) => number(k + 1)),
  map: (given) => mapped(given.args[0], listOf(given, 1), given),
  arrayfun: (given) => mapped(given.args[0], listOf(given, 1), given),
  sapply: (given) => mapped(given.args[1], listOf(given), given),
  concatenate: ({ args }) => args.flatMap((arg) => itemsOf(arg) ?? arg),
};

const OTHERS: Readonly<Record<string, ListFunction>> = {
  range: halfOpen,
  arange: halfOpen,
  linspace: (given) => grid(given, "count"),
  seq: (given) => grid(given, "step"),
  array: (given) => (Array.isArray(given.args[0]) ? [...given.args[0]] : itself(given)),
  asarray: itself,
  list: itself,
  tuple: itself,
  collect: itself,
  vectorize: itself,
  zeros_like: filled(0),
  ones_like: filled(1),
  polyval: (given) => horner(listOf(given), given.args[1], given),
  evalpoly: (given) => horner(listOf(given, 1).toReversed(), given.args[0], given),
};

export function listFunction(
  name: string,
  argumentCount: number,
): { run: ListFunction; takesLists: boolean } | undefined {
  if ((name === "min" || name === "max") && argumentCount > 1) return undefined;
  const consumer = rowOf(CONSUMERS, name);
  const run = consumer ?? rowOf(OTHERS, name);
  return run && { run, takesLists: consumer !== undefined };
}

function folded(given: Arguments): Value {
  const [routine, start] = isRoutine(given.args[1]) ? [given.args[1], given.args[2]] : [given.args[2], given.args[1]];
  if (!isRoutine(routine) || !start)
    refuse("unsupported", `“${given.site.text}” needs a function and a first value.`, given.site);
  return given.scope.unrolling(() =>
    listOf(given).reduce(
      (sofar, item, k) => routine.call([sofar, item, number(k)].slice(0, routine.parameters.length), given.site),
      start,
    ),
  );
}

const METHODS: Readonly<Record<string, ListFunction>> = {
  map: CONSUMERS.sapply,
  select: CONSUMERS.sapply,
  reduce: folded,
  fold: folded,
  size: length,
  count: length,
  product: CONSUMERS.prod,
  iter: itself,
  into_iter: itself,
};

/** A list's own method, whose first argument is the list. */
export function listMethod(name: string): ListFunction | undefined {
  return rowOf(METHODS, name.toLowerCase()) ?? rowOf(CONSUMERS, name.toLowerCase());
}
