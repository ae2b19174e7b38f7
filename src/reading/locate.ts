import { NadirError } from "../error";
import type { Cursor, Located } from "../types/reading";
import { readProblem } from "./problem";

const LONGEST_LINE = 2000;
/** Where a formula may begin inside a sentence: at `f(x) =` or `y =`, or inside `$` or a code span. */
const DEFINITION = /(?<![\p{L}\d_.])(?:\p{L}\w*\(\s*\\?\p{L}\w*\s*\)|y)\s*=(?!=)/gu;
const SPAN = /\$+[^$]+\$+|`[^`]+`/g;
const MATHEMATICS = /\^|\b(?:sin|cos|tan|exp|log|sqrt|cbrt|sinh|cosh|erf|gamma)/;
/** A formula that is worth reading has an operator or a call. */
const PROMISING = /[-+*/^(²³⁴√\\−]/;

/** The stretches of a line that may be a definition, the widest first. */
function candidates(line: string): [number, number][] {
  const starts = [line.search(/\S/), ...[...line.matchAll(DEFINITION)].map(({ index }) => index)];
  const ends = [line.trimEnd().length, ...[...line.matchAll(/\]|[.;](?=\s)/g)].map(({ index }) => index + 1).reverse()];
  const spans = [...line.matchAll(SPAN)].map(({ index, 0: text }): [number, number] => [index, index + text.length]);
  return [...starts.slice(0, 4).flatMap((start) => ends.slice(0, 4).map((end): [number, number] => [start, end])), ...spans];
}

/** The definition on the cursor's line. */
export function locate({ text, offset, language }: Cursor): Located | undefined {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const lineEnd = text.indexOf("\n", offset);
  const line = text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd);
  if (line.length > LONGEST_LINE || !PROMISING.test(line)) return undefined;
  // A formula that goes on in the next line would be read in part.
  if (lineEnd >= 0 && /^\s*(?:[+*/?:.]|-\S|- .*[*^(])/.test(text.slice(lineEnd + 1, lineEnd + 200).split("\n")[0])) return undefined;
  for (const [start, end] of candidates(line)) {
    if (offset < lineStart + start || offset > lineStart + end || /^\s*[-+*/^]/.test(line.slice(end))) continue;
    const range: [number, number] = [lineStart + start, lineStart + end];
    try {
      const { interval, expression, name } = readProblem({ text: line.slice(start, end), language });
      return { range, mathematical: interval !== undefined || (name !== undefined && MATHEMATICS.test(expression)) };
    } catch (error) {
      if (!(error instanceof NadirError)) throw error;
      if (error.code === "unknown-name" && error.names && MATHEMATICS.test(line)) return { range, mathematical: false };
    }
  }
  return undefined;
}
