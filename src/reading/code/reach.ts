// Whether a line of the document above counts at the selection.
import type { Notation } from "../notations";
import { lineEndAt, lineStartAt } from "./statements";

const CONDITIONAL = /\b(if|else|elif|elseif|for|do|while|try|except|switch|case)\b/i;
/** Blocks whose names are seen after their end. */
const TRANSPARENT = /^\s*((const|var)\s*\(|module\b|namespace\b|with\b|if __name__|(from|import)\b)/i;
/** Lines that open and close nothing, however far left they stand. */
const ASIDE = /^\s*($|[#/%!*]|contains\b|(public|private|protected):)/i;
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

/** Whether the lines below end a block that they did not begin. Bodies between keywords need not be indented. */
function endsUnopened(below: string, { caseless }: Notation): boolean {
  const keywords = caseless
    ? /^[ \t]*(?:(end ?(?:do|if))|(else)|do\b|if\b.*\bthen\b)/gim
    : /^[ \t]*(?:(end)(?:if|for|while|function)?\b|(else)|(?:if|for|while|switch|try|function|let|struct|begin)\b(?!.*\bend;?\s*$))/gm;
  let depth = 0;
  for (const [, ends, turns] of below.matchAll(keywords)) {
    if ((ends || turns) && depth === 0) return true;
    if (!turns) depth += ends ? -1 : 1;
  }
  return false;
}

/** `#ifndef` only gives a default, or guards a header. */
function isUnderPreprocessor(text: string, start: number): boolean {
  const opener = [
    ...text.slice(Math.max(start - FARTHEST_HEAD, 0), start).matchAll(/^[ \t]*#[ \t]*(if\w*|else|elif|endif)/gm),
  ].at(-1)?.[1];
  return (
    opener !== undefined &&
    opener !== "endif" &&
    opener !== "ifndef" &&
    /^[ \t]*#[ \t]*(else|elif|endif)/m.test(text.slice(start))
  );
}

/** The nearest line on one side that stands further left. */
function shallowerLine(
  text: string,
  start: number,
  indent: number,
  side: "above" | "below",
): [number, string] | undefined {
  const isPast = (at: number): boolean =>
    side === "above" ? at === 0 || start - at > FARTHEST_HEAD : lineEndAt(text, at) === text.length;
  for (let at = start; !isPast(at);) {
    at = side === "above" ? lineStartAt(text, at - 1) : lineEndAt(text, at) + 1;
    const line = text.slice(at, lineEndAt(text, at));
    const isHeadsEnd = side === "above" && /^\s*(\{\s*$|\))/.test(line);
    if (indentOf(line) < indent && !ASIDE.test(line) && !isHeadsEnd) return [at, line];
  }
  return undefined;
}

/** A line's block is still `open` at the selection, was another function's, or may or may not have run. */
export function reach(text: string, start: number, notation: Notation): "open" | "foreign" | "conditional" {
  const end = lineEndAt(text, start);
  const indent = indentOf(text.slice(start, end));
  const head =
    indent > 0 && shallowerLine(text, start, indent, "below") ? shallowerLine(text, start, indent, "above") : undefined;
  if (!head || TRANSPARENT.test(head[1])) {
    const isUnsure =
      notation.blocks === "end"
        ? !head && endsUnopened(text.slice(start, end + FARTHEST_HEAD), notation)
        : text[start + indent] === "#" && isUnderPreprocessor(text, start);
    return isUnsure ? "conditional" : "open";
  }
  // A branch inside another function is that function's.
  return CONDITIONAL.test(head[1]) && reach(text, head[0], notation) !== "foreign" ? "conditional" : "foreign";
}
