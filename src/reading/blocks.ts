// Indentation, `end` and line breaks all become braces and semicolons, so that one interpreter runs every language.
import type { Notation } from "./notations";
import { outerPlaces, splitAt, type Token } from "./tokens";

const mark = (text: string, near: Token): Token => ({ ...near, kind: "symbol", text });
const expectsMore = ({ kind, text }: Token): boolean =>
  (kind === "symbol" && !")]};:".includes(text)) || text === "and" || text === "or";

function logicalLines(tokens: Token[]): Token[][] {
  const starts = outerPlaces(tokens).filter((at) =>
    at === 0 || (tokens[at].indent !== undefined && !")]}".includes(tokens[at].text) && !expectsMore(tokens[at - 1])));
  return starts.map((start, k) => tokens.slice(start, starts[k + 1]));
}

function fromIndentation(tokens: Token[]): Token[] {
  const open: number[] = [];
  const result = logicalLines(tokens).flatMap((line) => {
    const [first] = line;
    const closed: Token[] = [];
    for (; open.length > 0 && (first.indent ?? 0) <= open[open.length - 1]; open.pop()) closed.push(mark("}", first));
    const colon = /^(def|if|elif|else|for)$/.test(first.text) ? outerPlaces(line).find((at) => line[at].text === ":") : undefined;
    if (colon === undefined) return [...closed, ...line, mark(";", first)];
    open.push(first.indent ?? 0);
    return [...closed, ...line.slice(0, colon), mark("{", first), ...line.slice(colon + 1), mark(";", first)];
  });
  return [...result, ...open.map(() => mark("}", tokens[0]))];
}

function fromKeywords(tokens: Token[]): Token[] {
  let depth = 0;
  const result = logicalLines(tokens).flatMap((line) => splitAt(line, [";"])).filter((line) => line.length > 0).flatMap((line) => {
    const [first] = line;
    const head = line.at(-1)?.text === "then" ? line.slice(0, -1) : line;
    if (/^end(if|for|function)?$/.test(first.text)) return depth-- > 0 ? [mark("}", first)] : line;
    if (/^else(if)?$/.test(first.text)) return [mark("}", first), ...head, mark("{", first)];
    if (!/^(if|for)$/.test(first.text) && !line.slice(0, 4).some(({ text }) => text === "function")) return [...line, mark(";", first)];
    depth++;
    return [...head, mark("{", first)];
  });
  return [...result, ...Array.from({ length: depth }, () => mark("}", tokens[0]))];
}

/** With `eager`, a line that is complete is a statement, whatever the next one begins with. */
function fromBraces(tokens: Token[], eager: boolean): Token[] {
  const open: string[] = [];
  return tokens.flatMap((token, at) => {
    const isInside = open.length > 0 && open.at(-1) !== "{";
    if ("([{".includes(token.text)) open.push(token.text);
    else if (")]}".includes(token.text)) open.pop();
    const goesOn = token.text === "{" || token.text === "else" || (!eager && token.kind === "symbol");
    const ends = at > 0 && token.indent !== undefined && !isInside && !goesOn && !expectsMore(tokens[at - 1]) && tokens[at - 1].text !== ":";
    return ends ? [mark(";", token), token] : [token];
  });
}

export function withBraces(tokens: Token[], { blocks }: Notation): Token[] {
  if (blocks === "indentation") return fromIndentation(tokens);
  return blocks === "end" ? fromKeywords(tokens) : fromBraces(tokens, blocks === "lines");
}

/** The statements of a block. An `else` stays with its `if`. */
export function statementsOf(tokens: Token[]): Token[][] {
  const statements: Token[][] = [];
  let start = 0;
  for (const at of [...outerPlaces(tokens), tokens.length]) {
    const text = tokens[at]?.text ?? ";";
    if ((text !== ";" && text !== "}") || /^(else|elif|elseif)$/.test(tokens[at + 1]?.text ?? "")) continue;
    statements.push(tokens.slice(start, text === "}" ? at + 1 : at));
    start = at + 1;
  }
  return statements.filter((statement) => statement.length > 0 && !(statement.length === 1 && statement[0].kind === "string"));
}
