// What the operators mean in each notation.
import { constantValue } from "../expression/evaluate";
import { call, type Expr, number } from "../expression/tree";
import { remainder } from "./library";
import type { Scope } from "./scope";

/** Trees that have an integer type in the language. */
export const INTEGERS: WeakSet<Expr> = new WeakSet();

const NAMES = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide" } as const;

export function negative(a: Expr): Expr {
  const result = call("negate", a);
  if (INTEGERS.has(a)) INTEGERS.add(result);
  return result;
}

export function arithmetic(symbol: string, a: Expr, b: Expr, scope: Scope): Expr {
  const { notation } = scope;
  if (symbol === "//") return notation.doubleSlash === "floor" ? call("floor", call("divide", a, b)) : call("divide", a, b);
  let result = symbol === "%" && notation.remainder === "truncated" ? remainder(a, b) : call("mod", a, b);
  if (symbol in NAMES) result = call(NAMES[symbol as keyof typeof NAMES], a, b);
  if (!INTEGERS.has(a) || !INTEGERS.has(b)) return result;
  const exact = symbol === "/" ? constantValue(result) : 0;
  if (Number.isFinite(exact) && !Number.isInteger(exact)) {
    scope.warn("integer-division", `In ${notation.name}, ${constantValue(a)}/${constantValue(b)} divides integers and `
      + `gives ${Math.trunc(exact)}. Write ${constantValue(a)}.0 if a fraction is meant.`);
    result = number(Math.trunc(exact));
  }
  INTEGERS.add(result);
  return result;
}

function wholeNumber(tree: Expr): number | undefined {
  const inner = tree.kind === "call" && tree.name === "negate" ? tree.args[0] : tree;
  return inner.kind === "number" && Number.isInteger(inner.value) ? constantValue(tree) : undefined;
}

export function raise(base: Expr, exponent: Expr, scope: Scope): Expr {
  const [top, bottom] = exponent.kind === "call" && exponent.name === "divide" ? exponent.args.map(wholeNumber) : [];
  if (!scope.notation.mathematical || top === undefined || bottom === undefined || bottom < 3 || bottom % 2 === 0) {
    const result = call("pow", base, exponent);
    if (INTEGERS.has(base) && INTEGERS.has(exponent)) INTEGERS.add(result);
    return result;
  }
  // In mathematics, an odd root of a negative number is real.
  const root = bottom === 3 ? call("cbrt", base) : call("nthRoot", base, number(bottom));
  return top === 1 ? root : call("pow", root, number(top));
}
