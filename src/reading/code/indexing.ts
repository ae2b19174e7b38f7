import { type Expr, number } from "../../expression/tree";
import type { Scope } from "../scope";
import { inside, refuse, splitAt, type Token } from "../tokens";
import { isScalar, isTruth, itemsOf, knownNumber, type Value } from "../values";
import { evaluate } from "./parser";

/** The item of a vector whose length is not known, as a variable of its own: `x[0]` is `x_0`. */
export function component(vector: string, index: number, site: Token, scope: Scope): Expr {
  return scope.unbound({ ...site, text: `${vector}_${index}` });
}

/** The place in a list that an index names. */
export function placeIn(list: Value[], index: Value, site: Token, scope: Scope): number {
  const { firstIndex = 0, blocks } = scope.notation;
  const written = knownNumber(index, site, "An index");
  const place = written < 0 && blocks === "indentation" ? list.length + written : written - firstIndex;
  return place in list ? place : refuse("unsupported", `“${site.text}” has no item ${written}.`, site);
}

export function indexed(target: Value, written: Token[], site: Token, scope: Scope): Value {
  const tokens = inside(written, "[") ?? written;
  const list = itemsOf(target);
  const parts = scope.notation.blocks === "indentation" ? splitAt(tokens, [":"]) : [];
  if (list && parts.length === 2) {
    const [from, to] = parts.map((part) =>
      part.length > 0 ? knownNumber(evaluate(part, site, scope), site, "An index") : undefined,
    );
    return list.slice(from, to);
  }
  const inner =
    list && scope.notation.blocks === "end"
      ? scope.child(new Map([...scope.locals, ["end", number(list.length)]]))
      : scope;
  const index = evaluate(tokens, site, inner);
  if (list) {
    const item = (one: Value): Value => list[placeIn(list, one, site, scope)];
    return (scope.notation.firstIndex && itemsOf(index)?.map(item)) || item(index);
  }
  // Under a mask, as in `y[x < 0] = x[x < 0]`, a number is itself.
  if (isScalar(target) && isTruth(index)) return target;
  if (isScalar(target) && target.kind === "variable") {
    const place = knownNumber(index, site, "An index");
    if (Number.isInteger(place) && place >= 0) return component(target.name, place, site, scope);
  }
  return refuse("unsupported", `“${site.text}” is not a list that can be read.`, site);
}
