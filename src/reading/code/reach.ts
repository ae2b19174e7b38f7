// Whether a line of the document above counts at the selection.
import type { Notation } from "../notations";
import { lineEndAt } from "./statements";

const CONDITIONAL = /\b(if|else|elif|elseif|for|while|try|except|switch|case)\b/;
/** Blocks whose names are seen after their end. */
const TRANSPARENT = /^\s*((const|var)\s*\(|module\b|namespace\b|with\b|if __name__)/;
const FARTHEST_HEAD = 20_000;

export const indentOf = (line: string): number => line.search(/\S|$/);

/** Whether a place lies in a docstring or a block comment. */
export function isQuoted(text: string, at: number, notation: Notation): boolean {
  const above = text.slice(0, at);
  if (notation.blocks === "indentation")
    return above.split('"""').length % 2 === 0 || above.split("'''").length % 2 === 0;
  const [open, close] = notation.callBracket
    ? ["(*", "*)"]
    : notation.captures
      ? ["%{", "%}"]
      : notation.juxtaposition
        ? ["#=", "=#"]
        : ["/*", "*/"];
  return above.lastIndexOf(open) > above.lastIndexOf(close) && text.includes(close, at);
}

/** Bodies between keywords need not be indented, so the keywords are counted. */
function endsUnopened(below: string): boolean {
  let depth = 0;
  for (const [, word] of below.matchAll(
    /^[ \t]*(if|for|while|switch|try|function|do|end|else)(?:if)?\b(?!.*\bend;?\s*$)/gm,
  )) {
    if (word !== "end" && word !== "else") depth++;
    else if (depth === 0) return true;
    else if (word === "end") depth--;
  }
  return false;
}

/** A line's block is still `open` at the selection, was another function's, or may or may not have run. */
export function reach(text: string, start: number, notation: Notation): "open" | "foreign" | "conditional" {
  const end = lineEndAt(text, start);
  const indent = indentOf(text.slice(start, end));
  if (indent === 0) return notation.captures && endsUnopened(text.slice(end)) ? "conditional" : "open";
  const shallower = new RegExp(
    `^[ \\t]{0,${indent - 1}}(?!contains\\b|(public|private|protected):)[^\\s#/%!*].*`,
    "gim",
  );
  if (!shallower.test(text.slice(end))) return "open";
  const head = text
    .slice(Math.max(0, start - FARTHEST_HEAD), start)
    .match(shallower)
    ?.findLast((line) => !/^\s*(\{|\).*)\s*$/.test(line));
  if (head === undefined || TRANSPARENT.test(head)) return "open";
  if (!CONDITIONAL.test(head)) return "foreign";
  // A branch inside another function is that function's.
  return reach(text, text.lastIndexOf(head, start), notation) === "foreign" ? "foreign" : "conditional";
}
