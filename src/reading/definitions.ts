// The ways in which programming languages define functions and assign values.
import type { Notation } from "./notations";
import { matches, outerPlaces, splitAt, type Token } from "./tokens";

export interface Definition {
  name?: string;
  parameters: { name: Token; fallback?: Token[] }[];
  /** Statements in braces, or one expression. */
  body: Token[];
  /** MATLAB and Fortran: the local that holds the result. */
  result?: string;
}

export interface Assignment {
  target: Token;
  /** The words before the target or after it, such as `const double`. */
  type: string[];
  operator?: string;
  value: Token[];
}

const CONTROL = /^(if|for|while|switch|do|else|elif|elseif|return|try|catch)$/;

function closerOf(tokens: Token[], opener: number): number {
  return opener + (outerPlaces(tokens.slice(opener))[1] ?? tokens.length);
}

function parametersOf(tokens: Token[], { typesFirst }: Notation): Definition["parameters"] | undefined {
  const parameters: Definition["parameters"] = [];
  for (const item of splitAt(tokens, [","])) {
    const [declared, fallback] = splitAt(item, ["="]);
    const name = typesFirst ? declared.at(-1) : declared[0];
    if (name?.kind !== "name" || declared.some(({ text }) => /^(int|long|[iu]32|[iu]64|[-+*/([])$/.test(text))) return undefined;
    if (name.text !== "self") parameters.push({ name, fallback });
  }
  return parameters;
}

/** An anonymous function. */
function lambdaOf(tokens: Token[], notation: Notation): Definition | undefined {
  const find = (...texts: string[]): number => outerPlaces(tokens).find((at) => at > 0 && texts.includes(tokens[at].text)) ?? -1;
  const made = (list: Token[], body: Token[]): Definition | undefined => {
    const parameters = parametersOf(list, notation);
    return parameters && body.length > 0 ? { parameters, body } : undefined;
  };
  const first = tokens[0]?.text;
  if (first === "lambda" || first === "|") {
    const end = find(first === "|" ? "|" : ":");
    return end > 0 ? made(tokens.slice(1, end), tokens.slice(end + 1)) : undefined;
  }
  const opener = /^(@|function|func|\\)$/.test(first) ? 1 : first === "[" ? closerOf(tokens, 0) + 1 : 0;
  if (!matches(tokens, opener, "(")) return /^[-=]>$/.test(tokens[1]?.text) ? made([tokens[0]], tokens.slice(2)) : undefined;
  const closer = closerOf(tokens, opener);
  const typed = first === "func" || first === "[" || (first === "function" && matches(tokens, closer + 1, ":"));
  const bodyAt = opener === 0 ? find("=>", "->") + 1 : typed ? find("{") : closer + 1;
  const isArrow = opener > 0 || bodyAt === closer + 2 || (bodyAt === closer + 4 && matches(tokens, closer + 1, ":"));
  return bodyAt > closer && isArrow ? made(tokens.slice(opener + 1, closer), tokens.slice(bodyAt)) : undefined;
}

/** `name(parameters)`, after any words, and then a block, `=`, `=>` or a macro's text. */
function declarationOf(tokens: Token[], notation: Notation): Definition | undefined {
  const opener = tokens.findIndex(({ text }) => text === "(");
  if (opener < 1 || tokens[opener - 1].kind !== "name" || CONTROL.test(tokens[0].text)) return undefined;
  const closer = closerOf(tokens, opener);
  const name = tokens[opener - 1].text;
  const equals = tokens.slice(0, opener).findIndex(({ text }) => text === "=");
  const block = outerPlaces(tokens).find((at) => at > closer && tokens[at].text === "{");
  let bodyAt = equals < 0 || tokens[0].text === "function" ? block : undefined;
  if (equals < 0 && /^(=|=>)$/.test(tokens[closer + 1]?.text)) bodyAt = closer + 2;
  if (matches(tokens, 0, "#", "define")) bodyAt = closer + 1;
  const parameters = bodyAt === undefined ? undefined : parametersOf(tokens.slice(opener + 1, closer), notation);
  if (!parameters || bodyAt === tokens.length) return undefined;
  const output = matches(tokens, closer + 1, "result", "(") ? tokens[closer + 3] : tokens.slice(1, Math.max(equals, 1)).find(({ kind }) => kind === "name");
  return { name, parameters, body: tokens.slice(bodyAt), result: output?.text ?? (notation.caseless && bodyAt === block ? name : undefined) };
}

function targetOf(left: Token[], notation: Notation): Pick<Assignment, "target" | "type"> | undefined {
  const colon = notation.caseless ? -1 : left.findIndex(({ text }) => text === ":" || text === "::");
  const named = notation.name === "Go" && left.length === 3 ? left[1] : undefined;
  const target = named ?? (colon > 0 && !notation.typesFirst ? left[colon - 1] : left.at(-1));
  if (target?.kind !== "name" || left.at(-2)?.text === ".") return undefined;
  return { target, type: left.filter((token) => token !== target).map(({ text }) => text) };
}

/** `a = 1`, `a += 1`, `const a = 1, b = 2` or `a, b = 1, 2`. */
export function assignmentsOf(tokens: Token[], notation: Notation): Assignment[] | undefined {
  const isArrow = (at: number): boolean => notation.name === "R" && matches(tokens, at, "<", "-") && !tokens[at + 1].spaced;
  const at = outerPlaces(tokens).find((k) => tokens[k].text === "=" || tokens[k].text === ":=" || isArrow(k));
  if (!at || CONTROL.test(tokens[0].text) || tokens[0].text === "lambda") return undefined;
  const operator = /^[-+*/]$/.test(tokens[at - 1].text) ? tokens[at - 1].text : undefined;
  const left = tokens.slice(0, operator ? at - 1 : at);
  const right = tokens.slice(at + (isArrow(at) ? 2 : 1));
  const isTuple = left.every(({ kind, text }, k) => (k % 2 === 1 ? text === "," : kind === "name")) && left.length > 1;
  const values = lambdaOf(right, notation) ? [right] : splitAt(right, [","]);
  if (isTuple) {
    const targets = left.filter(({ kind }) => kind === "name");
    return targets.length === values.length ? targets.map((target, k) => ({ target, type: [":="], value: values[k] })) : undefined;
  }
  const first = targetOf(left, notation);
  const others = values.slice(1).map((item) => (matches(item, 0, "@", "=") ? { target: item[0], value: item.slice(2) } : undefined));
  if (!first || others.includes(undefined)) return undefined;
  const type = [...first.type, tokens[at].text];
  return [{ target: first.target, type, operator, value: values[0] }, ...others.flatMap((other) => (other ? { ...other, type } : []))];
}

export function definitionOf(statement: Token[], notation: Notation): Definition | undefined {
  const tokens = statement.at(-1)?.text === "," ? statement.slice(0, -1) : statement;
  const anonymous = lambdaOf(tokens, notation);
  if (anonymous) return anonymous;
  const [assigned] = matches(tokens, 0, "@", ":") ? [{ target: tokens[0], value: tokens.slice(2) }] : (assignmentsOf(tokens, notation) ?? []);
  const lambda = assigned && lambdaOf(assigned.value, notation);
  return lambda ? { ...lambda, name: assigned.target.text } : declarationOf(tokens, notation);
}
