import { NadirError } from "../error";
import { LIMITS } from "../limits";
import type { Notation } from "./notations";
import { refuse, type Token } from "./tokens";

const SPELLINGS: ReadonlyMap<string, string> = new Map(Object.entries({
  "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "∙": "*", "∗": "*", "÷": "/", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=",
  "≠": "!=", "~=": "!=", "===": "==", "!==": "!=", "∈": "in", "∞": "Infinity", "π": "pi", "↦": "->", "→": "->",
  ".*": "*", "./": "/", ".^": "^", "&&": "and", "||": "or",
  "\\cdot": "*", "\\times": "*", "\\le": "<=", "\\leq": "<=", "\\leqslant": "<=", "\\ge": ">=", "\\geq": ">=",
  "\\infty": "Infinity", "\\mapsto": "->", "\\lvert": "|", "\\rvert": "|", "\\dfrac": "frac", "\\tfrac": "frac",
  "\\sqrt": "√", "\\quad": ",", "\\qquad": ",",
}));

const SPACE = /\r?\n|(?:[^\S\r\n]|[\u200b-\u200d\u2060-\u2062])+|\r/y;
/** Delimiters, sizes and fonts: none changes what a formula means. */
const LAYOUT = /[$`~]|\\[,;:! ()[\]]|\\(?:left|right|[bB]igg?[lr]?|displaystyle|(?:begin|end)\{equation\*?\}|label\{[^}]*\})(?![a-zA-Z])/y;
const UPRIGHT = /\\(?:mathrm|operatorname|text)\{\s*(\p{L}+)\s*\}/uy;
const COMMAND = /\\[a-zA-Z]+(?:_(?:\w|\{\w+\}))?/y;
const MATH_NUMBER = /(?:[1-9]\d{0,2}(?:,\d{3})+(?=\.\d)|\d+)?(?:(?:\.|\{,\})\d+|(?<=\d)\.(?= ?[*/^)+-]))?(?<=[\d.])(?:[eE][+-]?\d+)?/y;
const CODE_NUMBER = /(?:\d[\d_]*(?:\.(?![a-zA-Z]{2}|\.)[\d_]*)?|\.\d[\d_]*)(?:[eEdD][+-]?\d+)?(?:_?f(?:32|64)|[fFdD]\b)?/y;
const NAME = /[\p{L}_][\p{Lu}\p{Ll}\p{Lo}\d_₀-₉]*(?:(?<=_)\{\w+\})?/uy;
const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁺⁻ˣ⁽⁾]+/y;
const FRACTION = /[¼-¾⅐-⅞]/y;
const STRING = /"""[^]*?"""|'{3}[^]*?'{3}|"[^"\n]*"|(?<![\w)\]])'[^'\n]*'/y;
const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|$)/y;
const SYMBOL = /===|!==|\*\*|\/\/|<=|>=|==|!=|~=|&&|\|\||=>|->|:=|::|\.[*/^]|[^]/uy;

export function lex(text: string, notation: Notation): Token[] {
  if (text.length > LIMITS.textLength) {
    throw new NadirError("too-large", `The text passes the limit of ${LIMITS.textLength.toLocaleString("en")} characters.`);
  }
  const { mathematical, lineComment } = notation;
  const tokens: Token[] = [];
  let at = 0;
  let start = 0;
  let spaced = false;
  let indent: number | undefined = 0;
  let found: RegExpExecArray | null;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match?.[0]) at = pattern.lastIndex;
    return match?.[0] ? match : null;
  };
  const emit = (written: string): void => {
    const spelt = (mathematical && written === "||" ? written : SPELLINGS.get(written)) ?? written.replace(/^\\(?=.)/, "");
    const kind = /^\.?\d/.test(spelt) ? "number" : /^[\p{L}_]/u.test(spelt) ? "name" : "symbol";
    const isString = spelt.length > 1 && /^["']/.test(spelt);
    tokens.push({ kind: isString ? "string" : kind, text: notation.caseless ? spelt.toLowerCase() : spelt, start, end: at, spaced, indent });
    [spaced, indent] = [false, undefined];
  };

  for (; at < text.length; start = at) {
    if (notation.continuation && take(notation.continuation)) spaced = true;
    else if ((found = take(SPACE))) {
      spaced = true;
      if (found[0].includes("\n")) indent = 0;
      else if (indent !== undefined) indent += found[0].length;
    } else if (mathematical ? take(LAYOUT) : lineComment === "//" && take(BLOCK_COMMENT)) spaced = true;
    else if (!mathematical && (found = take(STRING))) emit(found[0]);
    else if (lineComment && text.startsWith(lineComment, at)) {
      at = text.includes("\n", at) ? text.indexOf("\n", at) : text.length;
      tokens.push({ kind: "comment", text: text.slice(start, at), start, end: at, spaced });
    } else if (mathematical && (found = take(SUPERSCRIPT))) {
      // On its own, NFKC would turn x⁴ into x4.
      ["^", "(", ...(found[0].normalize("NFKC").match(/\d+|./gu) ?? []), ")"].forEach(emit);
    } else if (mathematical && (found = take(FRACTION))) {
      const last = tokens.at(-1);
      if (last?.kind === "number") refuse("ambiguous", "A number before a fraction may be a sum or a product: write + or *.", last);
      const [top, bottom] = found[0].normalize("NFKC").split("⁄");
      ["(", top, "/", bottom, ")"].forEach(emit);
    } else if ((found = take(mathematical ? MATH_NUMBER : CODE_NUMBER))) emit(found[0].replace("{,}", ".").replaceAll(",", ""));
    else if (mathematical && (found = take(UPRIGHT) ?? take(COMMAND))) emit(found[1] ?? found[0].replace(/[{}]/g, ""));
    else if ((found = take(NAME))) emit(found[0].replace(/(?=[₀-₉])(?<![₀-₉])/u, "_").normalize("NFKC").replace(/[{}]/g, ""));
    else emit(take(SYMBOL)?.[0] ?? "");
  }
  return tokens;
}
