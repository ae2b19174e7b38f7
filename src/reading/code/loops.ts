// Loops and comprehensions, written out pass by pass.
import { steps } from "../lists";
import type { Scope } from "../scope";
import { closerOf, findOuter, inside, matches, refuse, splitAt, type Token } from "../tokens";
import { isGrid, itemsOf, knownNumber, type Value } from "../values";
import { evaluate } from "./parser";

/** Runs a statement of a loop's head. */
type Run = (statement: Token[]) => void;

const boundOf = (tokens: Token[], site: Token, scope: Scope): number =>
  knownNumber(evaluate(tokens, site, scope), site, "A loop's bound");

function itemsToVisit(written: Token[], site: Token, scope: Scope): Value[] {
  const parts = splitAt(written, [","]);
  if (scope.notation.caseless) {
    const [first, last, step = 1] = parts.map((part) => boundOf(part, site, scope));
    return steps(first, step, last, true, site, scope).items();
  }
  const value = scope.listing(() => evaluate(written, site, scope));
  const items = itemsOf(value) ?? refuse("unsupported", "A loop must go over a list or a range that is known.", site);
  if (!isGrid(value)) scope.charge("loopSteps", items.length, site);
  return items;
}

/** `k in items`, with whichever word or sign the language puts between the two. */
function* visits(head: Token[], site: Token, scope: Scope): Generator<void> {
  const sign = findOuter(head, ["in", "of", "=", ":", ":="]);
  const names = head
    .slice(0, Math.max(sign, 0))
    .filter(({ kind, text }) => kind === "name" && !/^(const|let|var|auto|double|int|float)$/.test(text));
  // JavaScript's `in` visits the keys.
  if (names.length === 0 || (head[sign].text === "in" && scope.notation.name === "JavaScript"))
    refuse("unsupported", "This loop's head cannot be read.", site);
  const isGoRange = matches(head, sign + 1, "range") && scope.notation.name === "Go";
  for (const [place, visited] of itemsToVisit(head.slice(sign + (isGoRange ? 2 : 1)), site, scope).entries()) {
    const values = isGoRange
      ? [scope.literal(place), visited]
      : names.length > 1
        ? (itemsOf(visited) ?? []).flat()
        : [visited];
    names.forEach((name, k) =>
      scope.locals.set(name.text, values[k] ?? refuse("unsupported", `“${name.text}” gets no value.`, name)),
    );
    yield;
  }
}

function* whileHolds(condition: Token[], site: Token, scope: Scope, next?: () => void): Generator<void> {
  for (; knownNumber(evaluate(condition, site, scope), site, "A loop's condition") !== 0; next?.()) {
    scope.charge("loopSteps", 1, site);
    yield;
  }
}

/** A head in brackets or before a brace, and what it governs. */
export function headAndBody(tokens: Token[], scope: Scope): [Token[], Token[]] {
  const { blocks, caseless, methods, name } = scope.notation;
  const needsBrackets =
    !methods &&
    name !== "Go" &&
    blocks !== "indentation" &&
    (blocks !== "end" || (caseless && tokens[0].text !== "do"));
  const bodyAt = needsBrackets && matches(tokens, 1, "(") ? closerOf(tokens, 1) + 1 : findOuter(tokens, ["{"]);
  if (bodyAt < 2) refuse("unsupported", `This “${tokens[0].text}” cannot be read.`, tokens[0]);
  const [head, body] = [tokens.slice(1, bodyAt), tokens.slice(bodyAt)];
  const extra = body[0]?.text === "{" ? body.slice(closerOf(body, 0) + 1).find(({ text }) => text !== ";") : undefined;
  if (extra) refuse("unsupported", `“${extra.text}” cannot be read after this block.`, extra);
  return [inside(head, "(") ?? head, body[0]?.text === "{" ? body.slice(0, closerOf(body, 0) + 1) : body];
}

/** Yields once for each pass of a loop, with its counter set in the scope. */
export function passes(keyword: Token, head: Token[], scope: Scope, run: Run): Iterator<void> {
  if (head[0]?.text === "while") return whileHolds(head.slice(1), keyword, scope);
  const [start, condition, step] = splitAt(head, [";"]);
  if (!step) return keyword.text === "while" ? whileHolds(head, keyword, scope) : visits(head, keyword, scope);
  if (start.length > 0) run(start);
  return whileHolds(condition, keyword, scope, () =>
    splitAt(step, [","])
      .filter((part) => part.length > 0)
      .forEach(run),
  );
}

/** `term for k in items if test`, with any number of loops. */
export function comprehension(tokens: Token[], outer: Scope): Value[] {
  const scope = outer.child();
  const [term, ...loops] = splitAt(tokens, ["for"]);
  const site = tokens[term.length];
  const values: Value[] = [];
  const visit = ([loop, ...inner]: Token[][]): void => {
    const [head, ...tests] = splitAt(loop, ["if"]);
    for (const passing = visits(head, site, scope); !passing.next().done;) {
      if (tests.some((test) => knownNumber(evaluate(test, site, scope), site, "A loop's condition") === 0)) continue;
      if (inner.length > 0) scope.inside(site, () => visit(inner));
      else values.push(evaluate(term, site, scope));
    }
  };
  scope.unrolling(() => visit(loops));
  return values;
}
