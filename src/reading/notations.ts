/** How one way of writing formulas differs from the others. */
export interface Notation {
  name: string;
  /** Mathematics: `2x`, `sin x`, `|x|`, `x²`, LaTeX commands, and real odd roots. */
  mathematical?: boolean;
  /** The power operators. Where `^` is not among them, it is exclusive or. */
  powers: readonly string[];
  /** `a^b^c` is (a^b)^c. */
  leftPower?: boolean;
  /** Julia: `2x` is a product that binds tighter than `/`. */
  coefficients?: boolean;
  /** Division of integers drops the remainder. */
  integers?: boolean;
  /** What `%` is, where it is an operator. */
  remainder?: "floored" | "truncated";
  /** What `//` is, where it is an operator. */
  doubleSlash?: "floor" | "ratio";
  /** Where a two-argument log has its base. */
  baseFirst?: boolean;
  /** Where `round` takes a half, if not away from zero. */
  halves?: "even" | "up";
  lineComment?: string;
  /** How blocks are marked, where not by braces and semicolons. `lines`: braces, and a line break ends a statement. */
  blocks?: "indentation" | "end" | "lines";
  /** `double x`, not `x: f64`. */
  typesFirst?: boolean;
  caseless?: boolean;
  /** The index of a list's first item, where it is not 0. */
  firstIndex?: number;
  /** What joins a line to the next. */
  continuation?: RegExp;
}

export const PLAIN: Notation = { name: "plain notation", mathematical: true, powers: ["^", "**"], remainder: "floored" };

const braces = (name: string, more: Partial<Notation> = {}): Notation =>
  ({ name, powers: [], integers: true, remainder: "truncated", lineComment: "//", typesFirst: true, ...more });
const SCRIPT = braces("JavaScript", { powers: ["**"], integers: false, typesFirst: false, halves: "up" });
const MATLAB: Notation = { name: "MATLAB", powers: ["^"], leftPower: true, lineComment: "%", blocks: "end", firstIndex: 1, continuation: /\.\.\..*\r?\n/y };
const FORTRAN: Notation = { name: "Fortran", powers: ["**"], integers: true, lineComment: "!", blocks: "end", caseless: true,
  continuation: /&\s*&?|\r?\n {5}[^\s0a-zA-Z]/y };

const BY_LANGUAGE: ReadonlyMap<string, Notation> = new Map<string, Notation>([
  ["python", { name: "Python", powers: ["**"], remainder: "floored", doubleSlash: "floor", halves: "even", lineComment: "#",
    blocks: "indentation", continuation: /\\\r?\n/y }],
  ["r", { name: "R", powers: ["^", "**"], halves: "even", lineComment: "#", blocks: "lines", firstIndex: 1 }],
  ["julia", {
    name: "Julia", powers: ["^"], coefficients: true, remainder: "truncated", doubleSlash: "ratio", baseFirst: true,
    halves: "even", lineComment: "#", blocks: "end", firstIndex: 1, continuation: /@\.|\.(?=[(+-])/y,
  }],
  ...["javascript", "javascriptreact", "typescript", "typescriptreact"].map((id) => [id, SCRIPT] as const),
  ...["matlab", "octave"].map((id) => [id, MATLAB] as const),
  ...["fortran", "fortran-modern", "FortranFreeForm", "FortranFixedForm"].map((id) => [id, FORTRAN] as const),
  ["c", braces("C")], ["cpp", braces("C++")], ["java", braces("Java", { halves: "up" })],
  ["csharp", braces("C#", { halves: "even" })], ["rust", braces("Rust", { typesFirst: false })], ["go", braces("Go", { typesFirst: false, blocks: "lines" })],
]);

export function notationOf(language: string | undefined): Notation {
  return BY_LANGUAGE.get(language ?? "") ?? PLAIN;
}
