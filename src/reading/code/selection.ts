// The function that a selection of code stands for.
import { NadirError } from "../../error";
import type { Source } from "../../types/reading";
import type { Formula } from "../formula";
import type { Notation } from "../notations";
import { attempt, Scope } from "../scope";
import { findOuter, inside, refuse, type Token } from "../tokens";
import { isGrid, isRoutine, isScalar, namesIn, type Routine, scalar, type Value } from "../values";
import { assignmentOf, CONTROL } from "./assignments";
import { statementsOf } from "./blocks";
import { type Definition, definitionOf } from "./definitions";
import { lookUpIn } from "./document";
import { component } from "./indexing";
import { isAside, routineOf, run, statementsOfText } from "./interpreter";
import { minimizerCall, type Objective, objectiveOf, otherCall, plottedIn } from "./solvers";

/** A class or a namespace only wraps what it holds. */
function unwrapped(statements: Token[][], notation: Notation): Token[][] {
  return statements.flatMap((statement) => {
    const brace = findOuter(statement, ["{"]);
    const wraps = statement
      .slice(0, Math.max(brace, 0))
      .some(({ text }) => /^(class|namespace|impl|__name__)$/.test(text));
    const body = wraps ? inside(statement.slice(brace), "{") : undefined;
    return body ? statementsOf(body, notation) : [statement];
  });
}

/** Lines of terms that were selected from between brackets are one formula, though the brackets are left out. */
function asOneFormula(statements: Token[][], notation: Notation): Token[][] {
  const [first, ...others] = statements;
  const isBare =
    first && !definitionOf(first, notation) && !assignmentOf(first, notation) && !CONTROL.test(first[0].text);
  return isBare && others.every(([{ text }]) => /^[-+*/]$/.test(text)) ? [statements.flat()] : statements;
}

/** A function's value with its variables as names. */
function applied(
  routine: Routine,
  { extra = [], named, start }: Partial<Objective>,
  site: Token,
  scope: Scope,
): Pick<Formula, "tree" | "declared"> {
  const [first] = routine.parameters;
  if (!first) return { tree: scalar(routine.call([], site), site), declared: [] };
  if (first.integer && !scope.owns(first.name.text) && routine.parameters.length === 1) {
    refuse("unsupported", `“${first.name.text}” is an integer, and the search needs a real variable.`, first.name);
  }
  // A start, or the variables that the caller names, show how long a vector is.
  const { text } = first.name;
  const length = start?.length ?? scope.declared.filter((name) => name.startsWith(`${text}_`)).length;
  const parts = Array.from({ length: length > 1 ? length : 0 }, (_unused, k) =>
    component(text, k + (scope.notation.firstIndex ?? 0), first.name, scope),
  );
  const variable = parts.length > 0 ? parts : scope.unbound(first.name);
  const asConstant = (value: Value, name: string | undefined): Value =>
    isScalar(value) && name ? scope.constant(name, value) : value;
  const others = extra.map((value, k) => asConstant(value, routine.parameters[k + 1]?.name.text));
  const byName = new Map([...(named ?? [])].map(([name, value]) => [name, asConstant(value, name)]));
  const tree = scalar(routine.call([variable, ...others], site, byName), site);
  const names = [
    ...parts.flatMap((part) => namesIn(part, "variable")),
    ...routine.parameters.map(({ name }) => name.text),
  ];
  // A parameter that is not used, as GSL's `void *params` is not, is no variable.
  const used = namesIn(tree, "variable");
  const declared = names.filter(
    (name, k) => scope.free.has(name) && (k < Math.max(parts.length, 1) || used.includes(name)),
  );
  return { tree, declared };
}

/** Of several functions, the last that no other one calls. */
function mainOf(definitions: Definition[]): Definition | undefined {
  const candidates = definitions.filter(
    ({ name, parameters }) => parameters.length > 0 && !/^(main|Main|__init__)$/.test(name ?? ""),
  );
  const isCalled = (one: Definition): boolean =>
    candidates.some((other) => other !== one && other.body.some(({ text }) => text === one.name));
  return candidates.findLast((one) => !isCalled(one)) ?? candidates.at(-1) ?? definitions.at(-1);
}

/** Runs the statements around a function. Their constants keep their names. */
function prepare(statements: Token[][], scope: Scope): void {
  for (const statement of statements) {
    const outcome = attempt(() => run([statement], scope, false));
    // What cannot be read may have changed any name that it mentions, but for a function's.
    if (outcome instanceof NadirError) {
      for (const { text } of statement)
        if (scope.locals.has(text) && !isRoutine(scope.locals.get(text))) scope.locals.set(text, outcome);
    }
  }
  for (const [name, value] of scope.locals) {
    if (
      !(value instanceof NadirError) &&
      /^[\p{L}_]/u.test(name) &&
      isScalar(value as Value) &&
      (value as { kind: string }).kind !== "macro"
    ) {
      scope.locals.set(name, scope.constant(name, scalar(value as Value, statements[0][0])));
    }
  }
}

function fromFunction(value: Value, objective: Partial<Objective>, site: Token, scope: Scope): Formula {
  const { interval, openEnds, start, goal, variables = [] } = objective;
  const read = isRoutine(value)
    ? scope.listing(() => applied(value, objective, site, scope))
    : { tree: scalar(value, site), declared: variables };
  const [variable, ...others] = read.declared.length > 0 ? read.declared : namesIn(read.tree, "variable");
  const grid =
    variable === undefined || others.length > 0 || interval
      ? undefined
      : attempt(() => scope.binding({ ...site, text: variable }));
  const ends = interval ?? scope.grids.get(variable) ?? (isGrid(grid) ? grid.ends : undefined);
  const name = isRoutine(value) ? value.name : undefined;
  return {
    ...read,
    scope,
    name,
    interval: ends,
    openEnds,
    start,
    goal,
    isDefinition: isRoutine(value) || variables.length > 0,
  };
}

export function readCode(tokens: Token[], notation: Notation, source: Source, variables: string[]): Formula {
  const fresh = (): Scope =>
    new Scope(notation, source, variables, source.context ? lookUpIn(source, notation) : undefined);
  const scope = fresh();
  const statements = unwrapped(asOneFormula(statementsOfText(tokens, scope), notation), notation);
  const definitions = statements.map((statement) => definitionOf(statement, notation));
  const isFunction = (name: Token): boolean =>
    definitions.some((one) => one?.name === name.text) || isRoutine(attempt(() => scope.binding(name)));
  const callIn = (statement: Token[], k: number): ReturnType<typeof minimizerCall> =>
    definitions[k] ? undefined : (minimizerCall(statement, scope) ?? otherCall(statement, scope, isFunction));
  const calls = statements.map(callIn);
  const knownAt = calls.findLastIndex((call, k) => call && minimizerCall(statements[k], scope));
  const callAt = knownAt >= 0 ? knownAt : calls.findLastIndex(Boolean);
  const call = calls[callAt];
  if (call) {
    return scope.listing(() => {
      // MATLAB's scripts have their functions at the end.
      prepare(
        statements.filter((_statement, k) => (k < callAt && !calls[k]) || (k > callAt && definitions[k]?.result)),
        scope,
      );
      const objective = objectiveOf(call, scope);
      return fromFunction(objective.value, objective, call.callee, scope);
    });
  }

  const lastAt = statements.findLastIndex((statement) => !isAside(statement));
  const plotted =
    lastAt < 0 || statements[lastAt][0].text === "curve"
      ? statements.findLast((statement) => statement.some(({ text }) => /^(\w*plot|curve)$/.test(text)))
      : undefined;
  if (plotted) run(statements.slice(0, Math.max(lastAt, 0)), scope);
  const curve = plotted && plottedIn(plotted, scope);
  if (curve) return fromFunction(curve.value, curve, plotted[0], scope);
  const last = statements[lastAt] ?? refuse("empty", "There is no formula here.", tokens[0], tokens.at(-1));
  const main = mainOf(definitions.filter((one) => one !== undefined));
  if (!definitions[lastAt] || !main) {
    const value = attempt(() => run(statements, scope));
    const varies =
      value !== undefined &&
      !(value instanceof NadirError) &&
      (isRoutine(value) || (isScalar(value) && namesIn(value, "variable").length > 0));
    if (varies || !main) {
      if (value instanceof NadirError) throw value;
      const site = assignmentOf(last, notation)?.[0]?.targets[0] ?? last[0];
      const formula = fromFunction(
        value ?? refuse("unsupported", "This code has no value that can be read.", site),
        {},
        site,
        scope,
      );
      return variables.length > 0 && !formula.isDefinition ? { ...formula, declared: variables } : formula;
    }
  }
  const home = fresh();
  const mainAt = definitions.indexOf(main);
  // A handle has taken its values by now; elsewhere the lines below still count.
  const around = statements.filter(
    (_statement, k) =>
      k < mainAt || (k > mainAt && (definitions[k] ? !notation.captures || definitions[k].result : !notation.captures)),
  );
  home.listing(() => prepare(around, home));
  return fromFunction(routineOf(main, home), {}, statements[mainAt][0], home);
}
