// What the operators mean in each notation.
import { constantValue } from "../expression/evaluate";
import { call, type Expr, number } from "../expression/tree";
import type { Operator } from "./notations";
import type { Scope } from "./scope";
import { asInteger, isInteger, isTruth } from "./values";

export const remainder = (a: Expr, b: Expr): Expr =>
  call("subtract", a, call("multiply", b, call("fix", call("divide", a, b))));

const MEANINGS: Record<Operator, (a: Expr, b: Expr) => Expr> = {
  "+": (a, b) => call("add", a, b),
  "-": (a, b) => call("subtract", a, b),
  "*": (a, b) => call("multiply", a, b),
  "/": (a, b) => call("divide", a, b),
  mod: (a, b) => call("mod", a, b),
  remainder,
  "left-divide": (a, b) => call("divide", b, a),
  "floor-divide": (a, b) => call("floor", call("divide", a, b)),
  "whole-divide": (a, b) => call("fix", call("divide", a, b)),
};

export function negative(a: Expr): Expr {
  const result = call("negate", a);
  return isInteger(a) ? asInteger(result) : result;
}

/** Drops the fraction of a quotient of integers, and says so where there is one. */
function truncated(exact: Expr, written: string, scope: Scope): Expr {
  const value = constantValue(exact);
  if (Number.isInteger(value)) return asInteger(exact);
  const outcome = Number.isFinite(value)
    ? `${written} is worked out in integers and gives ${Math.trunc(value)}`
    : "a division of integers drops its remainder";
  scope.warn(
    "integer-division",
    `In ${scope.notation.name}, ${outcome}. Write a decimal point if a fraction is meant.`,
  );
  return asInteger(Number.isFinite(value) ? number(Math.trunc(value) + 0) : call("fix", exact));
}

/** A written-out loop shows `3 * x`, not `0 + (1 + 1 + 1) * x`. */
function tidied(operator: Operator, a: Expr, b: Expr, result: Expr): Expr {
  if (a.kind !== "number") return result;
  if (b.kind === "number" && Number.isSafeInteger(a.value) && Number.isSafeInteger(b.value)) {
    const value = constantValue(result);
    if (Number.isSafeInteger(value)) return number(value);
  }
  return (operator === "+" && a.value === 0) || (operator === "*" && a.value === 1) ? { ...b } : result;
}

export function arithmetic(operator: Operator, a: Expr, b: Expr, scope: Scope): Expr {
  const exact = MEANINGS[operator](a, b);
  const result = scope.isUnrolling ? tidied(operator, a, b, exact) : exact;
  if (!isInteger(a) || !isInteger(b)) return result;
  if (operator === "*" && scope.notation.typesFirst && Math.abs(constantValue(result)) >= 2 ** 31) {
    scope.warn(
      "integer-overflow",
      `In ${scope.notation.name}, a product of 32-bit integers this large overflows. Its true value was taken.`,
    );
  }
  return operator === "/" ? truncated(result, `${constantValue(a)}/${constantValue(b)}`, scope) : asInteger(result);
}

export function logical(word: "and" | "or", a: Expr, b: Expr, scope: Scope): Expr {
  if (!scope.notation.operandLogic || (isTruth(a) && isTruth(b))) return call(word, a, b);
  return word === "and" ? call("if", a, b, number(0)) : call("if", a, a, b);
}

export function choice(test: Expr, then: Expr, otherwise: Expr): Expr {
  const result = call("if", test, then, otherwise);
  return isInteger(then) && isInteger(otherwise) ? asInteger(result) : result;
}

/** The whole numbers p and q of an exponent written as p/q, either sign outside or in. */
function fractionOf(tree: Expr): [number, number] | undefined {
  if (tree.kind !== "call") return undefined;
  const inner = tree.name === "negate" ? fractionOf(tree.args[0]) : undefined;
  if (inner) return [-inner[0], inner[1]];
  const parts = tree.name === "divide" ? tree.args : [];
  const isWritten = (part: Expr): boolean =>
    (part.kind === "call" && part.name === "negate" ? part.args[0] : part).kind === "number";
  const [top, bottom] = parts.filter(isWritten).map(constantValue).filter(Number.isInteger);
  return bottom === undefined ? undefined : [top, bottom];
}

export function raise(base: Expr, exponent: Expr, scope: Scope): Expr {
  const [top, bottom = 0] = (scope.notation.mathematical && fractionOf(exponent)) || [];
  if (top === undefined || bottom < 3 || bottom % 2 === 0) {
    const result = call("pow", base, exponent);
    if (!isInteger(base) || !isInteger(exponent)) return result;
    return truncated(result, `${constantValue(base)}**(${constantValue(exponent)})`, scope);
  }
  // In mathematics, an odd root of a negative number is real.
  const root = bottom === 3 ? call("cbrt", base) : call("nthRoot", base, number(bottom));
  return top === 1 ? root : call("pow", root, number(top));
}
