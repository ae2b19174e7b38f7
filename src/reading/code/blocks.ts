// Indentation, `end` and line breaks all become braces and semicolons, so that one interpreter runs every language.
import type { Notation } from "../notations";
import {
  closerOf,
  findOuter,
  implied,
  isCloser,
  matches,
  OPENERS,
  outerPlaces,
  refuse,
  splitAt,
  type Token,
} from "../tokens";

const after = (text: string, token: Token): Token => ({ ...implied(text, token), start: token.end });

function expectsMore({ kind, text }: Token, notation: Notation): boolean {
  // Wolfram's `&` ends a function.
  if (text === "&" && notation.callBracket) return false;
  return (kind === "symbol" && !/^[)\]};:']$/.test(text)) || text === "and" || text === "or";
}

function logicalLines(tokens: Token[], notation: Notation): Token[][] {
  // Only Julia lets an operator carry a line on; in `from a import *` it does not.
  const goesOn = (at: number): boolean =>
    expectsMore(tokens[at - 1], notation) &&
    tokens[at - 2]?.text !== "import" &&
    (tokens[at - 1].text !== "," || !notation.captures);
  const starts = outerPlaces(tokens).filter(
    (at) => at === 0 || (tokens[at].indent !== undefined && !isCloser(tokens[at].text) && !goesOn(at)),
  );
  return starts.map((start, k) => tokens.slice(start, starts[k + 1]));
}

const PYTHON_HEADS = /^(def|if|elif|else|for|while|class|try|except|finally|with)$/;

function fromIndentation(tokens: Token[], notation: Notation): Token[] {
  // A selection may begin inside its first line, so a block also ends where a line stands left of its body.
  const open: { head: number; body?: number }[] = [];
  const result: Token[] = [];
  const close = (): void => void (open.pop(), result.push(after("}", result[result.length - 1])));
  for (const line of logicalLines(tokens, notation)) {
    const indent = line[0].indent ?? 0;
    for (let top = open.at(-1); top && (indent <= top.head || indent < (top.body ??= indent)); top = open.at(-1))
      close();
    const colon = PYTHON_HEADS.test(line[0].text) ? findOuter(line, [":"]) : -1;
    line.forEach((token, at) => result.push(at === colon ? implied("{", token) : token));
    result.push(after(";", line[line.length - 1]));
    if (colon >= 0) open.push({ head: indent });
    if (colon >= 0 && colon < line.length - 1) close();
  }
  while (open.length > 0) close();
  return result;
}

const ENDS = /^end(if|for|function|while|do|switch|module|program)?$/;

function opensBlock(line: Token[], notation: Notation): boolean {
  const [{ text }] = line;
  if (text === "if" && notation.caseless) return line.at(-1)?.text === "then";
  if (
    /^(if|for|while|switch|try|begin|let)$/.test(text) ||
    (notation.caseless && /^(do|subroutine|select)$/.test(text))
  )
    return !matches(line, 1, "=");
  return findOuter(line, ["function", "begin", ...(notation.juxtaposition ? ["do"] : [])]) >= 0;
}

/** One line may hold several statements, as in `if x < 0, y = 1; else y = 2; end`. */
function partsOf(line: Token[], notation: Notation): Token[][] {
  const commasPart = notation.captures === true;
  return splitAt(line, commasPart ? [";", ","] : [";"])
    .flatMap((part) => {
      if (part[0]?.text === "else" && part.length > 1 && !notation.caseless) return [part.slice(0, 1), part.slice(1)];
      return part.length > 1 && part.at(-1)?.text === "end" ? [part.slice(0, -1), part.slice(-1)] : [part];
    })
    .filter((part) => part.length > 0);
}

function fromKeywords(tokens: Token[], notation: Notation): Token[] {
  // MATLAB lets a file's functions go without `end`.
  const open: Token[] = [];
  const result = logicalLines(tokens, notation)
    .flatMap((line) => partsOf(line, notation))
    .flatMap((line) => {
      const [first] = line;
      const last = line[line.length - 1];
      const head = last.text === "then" || last.text === "begin" ? line.slice(0, -1) : line;
      if (ENDS.test(first.text) && !matches(line, 1, "=")) return open.pop() ? [after("}", last)] : [];
      if (/^else(if)?$/.test(first.text)) return [implied("}", first), ...head, after("{", last)];
      if (!opensBlock(line, notation)) return [...line, after(";", last)];
      const endsPrevious =
        notation.captures &&
        first.text === "function" &&
        open.at(-1)?.text === "function" &&
        open.at(-1)?.indent === first.indent;
      if (!endsPrevious) open.push(first);
      return [...(endsPrevious ? [{ ...implied("}", first), end: first.start }] : []), ...head, after("{", last)];
    });
  return [...result, ...open.map(() => after("}", tokens[tokens.length - 1]))];
}

/** Where a line break ends a statement. With `lines`, it does so whatever the next line begins with. */
function fromBraces(tokens: Token[], notation: Notation): Token[] {
  const open: number[] = [];
  let endsHead = false;
  let inMacro = false;
  return tokens.flatMap((token, at) => {
    const previous = tokens[at - 1];
    const inner = open.length > 0 ? tokens[open[open.length - 1]].text : undefined;
    const isGroup = inner === "(" && /^(const|var)$/.test(tokens[open[open.length - 1] - 1]?.text);
    const isInside = inner !== undefined && !isGroup && (inner !== "{" || notation.callBracket !== undefined);
    const goesOn =
      token.text === "{" ||
      token.text === "else" ||
      (notation.blocks !== "lines" && token.kind === "symbol" && token.text !== "#");
    // With semicolons required, as after `double`, a line break ends only a macro.
    const isOptional = notation.blocks === "lines" || !notation.integers;
    const isComplete =
      at > 0 &&
      !isInside &&
      !goesOn &&
      !endsHead &&
      !expectsMore(previous, notation) &&
      !/^(:|else)$/.test(previous.text);
    const ends = at > 0 && token.indent !== undefined && (inMacro || (isOptional && isComplete));
    if (token.indent !== undefined) inMacro = token.text === "#" && notation.typesFirst === true;
    endsHead = false;
    if (OPENERS.has(token.text)) open.push(at);
    else if (isCloser(token.text))
      endsHead = token.text === ")" && /^(if|for|while|function)$/.test(tokens[(open.at(-1) ?? 0) - 1]?.text);
    if (isCloser(token.text)) open.pop();
    return ends ? [after(";", previous), token] : [token];
  });
}

export function withBraces(tokens: Token[], notation: Notation): Token[] {
  if (notation.blocks === "indentation") return fromIndentation(tokens, notation);
  return notation.blocks === "end" ? fromKeywords(tokens, notation) : fromBraces(tokens, notation);
}

/** Whether the brace at a place closes a statement, and not a list or a function inside one. */
function endsStatement(tokens: Token[], at: number, notation: Notation): boolean {
  const next = tokens[at + 1];
  return (
    !notation.callBracket &&
    (!next ||
      next.kind !== "symbol" ||
      next.indent !== undefined ||
      notation.blocks === "end" ||
      notation.blocks === "indentation")
  );
}

/** The statements of a block. An `else` stays with its `if`. */
export function statementsOf(tokens: Token[], notation: Notation): Token[][] {
  const statements: Token[][] = [];
  let start = 0;
  for (let at = 0; at <= tokens.length; at++) {
    if (OPENERS.has(tokens[at]?.text)) at = closerOf(tokens, at);
    const text = tokens[at]?.text ?? ";";
    // Go's `for` and `if` have semicolons in their heads, and no brackets around them.
    const inHead =
      text === ";" &&
      at < tokens.length &&
      notation.name === "Go" &&
      /^(for|if)$/.test(tokens[start]?.text) &&
      tokens[at - 1].text !== "}";
    const ends = text === "}" ? endsStatement(tokens, at, notation) : text === ";" && !inHead;
    if (!ends || /^(else|elif|elseif)$/.test(tokens[at + 1]?.text)) continue;
    statements.push(tokens.slice(start, text === "}" ? at + 1 : at));
    start = at + 1;
  }
  return statements.filter(
    (statement) => statement.length > 0 && !(statement.length === 1 && statement[0].kind === "string"),
  );
}

/** Go's `switch` without a subject, as the chain of `if` that it is. */
export function asChain(tokens: Token[]): Token[] {
  const body = tokens.slice(2, -1);
  const starts = outerPlaces(body).filter((at) => /^(case|default)$/.test(body[at].text));
  const cases = starts
    .map((start, k) => body.slice(start, starts[k + 1]))
    .sort((a, b) => Number(a[0].text === "default") - Number(b[0].text === "default"));
  if (cases[0]?.[0].text !== "case") refuse("unsupported", "This “switch” has no case.", tokens[0]);
  return cases.flatMap(([word, ...rest], k) => {
    const colon = findOuter(rest, [":"]);
    const head =
      word.text === "default"
        ? [implied("else", word)]
        : [implied(k === 0 ? "if" : "elseif", word), ...rest.slice(0, colon)];
    return [...head, implied("{", word), ...rest.slice(colon + 1), implied("}", word)];
  });
}
