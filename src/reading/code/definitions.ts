// The ways in which programming languages define functions.
import type { Notation } from "../notations";
import { closerOf, findOuter, inside, matches, splitAt, type Token } from "../tokens";
import { assignmentOf, CONTROL, INTEGER_TYPE } from "./assignments";

export interface Parameter {
  name: Token;
  fallback?: Token[];
  integer?: boolean;
}

export interface Definition {
  name?: string;
  parameters: Parameter[];
  /** Statements in braces, or one expression. */
  body: Token[];
  /** MATLAB and Fortran: the local that holds the result. */
  result?: string;
  /** Its declared type is an integer's. */
  integer?: boolean;
  macro?: boolean;
  /** It keeps the values that names had when it was made. */
  captures?: boolean;
}

const isIntegerType = (tokens: Token[]): boolean => tokens.some(({ text }) => INTEGER_TYPE.test(text));

function parameterOf(item: Token[], notation: Notation): Parameter | undefined {
  const [written, fallback] = splitAt(item, notation.callBracket ? [":"] : ["="]);
  const declared = written.filter(({ text }) => text !== "mut" && text !== "&");
  const name = notation.typesFirst ? declared.findLast(({ kind }) => kind === "name") : declared[0];
  const isTyped = notation.typesFirst
    ? declared.every(({ kind, text }) => kind !== "symbol" || /^([*<>[\].]|::)$/.test(text))
    : declared.length === 1 || /^(::?|\?)$/.test(declared[1]?.text) || notation.name === "Go";
  return name?.kind === "name" && isTyped
    ? { name, fallback, integer: notation.integers && isIntegerType(declared) }
    : undefined;
}

function parametersOf(tokens: Token[], notation: Notation): Parameter[] | undefined {
  const isPlain = (item: Token[]): boolean =>
    item.length > 0 && !/^(\*\*?|\/|\.\.|self|cls|void)$/.test(item[0].text) && item.at(-1)?.text !== "self";
  // `([x, y]) =>` takes a vector apart.
  const parameters = splitAt(inside(tokens, "[(") ?? tokens, [",", ";"])
    .filter(isPlain)
    .map((item) => parameterOf(item, notation));
  return parameters.every((one) => one !== undefined) ? parameters : undefined;
}

function made(list: Token[], body: Token[], notation: Notation): Definition | undefined {
  const parameters = parametersOf(list, notation);
  return parameters && body.length > 0 ? { parameters, body } : undefined;
}

/** Wolfram's `#^2 &` and `Function[x, x^2]`. */
function pureFunctionOf(tokens: Token[], notation: Notation): Definition | undefined {
  if (tokens.at(-1)?.text === "&" && tokens.length > 1) {
    const named = (token: Token): Token =>
      token.text[0] === "#" ? { ...token, text: token.text === "#2" ? "y" : "x" } : token;
    const slots = new Map(
      tokens
        .filter(({ text }) => text[0] === "#")
        .map(named)
        .map((token) => [token.text, token]),
    );
    return {
      parameters: [...slots.keys()].sort().map((text) => ({ name: slots.get(text) as Token })),
      body: tokens.slice(0, -1).map(named),
    };
  }
  const [list, body = []] = splitAt((tokens[0].text === "Function" && inside(tokens.slice(1), "[")) || [], [","]);
  return made(inside(list, "{") ?? list, body, notation);
}

/** An anonymous function, where the tokens are one and nothing more. */
export function lambdaOf(all: Token[], notation: Notation): Definition | undefined {
  const moves = all[0]?.text === "move";
  const lambda = all.length > 1 + Number(moves) ? anonymousOf(all.slice(Number(moves)), notation) : undefined;
  return lambda && { ...lambda, captures: moves || (all[0].text === "[" && all[1].text !== "&") };
}

function anonymousOf(tokens: Token[], notation: Notation): Definition | undefined {
  if (notation.callBracket) return pureFunctionOf(tokens, notation);
  const first = tokens[0].text;
  const bodyAfter = (at: number): Token[] =>
    tokens.slice(matches(tokens, at, "->") || matches(tokens, at, ":") ? findOuter(tokens, ["{"], at) : at);
  if ((first === "lambda" && notation.blocks === "indentation") || first === "|") {
    const end = findOuter(tokens, [first === "|" ? "|" : ":"], 1);
    return end > 0 ? made(tokens.slice(1, end), bodyAfter(end + 1), notation) : undefined;
  }
  if (/^[-=]>$/.test(tokens[1].text) && notation.name !== "R") return made([tokens[0]], tokens.slice(2), notation);
  const opener = /^(@|function|func|\\)$/.test(first)
    ? 1
    : first === "[" && notation.typesFirst
      ? closerOf(tokens, 0) + 1
      : 0;
  if (!matches(tokens, opener, "(")) return undefined;
  const closer = closerOf(tokens, opener);
  const list = tokens.slice(opener + 1, closer);
  if (first === "func")
    return matches(tokens, closer + 2, "(")
      ? undefined
      : made(list, tokens.slice(findOuter(tokens, ["{"], closer + 1)), notation);
  if (opener > 0) return made(list, bodyAfter(closer + 1), notation);
  const arrow = matches(tokens, closer + 1, ":", "@name") ? closer + 3 : closer + 1;
  return /^[-=]>$/.test(tokens[arrow]?.text) ? made(list, tokens.slice(arrow + 1), notation) : undefined;
}

/** The bracket after a function's name. Types and Go's receivers have brackets too. */
function parameterBracket(tokens: Token[], notation: Notation): number {
  const keyword = notation.caseless ? Math.max(findOuter(tokens, ["function"]), 0) : 0;
  return findOuter(
    tokens,
    [notation.callBracket ?? "("],
    matches(tokens, 0, "func", "(") ? closerOf(tokens, 1) + 1 : keyword,
  );
}

/** `name(parameters)`, after any words, and then a block, `=`, `=>` or a macro's text. */
function declarationOf(tokens: Token[], notation: Notation): Definition | undefined {
  const opener = parameterBracket(tokens, notation);
  if (opener < 1 || tokens[opener - 1].kind !== "name" || CONTROL.test(tokens[0].text)) return undefined;
  const closer = closerOf(tokens, opener);
  const words = tokens.slice(0, opener - 1);
  const equals = findOuter(words, ["="]);
  const macro = matches(tokens, 0, "#", "define");
  if (macro && (opener !== 3 || tokens[opener].spaced)) return undefined;
  const sign = matches(tokens, closer + 1, "::", "@name") ? closer + 3 : closer + 1;
  const isShort =
    equals < 0 &&
    (tokens[sign]?.text === "=>" ||
      (/^:?=$/.test(tokens[sign]?.text) &&
        opener === 1 &&
        (notation.blocks === "end" || notation.callBracket !== undefined)));
  const block =
    (equals < 0 || tokens[0].text === "function") && !notation.callBracket ? findOuter(tokens, ["{"], closer + 1) : -1;
  const bodyAt = macro ? closer + 1 : isShort ? sign + 1 : block;
  const definition = bodyAt < 0 ? undefined : made(tokens.slice(opener + 1, closer), tokens.slice(bodyAt), notation);
  if (!definition) return undefined;
  const name = tokens[opener - 1].text;
  const isNamedResult = tokens[0].text === "func" && matches(tokens, closer + 1, "(", "@name", "@name", ")");
  const output = isNamedResult
    ? tokens[closer + 2]
    : matches(tokens, closer + 1, "result", "(")
      ? tokens[closer + 3]
      : words.slice(1, Math.max(equals, 1)).find(({ kind }) => kind === "name");
  const integer = notation.integers && isIntegerType([...words, ...tokens.slice(closer, bodyAt)]);
  return {
    ...definition,
    name,
    captures: notation.callBracket !== undefined && tokens[sign].text === "=",
    macro,
    integer,
    result: output?.text ?? (notation.caseless && !isShort ? name : undefined),
  };
}

export function definitionOf(statement: Token[], notation: Notation): Definition | undefined {
  const trimmed = statement.at(-1)?.text === "," ? statement.slice(0, -1) : statement;
  const tokens = /^(return|export)$/.test(trimmed[0]?.text)
    ? trimmed.slice(trimmed[1]?.text === "default" ? 2 : 1)
    : trimmed;
  if (tokens.length === 0) return undefined;
  const property = matches(tokens, 1, ":") ? lambdaOf(tokens.slice(2), notation) : undefined;
  if (property) return { ...property, name: tokens[0].text.replace(/["']/g, "") };
  const assigned = assignmentOf(tokens, notation)?.[0];
  const lambda = assigned && !assigned.index ? lambdaOf(assigned.value, notation) : undefined;
  if (assigned && lambda) return { ...lambda, name: assigned.targets[0].text };
  return (assigned && notation.callBracket ? undefined : lambdaOf(tokens, notation)) ?? declarationOf(tokens, notation);
}
