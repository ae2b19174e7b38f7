/** How one way of writing formulas differs from the others. */
export interface Notation {
  name: string;
  /** Mathematics: `2x`, `sin x`, `|x|`, `x²`, LaTeX commands, and real odd roots. */
  mathematical?: boolean;

  /** The power operators. Where `^` is not among them, it is exclusive or. */
  powers: readonly string[];
  /** `a^b^c` is (a^b)^c. */
  leftPower?: boolean;
  /** The operators that bind as `*` does, beside `*` and `/`. */
  products?: Readonly<Record<string, Operator>>;
  /** The operators that bind tighter than `*`, and looser than a sign. */
  tightProducts?: Readonly<Record<string, Operator>>;
  /** Products without `*`. `coefficients`: only as in `2x`, and tighter than `/`. */
  juxtaposition?: "coefficients" | "any";
  /** `a:b` is a list. `tight`: it binds tighter than `*`, not looser than `+`. */
  ranges?: "loose" | "tight";
  /** `a < x < b` means both comparisons. */
  chains?: boolean;
  /** `and` and `or` give one of their operands, not a truth value. */
  operandLogic?: boolean;
  /** `&` and `|` bind as `and` and `or` do. Elsewhere they are read only between brackets. */
  looseMasks?: boolean;
  /** Values have integer types, whose division drops the remainder. */
  integers?: boolean;

  /** The library's own names, in lower case, each with the function that it stands for. */
  functions?: Readonly<Record<string, string>>;
  /** A bare name of Euler's number. */
  euler?: string;
  /** Where `round` takes a half, if not away from zero. */
  halves?: "even" | "up";
  /** `x.sin()`, with Rust's other forms: `a..b`, `as f64` and `&x`. */
  methods?: boolean;
  /** The bracket of a call, where it is not round. */
  callBracket?: "[";
  /** An index stands in round brackets. */
  roundIndex?: boolean;
  /** The index of a list's first item, where it is not 0. */
  firstIndex?: number;

  /** How blocks are marked, where not by braces and semicolons. `lines`: braces, and a line break ends a statement. */
  blocks?: "indentation" | "end" | "lines";
  /** `double x`, not `x: f64`. */
  typesFirst?: boolean;
  /** A function's last expression is its value. */
  tailValue?: boolean;
  /** A function keeps the values that names had when it was made. */
  captures?: boolean;
  /** The operator that hands the value before it to the function after it. */
  pipe?: string;
  /** Fortran: case does not count, a function's name holds its result, and a name's first letter implies its type. */
  caseless?: boolean;

  comment?: RegExp;
  /** What counts as white space: line continuations, console prompts, broadcasting dots. */
  filler?: RegExp;
  /** Where names may hold more than letters, digits and `_`. */
  names?: RegExp;
  /** Operators of its own, each with its standard spelling. */
  spellings?: Readonly<Record<string, string>>;
}

export type Operator = "+" | "-" | "*" | "/" | "mod" | "remainder" | "floor-divide" | "whole-divide" | "left-divide";

export const PLAIN: Notation = {
  name: "plain notation",
  mathematical: true,
  powers: ["^", "**"],
  products: { "%": "mod", mod: "mod" },
  chains: true,
  functions: { tg: "tan", ctg: "cot", arctg: "atan", lg: "log10", lb: "log2", log: "logbase", sinc: "" },
};

const HASH_COMMENT = /#.*/y;

const braces = (name: string, more: Partial<Notation> = {}): Notation => ({
  name,
  powers: [],
  products: { "%": "remainder" },
  integers: true,
  typesFirst: true,
  comment: /\/\/.*|\/\*[^]*?(?:\*\/|$)/y,
  filler: /\\\r?\n|#(?!define\b)[a-z[].*|@[A-Z]\w*|template\s*<[^<>]*>|\[\[\w+\]\]|(?:noexcept|mutable)\b/y,
  ...more,
});

const SCRIPT = braces("JavaScript", {
  powers: ["**"],
  integers: false,
  typesFirst: false,
  halves: "up",
  operandLogic: true,
  filler: /^> |as (?:number|const)\b/y,
});

const PYTHON: Notation = {
  name: "Python",
  powers: ["**"],
  products: { "%": "mod", "//": "floor-divide" },
  chains: true,
  operandLogic: true,
  functions: {
    log: "logbase",
    int: "fix",
    rational: "divide",
    fraction: "divide",
    s: "float",
    heaviside: "",
    sinc: "",
  },
  euler: "E",
  halves: "even",
  blocks: "indentation",
  comment: HASH_COMMENT,
  filler: /\\\r?\n|(?<=^[ \t]*)(?:>>> ?|In ?\[\d+\]: ?|\.\.\.:? ?|@[\w.]+.*|%.*)/my,
  spellings: { "~": "!" },
};

const MATLAB: Notation = {
  name: "MATLAB",
  powers: ["^", "**"],
  leftPower: true,
  products: { "\\": "left-divide" },
  ranges: "loose",
  looseMasks: true,
  functions: { power: "pow", sinc: "sincpi", sym: "float", merge: "where" },
  roundIndex: true,
  firstIndex: 1,
  blocks: "end",
  captures: true,
  comment: /%\{\s*\n[^]*?(?:%\}|$)|[%#].*/y,
  filler: /\.\.\..*\r?\n|(?<=^[ \t]*)(?:>>|octave:\d+>)|(?<=\])'/my,
  spellings: { "~": "!", "~=": "!=" },
};

const R: Notation = {
  name: "R",
  powers: ["^", "**"],
  tightProducts: { "%%": "mod", "%/%": "floor-divide" },
  ranges: "tight",
  looseMasks: true,
  functions: { log: "logbase", "as.numeric": "float", "as.integer": "fix", c: "concatenate", range: "" },
  halves: "even",
  firstIndex: 1,
  blocks: "lines",
  tailValue: true,
  comment: HASH_COMMENT,
  names: /\p{L}[\p{L}\d_.]*/uy,
  // A line that begins with + is the console's prompt only where the lines above begin with >.
  filler: /(?<=^[ \t]*)>|(?<=^>.*\r?\n(?:\+.*\r?\n)*)\+/my,
  spellings: { $: ".", "<-": "=", "<<-": "=", "!": "not" },
};

const JULIA: Notation = {
  name: "Julia",
  powers: ["^"],
  products: { "%": "remainder", "÷": "whole-divide" },
  tightProducts: { "//": "/" },
  juxtaposition: "coefficients",
  pipe: "|>",
  ranges: "loose",
  chains: true,
  functions: { log: "baselog", atan: "arctangent", sinc: "sincpi", range: "linspace", linrange: "linspace" },
  halves: "even",
  firstIndex: 1,
  blocks: "end",
  tailValue: true,
  comment: /#=[^]*?(?:=#|$)|#.*/y,
  filler:
    /julia>|(?<=\S )where (?:\{[^{}]*\}|\w+(?: ?<: ?\w+)?)|@(?:\.|inline|fastmath|inbounds|simd)|\.(?=[(+<>=%&|-])/y,
};

const FORTRAN: Notation = {
  name: "Fortran",
  powers: ["**"],
  integers: true,
  roundIndex: true,
  firstIndex: 1,
  blocks: "end",
  caseless: true,
  functions: {
    mod: "rem",
    dmod: "rem",
    modulo: "mod",
    sign: "copysign",
    dsign: "copysign",
    aint: "fix",
    anint: "round",
    floor: "floorint",
    ceiling: "ceilint",
    dble: "float",
    alog: "log",
    alog10: "log10",
    amax1: "max",
    dmax1: "max",
    amin1: "min",
    dmin1: "min",
    maxval: "max",
    minval: "min",
    log_gamma: "lgamma",
    product: "prod",
    size: "length",
    ...Object.fromEntries(
      "sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt abs".split(" ").map((name) => [`d${name}`, name]),
    ),
  },
  comment: /!.*|(?<=^)[cC*](?: (?![ \t]*[=(]).*|$)/my,
  filler: /&[ \t]*(?:!.*)?\s*&?|\r?\n {5}[^\s0a-zA-Z!]/y,
  spellings: {
    ".lt.": "<",
    ".le.": "<=",
    ".gt.": ">",
    ".ge.": ">=",
    ".eq.": "==",
    ".ne.": "!=",
    "/=": "!=",
    ".and.": "and",
    ".or.": "or",
    ".not.": "not",
    "(/": "[",
    "/)": "]",
  },
};

const WOLFRAM: Notation = {
  name: "Wolfram",
  powers: ["^"],
  juxtaposition: "any",
  pipe: "//",
  chains: true,
  callBracket: "[",
  firstIndex: 1,
  euler: "E",
  halves: "even",
  functions: {
    log: "baselog",
    arctan: "arctanxy",
    cuberoot: "cbrt",
    surd: "nthRoot",
    if: "where",
    boole: "float",
    n: "real",
    total: "sum",
    loggamma: "lgamma",
    realabs: "abs",
    integerpart: "fix",
    binomial: "choose",
    range: "",
    evaluate: "float",
  },
  blocks: "lines",
  tailValue: true,
  comment: /\(\*[^]*?(?:\*\)|$)/y,
  filler: /In\[\d+\]:=|\/\/\s*(?:N|Simplify)\b|_(?:\?\w+|Real|Integer)?/y,
  names: /\\\[\w+\]\d*|\p{L}[\p{L}\d]*|#\d?/uy,
  spellings: { "!": "not", "/.": "/." },
};

const each = (ids: string, notation: Notation): [string, Notation][] => ids.split(" ").map((id) => [id, notation]);

const BY_LANGUAGE: ReadonlyMap<string, Notation> = new Map([
  ...each("python", PYTHON),
  ...each("r", R),
  ...each("julia", JULIA),
  ...each("javascript javascriptreact typescript typescriptreact", SCRIPT),
  ...each("matlab", MATLAB),
  ...each("octave", { ...MATLAB, name: "Octave", euler: "e" }),
  ...each("fortran fortran-modern FortranFreeForm FortranFixedForm", FORTRAN),
  ...each("wolfram mathematica", WOLFRAM),
  ...each("c", braces("C", { functions: { abs: "intabs", gamma: "" } })),
  ...each("cpp cuda-cpp", braces("C++", { functions: { gamma: "", t: "float" } })),
  ...each("java", braces("Java", { halves: "up", functions: { round: "nint" } })),
  ...each("csharp", braces("C#", { halves: "even", functions: { log: "logbase", truncate: "fix" } })),
  ...each(
    "rust",
    braces("Rust", {
      typesFirst: false,
      methods: true,
      tailValue: true,
      functions: { log: "logbase", rem_euclid: "mod", from: "float" },
    }),
  ),
  ...each("go", braces("Go", { typesFirst: false, blocks: "lines", functions: { mod: "rem" } })),
]);

export function notationOf(language: string | undefined): Notation {
  return BY_LANGUAGE.get(language ?? "") ?? PLAIN;
}

/** A row of one of a notation's tables. Users' names must not find what every object inherits. */
export function rowOf<Row>(table: Readonly<Record<string, Row>> | undefined, key: string): Row | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
