import { type Notation, rowOf } from "../notations";
import { Scanner } from "../scanner";
import type { Token } from "../tokens";

const SPELLINGS: Readonly<Record<string, string>> = {
  "===": "==",
  "!==": "!=",
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "∈": "in",
  "−": "-",
  ".*": "*",
  "./": "/",
  ".^": "^",
  "&&": "and",
  "||": "or",
};

const DIGITS = String.raw`\d(?:\d|[_'](?=\d))*`;
/** The point of `2.sqrt()`, `1..5` and `1.lt.x` is not the number's. */
const MANTISSA = String.raw`(?:${DIGITS}(?:\.(?![a-zA-Z]{2}|\.(?![a-zA-Z]{2,3}\.))(?:${DIGITS})?)?|\.${DIGITS})`;
const NUMBER = new RegExp(String.raw`${MANTISSA}(?:(?:[eEdD]|\*\^)[+-]?\d+)?`, "y");
const BASED = /0[xX][\da-fA-F]+|0[bB][01]+/y;
const BASED_OR_OCTAL = new RegExp(String.raw`${BASED.source}|0[0-7]+(?![\w.])`, "y");
const SUFFIX = /_?(?:[fiu](?:32|64)|usize)\b|[fFdDmM]\b|[uU]?[lL]{1,2}\b|_\w+/y;
const JULIA_NUMBER = new RegExp(String.raw`${MANTISSA}(?:[eEf][+-]?\d+)?`, "y");
const WOLFRAM_NUMBER = new RegExp(String.raw`${MANTISSA}(?:\*\^[+-]?\d+)?`, "y");
const NAME = /[\p{L}_][\p{L}\p{Mn}\d_₀-₉]*/uy;
const STRING =
  /[rf]?(?:"""[^]*?"""|'{3}[^]*?'{3}|"(?:[^"\\\n]|\\.)*"|(?<![\w)\].])'(?:[^'\n])*'|(?<=[rf])'[^'\n]*')|`[^`]*`/y;
const DOTTED_WORD = /\.[a-zA-Z]{2,3}\./y;
const OWN_SYMBOL = /\/\.(?!\d)|<<-|<-|~=|\/=|\(\/|\/\)/y;
const SYMBOL = /\|>|===|!==|%\/%|%%|\.\.=?|\*\*|\/\/|<=|>=|==|!=|&&|\|\||=>|->|:=|::|\.[*/^]|[^]/uy;

function numberAt(scanner: Scanner, notation: Notation): string | undefined {
  if (notation.juxtaposition)
    return scanner
      .take(notation.callBracket ? WOLFRAM_NUMBER : JULIA_NUMBER)?.[0]
      .replace(/f|\*\^/, "e")
      .replaceAll("_", "");
  const based = scanner.take(/^(C|C\+\+|Java|Go)$/.test(notation.name) ? BASED_OR_OCTAL : BASED)?.[0];
  if (based) return String(Number(based.replace(/^0(?=\d)/, "0o")));
  const digits = scanner.take(NUMBER)?.[0].replace(/[dD]/, "e").replace(/[_']/g, "");
  // A suffix can make a real number of whole digits.
  return digits && /^_?[fFdDmM]/.test(scanner.take(SUFFIX)?.[0] ?? "") && /^\d+$/.test(digits) && !notation.caseless
    ? `${digits}.`
    : digits;
}

function symbolAt(scanner: Scanner, notation: Notation): string {
  const { at } = scanner;
  const own = rowOf(
    notation.spellings,
    (scanner.take(DOTTED_WORD) ?? scanner.take(OWN_SYMBOL))?.[0].toLowerCase() ?? "",
  );
  if (own) return own;
  scanner.at = at;
  const written = scanner.take(SYMBOL)?.[0] ?? "";
  return rowOf(notation.spellings, written) ?? rowOf(SPELLINGS, written) ?? written;
}

/** Wolfram writes π as `\[Pi]` and θ as `\[Theta]`. */
const spelt = (name: string): string =>
  name[0] === "\\"
    ? name.replace(/[\\[\]]|Capital/g, "").replace(/^(?!Infinity|Degree)./, (first) => first.toLowerCase())
    : name;

export function lexCode(text: string, notation: Notation): Token[] {
  const scanner = new Scanner(text);
  return scanner.run(() => {
    if (scanner.skip(notation.filler) || scanner.skipSpace()) return;
    let found: string | undefined;
    if ((found = scanner.take(notation.comment)?.[0])) scanner.emit(found, "comment");
    else if ((found = numberAt(scanner, notation))) scanner.emit(found, "number");
    else if ((found = scanner.take(STRING)?.[0])) scanner.emit(found, "string");
    else if ((found = scanner.take(notation.names ?? NAME)?.[0]))
      scanner.emit(notation.caseless ? found.toLowerCase() : spelt(found), "name");
    else {
      const symbol = symbolAt(scanner, notation);
      scanner.emit(symbol, /^[a-z]/.test(symbol) ? "name" : "symbol");
    }
  });
}

/** The code inside a string, with its places in the text. */
export function lexQuoted({ text, start }: Token, notation: Notation): Token[] {
  return lexCode(text.slice(1, -1), notation).map((token) => ({
    ...token,
    start: start + 1 + token.start,
    end: start + 1 + token.end,
  }));
}
