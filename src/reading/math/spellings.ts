// Signs and LaTeX commands, each with the tokens that it stands for.

/** Parts one formula from the next: a delimiter, a wide space, or the end of a row. */
export const BREAK = "¶";

export const SIGNS: Readonly<Record<string, string>> = {
  "−": "-", "–": "-", "‐": "-", "‑": "-", "×": "*", "·": "*", "⋅": "*", "∙": "*", "∗": "*", "•": "*", "÷": "/", "⁄": "/", "∕": "/",
  "≤": "<=", "⩽": "<=", "≦": "<=", "=<": "<=", "≥": ">=", "⩾": ">=", "≧": ">=", "≠": "!=", "~=": "!=", "≈": "=", "≡": "=", ":=": "=", "≔": "=",
  "∞": "Infinity", π: "pi", "↦": "->", "→": "->", "|->": "->", "=>": "->", "∣": "|", "∑": "sum", "∏": "prod", "∊": "∈",
  ".*": "*", "./": "/", ".^": "^", "&&": "and", "\\{": "{", "\\}": "}", "\\%": "%", "（": "(", "）": ")", "＝": "=", "＋": "+", "，": ",",
  "⌊": "floor (", "⌋": ")", "⌈": "ceil (", "⌉": ")", "…": "...",
};

export const COMMANDS: Readonly<Record<string, string>> = {
  cdot: "*", times: "*", ast: "*", div: "/", le: "<=", leq: "<=", leqslant: "<=", ge: ">=", geq: ">=", geqslant: ">=", lt: "<", gt: ">",
  ne: "!=", neq: "!=", in: "∈", infty: "Infinity", mapsto: "->", longmapsto: "->", to: "->", rightarrow: "->", longrightarrow: "->",
  approx: "=", equiv: "=", coloneqq: "=", triangleq: "=", colon: ":", land: "and", wedge: "and", lor: "or", vee: "or", bmod: "mod",
  lvert: "abs (", rvert: ")", vert: "|", mid: "|", lfloor: "floor (", rfloor: ")", lceil: "ceil (", rceil: ")",
  lbrace: "{", rbrace: "}", lbrack: "[", rbrack: "]", sqrt: "√", over: "\\over", dfrac: "frac", tfrac: "frac", cfrac: "frac",
  quad: BREAK, qquad: BREAK, forall: BREAK, newline: BREAK, ldots: "...", cdots: "...", dots: "...",
};

export const GREEK: ReadonlySet<string> = new Set((
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
  + "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell hbar").split(" "));
