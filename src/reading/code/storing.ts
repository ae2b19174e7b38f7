// Carries out assignments, with each language's types.
import { NadirError } from "../../error";
import { call, type Expr } from "../../expression/tree";
import { arithmetic, raise } from "../operators";
import { attempt, type Binding, type Scope } from "../scope";
import { inside, matches, refuse, type Token } from "../tokens";
import {
  asInteger,
  asReal,
  broadcast,
  isGrid,
  isInteger,
  isRoutine,
  isScalar,
  isTruth,
  itemsOf,
  scalar,
  UNDEFINED,
  UNSET,
  type Value,
} from "../values";
import { type Assignment, INTEGER_TYPE, REAL_TYPE } from "./assignments";
import { placeIn } from "./indexing";
import { evaluate } from "./parser";
import { membersOf } from "./records";

/** The value as its target's type holds it. */
function converted(value: Value, target: Token, type: string[], scope: Scope): Value {
  const { integers, caseless } = scope.notation;
  if (!integers || isRoutine(value) || isGrid(value)) return value;
  const before = type.length === 0 ? scope.locals.get(target.text) : undefined;
  const isReal = type.some((word) => REAL_TYPE.test(word));
  // Fortran's names from i to n are integers unless declared. A real value shows that a declaration stands elsewhere.
  const isImplied = (x: Expr): boolean =>
    !before && isInteger(x) && (caseless ? /^[i-n]/.test(target.text) : type.length > 0);
  return broadcast([value], target, ([x]) => {
    const isWhole =
      !isReal && (type.some((word) => INTEGER_TYPE.test(word)) || isInteger(before as Value) || isImplied(x));
    return isWhole ? (isInteger(x) ? x : asInteger(call("fix", x))) : asReal(x);
  });
}

function updated({ targets: [target], index }: Assignment, value: (old: Value) => Value, scope: Scope): Value {
  const isNew = !scope.binding(target) && !scope.free.has(target.text);
  const old = index && isNew ? UNDEFINED : scope.value(target);
  if (!index) return value(old);
  const where = evaluate(index, target, scope);
  if (isTruth(where)) return call("if", where as Expr, scalar(value(old), target), scalar(old, target));
  const list = itemsOf(old) ?? refuse("unsupported", `“${target.text}” is not a list that can be read.`, target);
  const place = placeIn(list, where, target, scope);
  return list.with(place, value(list[place]));
}

function valuesOf(assignment: Assignment, scope: Scope): Value[] {
  const { targets, operator, index, value: written } = assignment;
  const [target] = targets;
  const value = evaluate(written.at(-1)?.text === "," ? written.slice(0, -1) : written, target, scope);
  if (operator || index) {
    const combined = (old: Value): Value =>
      operator
        ? broadcast([old, value], target, ([a, b]) =>
            operator === "power" ? raise(a, b, scope) : arithmetic(operator, a, b, scope),
          )
        : value;
    return [updated(assignment, combined, scope)];
  }
  if (targets.length === 1) return [value];
  // `x, y = point` names the parts of a vector that is the variable.
  if (isScalar(value) && value.kind === "variable") return targets.map((name) => scope.symbol(name));
  const items = itemsOf(value);
  return items?.length === targets.length
    ? items
    : refuse("unsupported", "These names do not get one value each.", target, targets.at(-1));
}

/** Returns the last value stored. One that cannot be read is stored as its error. */
export function assign(assignment: Assignment, scope: Scope): Binding | undefined {
  const { targets, type, value } = assignment;
  const [{ text: name }] = targets;
  if (value.length === 0) {
    if (type.length === 0) refuse("syntax", `A value is missing for “${name}”.`, targets[0]);
    // Fortran declares parameters after the head. Another name keeps only its type until it gets a value.
    const isDeclaredAgain =
      scope.notation.caseless && (scope.locals.has(name) || type.includes("intent") || scope.isListing === false);
    const unset = type.some((word) => INTEGER_TYPE.test(word)) ? UNSET.integer : UNSET.real;
    for (const target of isDeclaredAgain ? [] : targets) {
      scope.locals.set(
        target.text,
        scope.notation.name === "Go" ? converted(scope.literal(0), target, type, scope) : unset,
      );
    }
    return undefined;
  }
  const members = targets.length === 1 && !assignment.index ? membersOf(value) : undefined;
  for (const [key, written] of members ?? [])
    scope.locals.set(
      `${name}.${key}`,
      attempt(() => evaluate(written, targets[0], scope)),
    );
  if (members) return void scope.locals.delete(name);
  const values = attempt(() => valuesOf(assignment, scope).map((one, k) => converted(one, targets[k], type, scope)));
  targets.forEach(({ text }, k) => scope.locals.set(text, values instanceof NadirError ? values : values[k]));
  return scope.locals.get(targets[targets.length - 1].text);
}

/** `#define N 6`. A text that could bind otherwise where it is used stays a macro. */
export function objectMacro(statement: Token[], scope: Scope): [string, Binding] | undefined {
  if (!matches(statement, 0, "#", "define", "@name")) return undefined;
  const body = statement.slice(3);
  const isClosed = body.length === 1 || (body.length === 2 && body[0].text === "-") || inside(body, "(");
  return [statement[2].text, isClosed ? attempt(() => evaluate(body, statement[2], scope)) : { kind: "macro", body }];
}
