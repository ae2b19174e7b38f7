import type { FunctionName } from "../expression/functions";
import { call, type Expr } from "../expression/tree";
import { type Builtin, builtin } from "./library";
import { steps } from "./lists";
import { type Notation, type Operator, rowOf } from "./notations";
import { arithmetic, choice, logical, negative, raise } from "./operators";
import type { Scope } from "./scope";
import { closerOf, refuse, type Token } from "./tokens";
import { asInteger, broadcast, isInteger, knownNumber, type Routine, type Value } from "./values";

const COMPARISONS: Readonly<Record<string, FunctionName>> = {
  "<": "less",
  "<=": "lessEq",
  ">": "greater",
  ">=": "greaterEq",
  "==": "equal",
  "!=": "unequal",
};
const PRODUCTS: Readonly<Record<string, Operator>> = { "*": "*", "/": "/" };
const KEEPS_INTEGERS = /^(abs|min|max|mod|modulo)$/i;

/** A built-in function's value, with its arguments checked and put in order. */
export function applyBuiltin(
  known: Builtin,
  args: Value[],
  site: Token,
  scope: Scope,
  named: ReadonlyMap<string, Value> = new Map(),
): Value {
  const optional = Object.entries(known.optional ?? {});
  for (const name of named.keys()) {
    if (!optional.some(([own]) => own === name))
      refuse("unsupported", `The argument “${name}” of “${site.text}” cannot be read.`, site);
  }
  const wrongCount = (): never =>
    refuse("syntax", `“${site.text}” does not take ${args.length} argument${args.length === 1 ? "" : "s"}.`, site);
  if (args.length < known.arity[0] || args.length > known.arity[1]) wrongCount();
  const all = [
    ...args,
    ...optional.slice(args.length - 1).map(([name, fallback]) => named.get(name) ?? fallback ?? wrongCount()),
  ];
  return broadcast(all, site, (numbers) => {
    const result = known.build(numbers, scope);
    return KEEPS_INTEGERS.test(site.text) && numbers.every(isInteger) && scope.notation.name !== "Go"
      ? asInteger(result)
      : result;
  });
}

/** A library's function that is handed on, as in `fminbnd(@cos, 3, 4)`. */
export function libraryRoutine(site: Token, scope: Scope): Routine | undefined {
  const known = builtin(site.text, scope.notation);
  return (
    known && {
      kind: "routine",
      parameters: [{ name: { ...site, text: "x" } }],
      call: (args, _site, named) => applyBuiltin(known, args, site, scope, named),
    }
  );
}

/** The operators of every notation, by recursive descent from the loosest to the tightest. Subclasses read operands. */
export abstract class Parser {
  protected at: number = 0;
  protected readonly notation: Notation;
  /** Between `?` and `:`, a colon makes no range. */
  private awaitsColon: boolean = false;

  /** `tokens` must not be empty. */
  constructor(
    protected tokens: Token[],
    protected scope: Scope,
  ) {
    this.notation = scope.notation;
  }

  /** An operand with all that binds tighter than a power. */
  protected abstract operand(): Value;

  whole(): Value {
    const result = this.conditional();
    const extra = this.tokens[this.at];
    if (!extra) return result;
    const { name, powers } = this.notation;
    if (extra.text === "^" || extra.text === "**") {
      refuse(
        "unsupported",
        `In ${name}, “${extra.text}” is not the power. Write ${powers[0] ?? "pow(a, b)"} instead.`,
        extra,
      );
    }
    return refuse("syntax", `“${extra.text}” cannot stand here in ${name}.`, extra);
  }

  protected get next(): string {
    return this.tokens[this.at]?.text ?? "";
  }

  protected get here(): Token {
    return this.tokens[Math.min(this.at, this.tokens.length - 1)];
  }

  protected accept(...texts: readonly string[]): Token | undefined {
    return texts.includes(this.next) ? this.tokens[this.at++] : undefined;
  }

  protected expect(text: string, opener: Token): void {
    if (this.accept(text)) return;
    refuse("syntax", `“${opener.text}” has no matching “${text}”${this.next ? ` before “${this.next}”` : ""}.`, opener);
  }

  protected advance(): Token {
    return this.tokens[this.at++] ?? refuse("syntax", `Something is missing after “${this.here.text}”.`, this.here);
  }

  /** The tokens inside the bracket that comes next. */
  protected group(): Token[] {
    const [opener, closer] = [this.at, closerOf(this.tokens, this.at)];
    this.at = closer + 1;
    return this.tokens.slice(opener + 1, closer);
  }

  protected nested<Result>(read: () => Result): Result {
    return this.scope.inside(this.here, read);
  }

  protected combine(values: Value[], operate: (...args: Expr[]) => Expr): Value {
    return broadcast(values, this.here, (args) => {
      this.scope.charge("operations", 1, this.here);
      return operate(...args);
    });
  }

  protected apply(operator: Operator, a: Value, b: Value): Value {
    return this.combine([a, b], (x, y) => arithmetic(operator, x, y, this.scope));
  }

  protected conditional(): Value {
    const first = this.either();
    const mark = this.accept("?", "if");
    if (!mark) return first;
    const { awaitsColon } = this;
    this.awaitsColon = true;
    const second = this.nested(() => this.conditional());
    this.awaitsColon = awaitsColon;
    this.expect(mark.text === "?" ? ":" : "else", mark);
    const otherwise = this.nested(() => this.conditional());
    return this.combine(mark.text === "?" ? [first, second, otherwise] : [second, first, otherwise], choice);
  }

  /** A word of logic, or the sign that joins masks. */
  private connective(word: string, sign: string): boolean {
    if (this.accept(word)) return true;
    if (this.next !== sign || this.notation.mathematical) return false;
    const isBracketed = this.tokens[this.at - 1].text === ")" && /^[(!]$/.test(this.tokens[this.at + 1]?.text);
    if (!this.notation.looseMasks && !isBracketed)
      refuse("unsupported", `“${sign}” is read only between two comparisons in brackets.`, this.here);
    return Boolean(this.accept(sign));
  }

  private either(): Value {
    let result = this.both();
    for (;;) {
      if (this.connective("or", "|"))
        result = this.combine([result, this.both()], (a, b) => logical("or", a, b, this.scope));
      else if (this.accept("xor"))
        result = this.combine([result, this.both()], (a, b) => call("unequal", call("not", a), call("not", b)));
      else return result;
    }
  }

  private both(): Value {
    let result = this.comparison();
    while (this.connective("and", "&"))
      result = this.combine([result, this.comparison()], (a, b) => logical("and", a, b, this.scope));
    return result;
  }

  private comparison(): Value {
    if (this.accept("not")) return this.combine([this.nested(() => this.comparison())], (a) => call("not", a));
    const side = (): Value => (this.notation.ranges === "loose" ? this.range(() => this.sum()) : this.sum());
    let left = side();
    let chain: Value | undefined;
    for (let name = rowOf(COMPARISONS, this.next); name; name = rowOf(COMPARISONS, this.next)) {
      if (chain && !this.notation.chains) {
        refuse(
          "unsupported",
          `${this.notation.name} does not chain comparisons: it compares the first one's truth value.`,
          this.here,
        );
      }
      this.at++;
      const [right, comparing] = [side(), name];
      const link = this.combine([left, right], (a, b) => call(comparing, a, b));
      chain = chain ? this.combine([chain, link], (a, b) => call("and", a, b)) : link;
      left = right;
    }
    return chain ?? left;
  }

  private range(part: () => Value): Value {
    const parts = [part()];
    const colon = this.here;
    while (!this.awaitsColon && parts.length < 3 && this.accept(":")) parts.push(part());
    if (parts.length === 1) return parts[0];
    const [first, second, third] = parts.map((value) => knownNumber(value, colon, "Each part of a range"));
    // R counts down where the second end is the lower.
    const step = third === undefined ? (this.notation.ranges === "tight" && second < first ? -1 : 1) : second;
    return steps(first, step, third ?? second, true, colon, this.scope);
  }

  protected sum(): Value {
    let result = this.product();
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-"))
      result = this.apply(sign.text as Operator, result, this.product());
    return result;
  }

  protected productOperator(): Operator | undefined {
    const operator = rowOf(PRODUCTS, this.next) ?? rowOf(this.notation.products, this.next);
    if (operator) this.at++;
    return operator;
  }

  protected product(): Value {
    let result = this.tightProduct();
    for (let operator = this.productOperator(); operator; operator = this.productOperator())
      result = this.apply(operator, result, this.tightProduct());
    return result;
  }

  private tightProduct(): Value {
    const { ranges, tightProducts } = this.notation;
    const factor = (): Value => (ranges === "tight" ? this.range(() => this.signed()) : this.signed());
    let result = factor();
    for (let operator = rowOf(tightProducts, this.next); operator; operator = rowOf(tightProducts, this.next)) {
      this.at++;
      result = this.apply(operator, result, factor());
    }
    return result;
  }

  /** `unsigned` reads what follows the signs. */
  protected signed(unsigned: () => Value = () => this.power()): Value {
    const sign = this.accept("-", "+", "!");
    if (!sign) return unsigned();
    const value = this.nested(() => this.signed(unsigned));
    return sign.text === "+" ? value : this.combine([value], sign.text === "-" ? negative : (a) => call("not", a));
  }

  protected power(): Value {
    let result = this.operand();
    while (this.accept(...this.notation.powers)) {
      const base = result;
      result = this.combine([base, this.nested(() => this.exponent(base))], (a, b) => raise(a, b, this.scope));
    }
    return result;
  }

  protected abstract exponent(base: Value): Value;
}
