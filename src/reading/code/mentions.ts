// What a mention of a name in the document above does to it, short of a definition that can be read.
import { builtin, LIBRARIES, libraryName } from "../library";
import type { Notation } from "../notations";
import { closerOf, findOuter, matches, outerPlaces, type Token } from "../tokens";
import { CONTROL } from "./assignments";

const BINDING_WORDS =
  /\b(?:from|import|def|function|fn|func|lambda|let|syms|define|undef|for|do|read|cin|del|global|nonlocal|clear|double|float|int|integer|real|auto)\b|^\s*@|Clear|=>|->|\|/i;
const RELEASING = /^(del|global|nonlocal|clear|Clear|ClearAll|read|cin)$/;
const MUTATING = /^(append|extend|insert|pop|push|remove|sort|reverse|update)$/;

/** A quick test of the text on either side of a name, which spares most lines from being parsed. */
export function mayBind(before: string, after: string): boolean {
  const isStored = /^[^=]*(?<![<>!])=(?!=)|<-/.test(after) && (!before.includes("=") || /[,;({=]\s*$/.test(before));
  const isDeclared =
    !before.includes("=") && /\{|\)\s*$|^\s*[,;]/.test(after) && /^\s*(?!return\b)[\w:<>*]+\s+[\w*]/.test(`${before}x`);
  const isHandedOver = /(&|\b(as|out|ref) |>>|\+\+|--)\s*$/.test(before) || /^\s*(\+\+|--|\.\w+\()|=>|->/.test(after);
  return isStored || isDeclared || isHandedOver || BINDING_WORDS.test(before);
}

/** Whether a statement that is no plain assignment to a name may still change it. */
export function mayChange(statement: Token[], name: string): boolean {
  const first = statement[0].text;
  // Julia's `let` block keeps its names to itself.
  if (first === "let" && statement.at(-1)?.text === "}") return false;
  const headEnd = /^(for|do)$/.test(first) ? findOuter(statement, ["{"]) : 0;
  const outer = new Set(outerPlaces(statement));
  return statement.some(({ text }, at) => {
    const [before, after] = [statement[at - 1]?.text, statement[at + 1]?.text];
    if (text !== name || before === ".") return false;
    if (RELEASING.test(first) || /^(&|as|out|ref|undef|global)$/.test(before) || after === ":=") return true;
    if (at < headEnd && /^(in|of|=|:|,)$/.test(after)) return true;
    if (matches(statement, at + 1, ".", "@name", "(")) return MUTATING.test(statement[at + 2].text);
    const isStored = after === "=" || (/^[-+*/]$/.test(after) && matches(statement, at + 2, "="));
    return isStored && (outer.has(at) || (CONTROL.test(first) && /^([{;)]|else)$/.test(before)));
  });
}

/** Whether a statement that is still open at the selection makes the name its own: as a parameter, a pattern or a local. */
export function mayShadow(line: Token[], name: string): boolean {
  const open: number[] = [];
  return line.some(({ text }, at) => {
    if (/^[([{]$/.test(text)) open.push(at);
    else if (/^[)\]}]$/.test(text)) open.pop();
    if (text !== name || line[at - 1]?.text === ".") return false;
    const [before, after] = [line[at - 1], line[at + 1]?.text];
    const isDeclared =
      (before?.kind === "name" && !CONTROL.test(before.text) && !/^(in|of|and|or|not)$/.test(before.text)) ||
      before?.text === "|";
    const isInPattern = open.some((opener) => {
      const next = line[closerOf(line, opener) + 1]?.text;
      return (
        line[opener].text === "(" &&
        (/^(=>|->|=)$/.test(next) ||
          line.slice(Math.max(opener - 2, 0), opener).some((token) => token.text === "function"))
      );
    });
    return isDeclared || isInPattern || /^(=>|->|=)$/.test(after);
  });
}

/** What an import makes of a name: a library's member, something `unknown`, or nothing new. */
export function importedAs(statement: Token[], name: string, notation: Notation): string | "unknown" | undefined {
  const keyword =
    statement[0].text === "from" || statement[0].text === "import" ? findOuter(statement, ["import"]) : -1;
  const at = statement.findLastIndex(({ text }, k) => text === name && statement[k + 1]?.text !== "as" && k > keyword);
  if (keyword < 0 || at < 0) return undefined;
  const original = statement[at - 1].text === "as" ? statement[at - 2].text : name;
  const isPhysical = statement.some(({ text }) => text === "constants") && original !== "pi";
  if (keyword === 0 || !LIBRARIES.test(statement[1].text) || isPhysical)
    return builtin(name, notation) && original === name ? undefined : "unknown";
  return original !== name || /^(e|tau|sinc|remainder)$/.test(name)
    ? libraryName(statement[1].text, original)
    : undefined;
}

/** The type that the nearest declaration above gives a name, where a later assignment does not repeat it. */
export function declaredType(above: string, name: string, notation: Notation): string[] {
  if (!notation.integers || !/^\w+$/.test(name)) return [];
  const flags = notation.caseless ? "gi" : "g";
  const pattern = new RegExp(
    String.raw`\b(int|long|short|integer|double|float|real)\b[^;\n]{0,200}?(?:[,:]|(?<=int|long|short|integer|double|float|real|precision|\)|\d))\s*\b${name}\b(?!\s*\()`,
    flags,
  );
  const declared = [...above.matchAll(pattern)].at(-1)?.[1].toLowerCase();
  if (declared) return [declared];
  if (!notation.caseless || /implicit\s+none/i.test(above)) return [];
  return /^[i-n]/.test(name) && !/implicit\s+(real|double)[^\n]*a\s*-\s*z/i.test(above) ? ["integer"] : ["real"];
}
