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
}

export const PLAIN: Notation = { name: "plain notation", mathematical: true, powers: ["^", "**"], remainder: "floored" };

const braces = (name: string, more: Partial<Notation> = {}): Notation =>
  ({ name, powers: [], integers: true, remainder: "truncated", lineComment: "//", ...more });
const SCRIPT = braces("JavaScript", { powers: ["**"], integers: false, halves: "up" });
const MATLAB: Notation = { name: "MATLAB", powers: ["^"], leftPower: true, lineComment: "%" };
const FORTRAN: Notation = { name: "Fortran", powers: ["**"], integers: true, lineComment: "!" };

const BY_LANGUAGE: ReadonlyMap<string, Notation> = new Map<string, Notation>([
  ["python", { name: "Python", powers: ["**"], remainder: "floored", doubleSlash: "floor", halves: "even", lineComment: "#" }],
  ["r", { name: "R", powers: ["^", "**"], halves: "even", lineComment: "#" }],
  ["julia", {
    name: "Julia", powers: ["^"], coefficients: true, remainder: "truncated", doubleSlash: "ratio", baseFirst: true,
    halves: "even", lineComment: "#",
  }],
  ...["javascript", "javascriptreact", "typescript", "typescriptreact"].map((id) => [id, SCRIPT] as const),
  ...["matlab", "octave"].map((id) => [id, MATLAB] as const),
  ...["fortran", "fortran-modern", "FortranFreeForm", "FortranFixedForm"].map((id) => [id, FORTRAN] as const),
  ["c", braces("C")], ["cpp", braces("C++")], ["java", braces("Java", { halves: "up" })],
  ["csharp", braces("C#", { halves: "even" })], ["rust", braces("Rust")], ["go", braces("Go")],
]);

export function notationOf(language: string | undefined): Notation {
  return BY_LANGUAGE.get(language ?? "") ?? PLAIN;
}
