// The ways in which programming languages give names values.
import { type Notation, type Operator, rowOf } from "../notations";
import { closerOf, findOuter, inside, matches, splitAt, type Token } from "../tokens";
import { keyOf, memberLength } from "./records";

export interface Assignment {
  /** Several where a list is taken apart. */
  targets: Token[];
  /** The words before the target or after it, such as `const double`. Go's `:=` counts as one. */
  type: string[];
  /** As in `y[x < 0] = 0`. */
  index?: Token[];
  operator?: Operator | "power";
  /** Empty for a declaration without a value. */
  value: Token[];
}

export const CONTROL = /^(if|for|while|switch|do|else|elif|elseif|return|try|catch|with|match)$/;
export const INTEGER_TYPE = /^(int|long|short|unsigned|size_t|integer|Integer|u?int(32|64)(_t)?|[iu](32|64|size))$/;
export const REAL_TYPE = /^(double|float|real|decimal|Double|float32|float64|f32|f64)$/;

function compoundOperator(token: Token | undefined, notation: Notation): Assignment["operator"] {
  const text = token?.text ?? "";
  if (/^[-+*/]$/.test(text)) return text as Operator;
  return notation.powers.includes(text) ? "power" : rowOf(notation.products, text);
}

/** `self.k` as one name. */
function joinMembers(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const last = joined.at(-1);
    const length = last?.kind === "name" ? memberLength(tokens, at) : 0;
    if (!last || length === 0) joined.push(tokens[at]);
    else
      joined[joined.length - 1] = {
        ...last,
        text: `${last.text}.${keyOf(tokens[at + 1])}`,
        end: tokens[(at += length - 1)].end,
      };
  }
  return joined;
}

function targetsOf(written: Token[], notation: Notation): Omit<Assignment, "value"> | undefined {
  const left = joinMembers(written);
  const keyword = /^(const|let|var)$/.test(left[0]?.text) && left.length > 1 ? 1 : 0;
  const parts = splitAt(inside(left.slice(keyword), notation.callBracket ? "{" : "([") ?? left.slice(keyword), [","]);
  if (
    parts.length > 1 &&
    parts.every((part) => matches(part, 0, "@name") && (part.length === 1 || notation.name === "Go"))
  ) {
    return {
      targets: parts.map(([name]) => name),
      type: [...left.slice(0, keyword), ...parts[parts.length - 1].slice(1)].map(({ text }) => text),
    };
  }
  const index =
    matches(left, 0, "@name") && !keyword ? inside(left.slice(1), notation.roundIndex ? "(" : "[") : undefined;
  if (index) return { targets: [left[0]], type: [], index };
  const bracket = findOuter(left, notation.caseless ? ["("] : ["["], Math.max(findOuter(left, ["::"]), 0));
  const named =
    bracket > 0 && closerOf(left, bracket) === left.length - 1 && findOuter(left, [":"]) < 0
      ? left.slice(0, bracket)
      : left;
  const colon = notation.caseless || notation.typesFirst ? -1 : findOuter(named, [":", "::"]);
  const target = colon > 0 ? named[colon - 1] : notation.name === "Go" ? named[keyword] : named.at(-1);
  const isDeclaration =
    notation.typesFirst || notation.caseless || colon > 0 || keyword > 0 || named.every(({ kind }) => kind === "name");
  if (target?.kind !== "name" || !isDeclaration) return undefined;
  return { targets: [target], type: left.filter((token) => token !== target).map(({ text }) => text) };
}

/** `double a, b = 2`, and Fortran's `real(8), intent(in) :: a, b`. */
function declarationsOf(tokens: Token[], notation: Notation): Assignment[] | undefined {
  const isType = ({ text }: Token): boolean => REAL_TYPE.test(text) || INTEGER_TYPE.test(text);
  const typeAt = tokens.findIndex(({ text }) => !/^(const|constexpr|static|final|public|private|readonly)$/.test(text));
  if (!(notation.typesFirst || notation.caseless) || typeAt < 0 || !isType(tokens[typeAt])) return undefined;
  let at = findOuter(tokens, ["::"]) + 1;
  if (!notation.caseless || at === 0) {
    for (at = typeAt; tokens[at] && (isType(tokens[at]) || /^(precision|const|\*|\d+)$/.test(tokens[at].text));) at++;
    if (matches(tokens, at, notation.caseless ? "(" : "[")) at = closerOf(tokens, at) + 1;
  }
  const type = tokens.slice(0, at).map(({ text }) => text);
  const items = splitAt(tokens.slice(at), [","]);
  const isItem = (item: Token[]): boolean =>
    matches(item, 0, "@name") && item[0].text !== "function" && (notation.caseless || !matches(item, 1, "("));
  if (!items.every(isItem)) return undefined;
  return items.map((item) => ({
    targets: [item[0]],
    type,
    value: splitAt(item, ["="])[1] ?? inside(item.slice(1), "{") ?? [],
  }));
}

/** `n++`, `--n`. */
function incrementOf(tokens: Token[]): Assignment[] | undefined {
  const target = tokens.length === 3 ? [tokens[0], tokens[2]].find(({ kind }) => kind === "name") : undefined;
  const signs = tokens
    .filter((token) => token !== target)
    .map(({ text }) => text)
    .join("");
  if (!target || (signs !== "++" && signs !== "--")) return undefined;
  return [
    { targets: [target], type: [], operator: signs[0] as Operator, value: [{ ...target, kind: "number", text: "1" }] },
  ];
}

/** `a = 1`, `a += 1`, `const a = 1, b = 2`, `a, b = 1, 2`, or a declaration. */
export function assignmentOf(tokens: Token[], notation: Notation): Assignment[] | undefined {
  const first = tokens[0].text;
  if (CONTROL.test(first) || (first === "lambda" && !matches(tokens, 1, "=")) || first === "function") return undefined;
  const arrow = notation.name === "R" && matches(tokens, tokens.length - 2, "->", "@name") ? tokens.length - 2 : 0;
  if (arrow > 0) return [{ targets: [tokens[arrow + 1]], type: [], value: tokens.slice(0, arrow) }];
  // Julia's `let` keeps its names to itself.
  if (first === "let" && notation.blocks === "end") return undefined;
  const group = /^(parameter|const|var)$/.test(first) ? inside(tokens.slice(1), "(") : undefined;
  if (group)
    return splitAt(group, [",", ";"]).flatMap(
      (item) => (item.length > 0 && assignmentOf(notation.caseless ? item : [tokens[0], ...item], notation)) || [],
    );
  const special =
    declarationsOf(tokens, notation) ?? (notation.blocks === "indentation" ? undefined : incrementOf(tokens));
  if (special) return special;
  const at = findOuter(tokens, ["=", ":="]);
  if (at < 0 && /^(let|var)$/.test(first) && matches(tokens, 1, "@name")) {
    const declared = targetsOf(tokens, notation);
    return declared && [{ ...declared, value: [] }];
  }
  if (at < 1) return undefined;
  const operator = compoundOperator(tokens[at - 1], notation);
  const left = targetsOf(tokens.slice(0, operator ? at - 1 : at), notation);
  if (!left) return undefined;
  const type = tokens[at].text === ":=" && notation.integers ? [":="] : left.type;
  const right = tokens.slice(at + 1);
  const [value, ...others] = splitAt(right, [","]);
  if (others.length === 0 || type.length === 0 || !others.every((item) => matches(item, 0, "@name", "=")))
    return [{ ...left, type, operator, value: right }];
  return [{ ...left, value }, ...others.map((item) => ({ targets: [item[0]], type, value: item.slice(2) }))];
}
