// What an expression can stand for while a text is read. Only single numbers reach the finished tree.
import { constantValue } from "../expression/evaluate";
import { type Expr, fold, number } from "../expression/tree";
import type { Interval } from "../types/reading";
import { refuse, type Token } from "./tokens";

export interface Routine {
  kind: "routine";
  name?: string;
  parameters: { name: Token; optional?: boolean; integer?: boolean }[];
  /** A parameter that is given no argument takes its default, or else stays a free name. */
  call(args: Value[], site: Token, named?: ReadonlyMap<string, Value>): Value;
}

/** Evenly spaced numbers: the variable of a plot, or a list to sum over. */
export interface Grid {
  kind: "grid";
  ends: Interval;
  items(): Expr[];
}

export type Value = Expr | Value[] | Routine | Grid;

/** Trees that have an integer type in the language. */
const INTEGERS: WeakSet<Expr> = new WeakSet();

export const isInteger = (value: Value | undefined): boolean => INTEGERS.has(value as Expr);

export function asInteger(tree: Expr): Expr {
  INTEGERS.add(tree);
  return tree;
}

/** A copy is not among the integers. */
export const asReal = (tree: Expr): Expr => (INTEGERS.has(tree) ? { ...tree } : tree);

export const isRoutine = (value: unknown): value is Routine => (value as Routine | undefined)?.kind === "routine";
export const isGrid = (value: unknown): value is Grid => (value as Grid | undefined)?.kind === "grid";
export const isScalar = (value: Value): value is Expr => !Array.isArray(value) && !isRoutine(value) && !isGrid(value);

export function scalar(value: Value, site: Token, last: Token = site): Expr {
  if (isScalar(value)) return value;
  return refuse(
    "unsupported",
    `This is ${isRoutine(value) ? "a function" : "a list"}, and a single number is needed here.`,
    site,
    last,
  );
}

export function itemsOf(value: Value): Value[] | undefined {
  return Array.isArray(value) ? value : isGrid(value) ? value.items() : undefined;
}

/** Applies an operation on numbers to lists item by item, as NumPy, MATLAB and R do. */
export function broadcast(values: Value[], site: Token, operate: (args: Expr[]) => Expr): Value {
  if (values.every(isScalar)) return operate(values);
  const lists = values.map(itemsOf);
  const first = lists.find(Boolean) ?? refuse("unsupported", "A function stands here without its argument.", site);
  if (lists.some((list) => list && list.length !== first.length))
    refuse("unsupported", "These lists differ in length.", site);
  return first.map((_item, k) =>
    broadcast(
      values.map((value, which) => lists[which]?.[k] ?? value),
      site,
      operate,
    ),
  );
}

export function knownNumber(value: Value, site: Token, role: string): number {
  const known = constantValue(scalar(value, site));
  return Number.isFinite(known) ? known : refuse("unsupported", `${role} must be a known constant.`, site);
}

export const UNDEFINED: Expr = number(NaN);
/** What a name holds that is declared, and has no value yet. */
export const UNSET: Readonly<Record<"real" | "integer", Expr>> = { real: number(NaN), integer: asInteger(number(NaN)) };

/** What a name holds that the document defines in a way that cannot be read. It still hides a built-in name. */
export const UNKNOWN: Expr = number(NaN);

const TRUTHS: readonly string[] = ["less", "lessEq", "greater", "greaterEq", "equal", "unequal", "and", "or", "not"];

export const isTruth = (value: Value): boolean =>
  isScalar(value) && value.kind === "call" && TRUTHS.includes(value.name);

/** The names of a tree's variables, or of its named constants, from left to right. */
export function namesIn(tree: Expr, kind: "variable" | "parameter"): string[] {
  const names = new Set<string>();
  fold(tree, (node) => node.kind === kind && names.add(node.name));
  return [...names];
}
