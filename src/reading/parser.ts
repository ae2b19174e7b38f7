import { constantValue } from "../expression/evaluate";
import { type FunctionName, functionNamed } from "../expression/functions";
import { call, type Expr, number } from "../expression/tree";
import { LIMITS } from "../limits";
import { type Builtin, builtin, builtinConstant, factorial, LIBRARIES, logarithm } from "./library";
import { arithmetic, INTEGERS, negative, raise } from "./operators";
import type { Scope } from "./scope";
import { OPENERS, refuse, type Token } from "./tokens";

const COMPARISONS: ReadonlyMap<string, FunctionName> = new Map<string, FunctionName>([
  ["<", "less"], ["<=", "lessEq"], [">", "greater"], [">=", "greaterEq"], ["==", "equal"], ["!=", "unequal"],
]);
const KEYWORDS: readonly string[] = ["and", "or", "xor", "not", "if", "else", "mod", "over"];

/** Reads one expression, by recursive descent from the loosest operator to the tightest. */
class Parser {
  private at: number = 0;
  private depth: number = 0;
  private openBars: number = 0;

  constructor(private readonly tokens: Token[], private readonly scope: Scope) {}

  whole(): Expr {
    const result = this.conditional();
    const extra = this.tokens[this.at];
    if (!extra) return result;
    this.refuseExclusiveOr();
    return refuse("syntax", `“${extra.text}” cannot stand here in ${this.scope.notation.name}.`, extra);
  }

  private refuseExclusiveOr(): void {
    const { name, powers } = this.scope.notation;
    if (this.next !== "^") return;
    refuse("unsupported", `In ${name}, “^” is not the power. Write ${powers[0] ?? "pow(a, b)"} instead.`, this.here);
  }

  private get next(): string {
    return this.tokens[this.at]?.text ?? "";
  }

  private get here(): Token {
    return this.tokens[Math.min(this.at, this.tokens.length - 1)];
  }

  private accept(...texts: readonly string[]): string | undefined {
    return texts.includes(this.next) ? this.tokens[this.at++].text : undefined;
  }

  private expect(text: string, opener: Token): void {
    if (this.accept(text)) return;
    this.refuseExclusiveOr();
    const place = this.next ? ` before “${this.next}”` : "";
    refuse("syntax", `“${opener.text}” has no matching “${text}”${place}.`, opener);
  }

  private nested(read: () => Expr): Expr {
    if (++this.depth > LIMITS.nesting) refuse("too-large", `The formula passes the limit of ${LIMITS.nesting} levels of nesting.`, this.here);
    const result = read();
    this.depth--;
    return result;
  }

  private conditional(): Expr {
    const first = this.logical();
    const mark = this.here;
    if (!this.accept("?", "if")) return first;
    const second = this.nested(() => this.conditional());
    this.expect(mark.text === "?" ? ":" : "else", mark);
    const otherwise = this.nested(() => this.conditional());
    return mark.text === "?" ? call("if", first, second, otherwise) : call("if", second, first, otherwise);
  }

  private logical(): Expr {
    const all = (): Expr => {
      let result = this.comparison();
      while (this.accept("and")) result = call("and", result, this.comparison());
      return result;
    };
    let result = all();
    for (let word = this.accept("or", "xor"); word; word = this.accept("or", "xor")) {
      result = word === "or" ? call("or", result, all()) : call("unequal", call("not", result), call("not", all()));
    }
    return result;
  }

  private comparison(): Expr {
    if (this.accept("not")) return call("not", this.nested(() => this.comparison()));
    let left = this.sum();
    let chain: Expr | undefined;
    for (let name = COMPARISONS.get(this.next); name; name = COMPARISONS.get(this.next)) {
      const { mathematical, doubleSlash } = this.scope.notation;
      if (chain && !mathematical && !doubleSlash) refuse("unsupported", "This language does not chain comparisons.", this.here);
      this.at++;
      const right = this.sum();
      chain = chain ? call("and", chain, call(name, left, right)) : call(name, left, right);
      left = right;
    }
    return chain ?? left;
  }

  private sum(): Expr {
    let result = this.product();
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-")) {
      result = arithmetic(sign, result, this.product(), this.scope);
    }
    return result;
  }

  private product(): Expr {
    const { remainder, doubleSlash, mathematical } = this.scope.notation;
    const symbols = ["*", "/", ...(remainder ? ["%"] : []), ...(doubleSlash ? ["//"] : []), ...(mathematical ? ["mod"] : [])];
    let result = this.juxtaposed(this.signed());
    for (let symbol = this.accept(...symbols); symbol; symbol = this.accept(...symbols)) {
      const right = this.signed();
      if (symbol !== "/" || !this.startsFactor()) {
        result = arithmetic(symbol, result, this.juxtaposed(right), this.scope);
        continue;
      }
      // As mathjs has it: 1/2x is (1/2)x, but x/2y is x/(2y).
      const isFraction = right.kind === "number" && (result.kind === "number" || this.tokens[this.at - 3]?.kind === "number");
      this.scope.warn("ambiguous", `A product without * after “/” has two readings. It was taken to stand ${
        isFraction ? "outside" : "inside"} the denominator; add brackets to say otherwise.`);
      result = isFraction ? this.juxtaposed(call("divide", result, right)) : call("divide", result, this.juxtaposed(right));
    }
    return result;
  }

  private startsFactor(): boolean {
    const token = this.tokens[this.at];
    if (!token || !this.scope.notation.mathematical) return false;
    if (token.kind === "symbol") return ["(", "[", "{", "√"].includes(token.text) || (token.text === "|" && this.openBars === 0);
    return !KEYWORDS.includes(token.text);
  }

  private juxtaposed(first: Expr, goesOn: () => boolean = () => true): Expr {
    let result = first;
    while (this.startsFactor() && goesOn()) {
      if (this.here.kind === "number" && this.tokens[this.at - 1].kind !== "symbol") {
        refuse("ambiguous", `An operator is missing before ${this.next}.`, this.here);
      }
      result = call("multiply", result, this.power());
    }
    return result;
  }

  private signed(): Expr {
    const sign = this.accept("-", "+");
    if (sign) return sign === "-" ? negative(this.nested(() => this.signed())) : this.nested(() => this.signed());
    const isNumber = this.here.kind === "number";
    const result = this.power();
    const touching = this.tokens[this.at]?.spaced === false && (this.here.kind === "name" || this.next === "(");
    return this.scope.notation.coefficients && isNumber && touching ? call("multiply", result, this.power()) : result;
  }

  private power(): Expr {
    const { powers, leftPower, mathematical, name } = this.scope.notation;
    let result = this.primary();
    while (name === "Rust" && this.next === "." && this.tokens[this.at + 2]?.text === "(") result = this.method(result);
    while (mathematical && this.accept("!")) result = factorial(result);
    while (this.accept(...powers)) {
      const tight = (): Expr => (this.accept("-") ? negative(this.primary()) : this.primary());
      result = raise(result, this.nested(leftPower ? tight : () => this.signed()), this.scope);
    }
    return result;
  }

  private method(receiver: Expr): Expr {
    const token = this.tokens[this.at + 1];
    const known = builtin(token.text, this.scope.notation) ?? refuse("unknown-name", `“${token.text}” is not a known method.`, token);
    this.at += 2;
    const bare = this.tokens[this.at + 1]?.text === ")";
    if (bare) this.at += 2;
    return this.built(token, known, [receiver, ...(bare ? [] : this.arguments())]);
  }

  private built(token: Token, known: Builtin | undefined, args: Expr[]): Expr {
    if (!known || args.length < known.arity[0] || args.length > known.arity[1]) {
      refuse("syntax", `“${token.text}” does not take ${args.length} argument${args.length === 1 ? "" : "s"}.`, token);
    }
    return known.build(args, this.scope.notation);
  }

  private item(token: Token, list: Expr[]): Expr {
    const opener = this.tokens[this.at++];
    const index = constantValue(this.enclosed(OPENERS.get(opener.text) ?? "", opener)) - (this.scope.notation.firstIndex ?? 0);
    return list[index] ?? refuse("unsupported", `This is no constant index into “${token.text}”.`, token);
  }

  private enclosed(closer: string, opener: Token): Expr {
    const { openBars } = this;
    this.openBars = closer === "|" ? 1 : 0;
    let result = this.nested(() => this.conditional());
    if (this.accept("over")) result = call("divide", result, this.nested(() => this.conditional()));
    this.expect(closer, opener);
    this.openBars = openBars;
    return result;
  }

  private primary(): Expr {
    const token = this.tokens[this.at++];
    const { mathematical, integers } = this.scope.notation;
    if (!token) return refuse("syntax", `Something is missing after “${this.here.text}”.`, this.here);
    if (token.kind === "name") return this.named(token);
    if (token.kind === "number") {
      const digits = token.text.replace(/_?f(32|64)$|[fFdD]$|_/g, "").replace(/d/i, "e");
      const result = number(Number(digits));
      if (!Number.isFinite(Number(digits))) refuse("syntax", `The number ${token.text} is too large.`, token);
      if (integers && /^[\d_]+$/.test(token.text)) INTEGERS.add(result);
      return result;
    }
    const closer = mathematical || token.text === "(" ? OPENERS.get(token.text) : undefined;
    if (closer) return this.enclosed(closer, token);
    if (mathematical && token.text === "|") return call("abs", this.enclosed("|", token));
    if (token.text !== "√") return refuse("syntax", `A number, a name or a bracket is expected where “${token.text}” stands.`, token);
    const degree = this.next === "[" ? this.primary() : undefined;
    const radicand = this.nested(() => this.primary());
    return degree ? call("nthRoot", radicand, degree) : call("sqrt", radicand);
  }

  private named(first: Token): Expr {
    const { scope } = this;
    const { mathematical } = scope.notation;
    const member = LIBRARIES.includes(first.text) && this.tokens[this.at + 1]?.kind === "name" && this.accept(".", "::");
    const token = member ? this.tokens[this.at++] : first;
    const name = token.text;
    if (mathematical && name === "frac" && this.next === "{") return call("divide", this.primary(), this.primary());
    const based = mathematical ? /^log_(\w+)$/.exec(name) : null;
    if (based) {
      const base = /^\d+$/.test(based[1]) ? number(Number(based[1])) : scope.value({ ...token, text: based[1] });
      return logarithm(this.arguments()[0], base);
    }
    const own = !member && (this.next === "(" || this.next === "[") ? scope.binding(token) : undefined;
    if (typeof own === "function" && this.next === "(") return own(this.arguments(), token);
    if (Array.isArray(own)) return this.item(token, own);
    const mayBeCalled = mathematical ? !scope.owns(name) && (this.next === "(" || name !== "gamma") : this.next === "(";
    if (mayBeCalled && builtin(name, scope.notation)) return this.applied(token);
    if (member) return builtinConstant(name, true) ?? refuse("unknown-name", `“${first.text}.${name}” is not known.`, first, token);
    const isFactor = mathematical && (scope.owns(name) || name.length === 1 || scope.free.has(name) || builtinConstant(name, true));
    if (this.next === "(" && !isFactor) refuse("unknown-name", `“${name}” is not a known function.`, token);
    return scope.value(token);
  }

  /** A function with its arguments, and in mathematics a power between them, as in sin² x. */
  private applied(token: Token): Expr {
    const { notation } = this.scope;
    const exponent = notation.mathematical && this.accept("^") ? this.nested(() => this.signed()) : undefined;
    const inverts = exponent?.kind === "call" && exponent.name === "negate" && exponent.args[0].kind === "number"
      && exponent.args[0].value === 1 && functionNamed(`a${token.text}`);
    const known = builtin(inverts || token.text, notation);
    const result = this.built(token, known, this.arguments());
    return exponent && !inverts ? raise(result, exponent, this.scope) : result;
  }

  private arguments(): Expr[] {
    const opener = this.here;
    if (!this.accept("(")) {
      if (this.next === "{" || this.next === "[") return [this.primary()];
      // Without brackets the argument is one product, and ends at the next function or bracket.
      const goesOn = (): boolean => this.here.kind === "name" && !builtin(this.next, this.scope.notation);
      return [this.nested(() => this.juxtaposed(this.signed(), goesOn))];
    }
    const { openBars } = this;
    this.openBars = 0;
    const args: Expr[] = [];
    do args.push(this.nested(() => this.conditional())); while (this.accept(","));
    this.expect(")", opener);
    this.openBars = openBars;
    return args;
  }
}

/** `tokens` must not be empty. */
export function parse(tokens: Token[], scope: Scope): Expr {
  return new Parser(tokens, scope).whole();
}
