// The operands of programming languages: names, calls, lists, indices and casts.
import { call, number } from "../../expression/tree";
import { builtin, builtinNamed, factorial, LIBRARIES, libraryName, memberConstant, standardName } from "../library";
import { listFunction, listMethod, steps } from "../lists";
import type { Operator } from "../notations";
import { applyBuiltin, libraryRoutine, Parser } from "../parser";
import { isMacro, type Macro, type Scope } from "../scope";
import { closerOf, findOuter, implied, matches, ORDERS, refuse, splitAt, type Token } from "../tokens";
import {
  asInteger,
  asReal,
  isInteger,
  isRoutine,
  itemsOf,
  knownNumber,
  type Routine,
  UNKNOWN,
  type Value,
} from "../values";
import { INTEGER_TYPE, REAL_TYPE } from "./assignments";
import { lambdaOf } from "./definitions";
import { formNamed, replaced } from "./forms";
import { indexed } from "./indexing";
import { blockValue, routineOf } from "./interpreter";
import { comprehension } from "./loops";
import { keyOf, memberLength } from "./records";

const KEYWORDS = /^(and|or|not|if|else|for|in)$/;

/** The lists that Python and JavaScript join and repeat, where NumPy would add and multiply. */
const SEQUENCES: WeakSet<Value[]> = new WeakSet();

export function evaluate(tokens: Token[], near: Token, scope: Scope): Value {
  if (tokens.length === 0) refuse("syntax", `Something is missing after “${near.text}”.`, near);
  return scope.inside(near, () => {
    const lambda = lambdaOf(tokens, scope.notation);
    if (lambda) return routineOf(lambda, scope);
    if (tokens[0].text !== "if" && findOuter(tokens, ["for"]) > 0) return comprehension(tokens, scope);
    const dots = scope.notation.methods && tokens[0].text !== "if" ? findOuter(tokens, ["..", "..="]) : -1;
    if (dots > 0) {
      const [first, last] = [tokens.slice(0, dots), tokens.slice(dots + 1)].map((end) =>
        knownNumber(evaluate(end, near, scope), near, "Each end of a range"),
      );
      return steps(first, 1, last, tokens[dots].text === "..=", near, scope);
    }
    const [piped, ...stages] =
      scope.notation.pipe && findOuter(tokens, ["?", ...ORDERS]) < 0
        ? splitAt(tokens, [scope.notation.pipe])
        : [tokens];
    if (stages.length > 0) {
      const [open, close] = scope.notation.callBracket ? "[]" : "()";
      return evaluate(
        stages.reduce((inner, stage) => [...stage, implied(open, near), ...inner, implied(close, near)], piped),
        near,
        scope,
      );
    }
    const rule = findOuter(tokens, ["/."]);
    if (rule > 0) return replaced(tokens.slice(0, rule), tokens.slice(rule + 1), tokens[rule], scope);
    const items = splitAt(tokens, [","]);
    if (items.length === 1) return new CodeParser(tokens, scope).whole();
    if (scope.notation.typesFirst) refuse("unsupported", "The comma operator cannot be read.", tokens[items[0].length]);
    return items.filter((item) => item.length > 0).map((item) => evaluate(item, near, scope));
  });
}

/** The arguments of a call. A comprehension, or a lambda's own parameters, may hold commas. */
export function argumentsIn(tokens: Token[], scope: Scope): Token[][] {
  if (findOuter(tokens, ["for"]) > 0) return [tokens];
  const args: Token[][] = [];
  for (const part of splitAt(tokens, scope.notation.blocks === "end" ? [",", ";"] : [","])) {
    const last = args.at(-1) ?? [];
    const isOpen =
      (last[0]?.text === "|" && findOuter(last, ["|"], 1) < 0) ||
      (scope.notation.blocks === "indentation" && findOuter(last, ["lambda"]) >= 0 && findOuter(last, [":"]) < 0);
    if (isOpen && part.length > 0) last.push({ ...part[0], kind: "symbol", text: "," }, ...part);
    else if (part.length > 0) args.push(part);
  }
  return args;
}

export const isNamed = (arg: Token[]): boolean => matches(arg, 0, "@name", "=");

/** MATLAB's and Julia's `[1 -2 3]`. */
function spacedItems(tokens: Token[]): Token[][] {
  const items: Token[][] = [[]];
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text, spaced } = tokens[at];
    const begins = kind !== "symbol" || text === "(" || (/^[-+]$/.test(text) && tokens[at + 1]?.spaced === false);
    if (at > 0 && spaced && begins && (tokens[at - 1].kind !== "symbol" || tokens[at - 1].text === ")")) items.push([]);
    const end = text === "(" || text === "[" ? closerOf(tokens, at) : at;
    items[items.length - 1].push(...tokens.slice(at, end + 1));
    at = end;
  }
  return items;
}

class CodeParser extends Parser {
  protected override apply(operator: Operator, a: Value, b: Value): Value {
    const sequences = [a, b].filter((value) => Array.isArray(value) && SEQUENCES.has(value)).length;
    if (operator === "+" && sequences === 2) return [...(a as Value[]), ...(b as Value[])];
    if (
      operator === "*" &&
      sequences === 1 &&
      [a, b].some((value) => !Array.isArray(value) && value.kind === "number")
    ) {
      refuse("unsupported", "A list that is repeated cannot be read.", this.here);
    }
    return super.apply(operator, a, b);
  }

  private startsFactor(): boolean {
    const token = this.tokens[this.at];
    return (
      token !== undefined &&
      (token.kind === "symbol" ? token.text === "(" || token.text === "√" : !KEYWORDS.test(token.text))
    );
  }

  protected override productOperator(): Operator | undefined {
    return super.productOperator() ?? (this.notation.juxtaposition === "any" && this.startsFactor() ? "*" : undefined);
  }

  protected override power(): Value {
    const first = this.here;
    const isCoefficient = first.kind === "number" || first.text === "(";
    const result = super.power();
    const touches = this.startsFactor() && !this.here.spaced && this.here.kind !== "number";
    return this.notation.juxtaposition === "coefficients" && isCoefficient && touches
      ? this.apply(
          "*",
          result,
          this.nested(() => this.power()),
        )
      : result;
  }

  protected exponent(): Value {
    return this.notation.leftPower ? this.signed(() => this.operand()) : this.signed();
  }

  protected operand(): Value {
    const first = this.here;
    this.refuseIncrement(this.at + 1);
    let result = this.primary();
    const { callBracket, methods } = this.notation;
    for (;;) {
      if (isRoutine(result) && this.next === (callBracket ?? "(")) result = this.called(result, first);
      else if (this.next === "[") result = indexed(result, this.group(), first, this.scope);
      else if (matches(this.tokens, this.at, ".", "@name")) result = this.member(result);
      else if (methods && matches(this.tokens, this.at, "as", "@name"))
        result = this.cast(result, this.tokens[(this.at += 2) - 1]);
      else if (callBracket && this.accept("not")) result = this.combine([result], factorial);
      else return result;
    }
  }

  private refuseIncrement(at: number): void {
    const [a, b] = [this.tokens[at], this.tokens[at + 1]];
    const hasThem = this.notation.typesFirst || this.notation.name === "JavaScript";
    if (hasThem && a && b && /^[-+]$/.test(a.text) && a.text === b.text && !b.spaced)
      refuse("unsupported", `“${a.text}${a.text}” is read only as a statement.`, a, b);
  }

  protected override signed(unsigned?: () => Value): Value {
    this.refuseIncrement(this.at);
    return super.signed(unsigned);
  }

  private cast(value: Value, type: Token): Value {
    if (REAL_TYPE.test(type.text) || type.text === "T") return this.combine([value], asReal);
    if (!INTEGER_TYPE.test(type.text)) refuse("unsupported", `The type “${type.text}” cannot be read.`, type);
    return this.combine([value], (x) => (isInteger(x) ? x : asInteger(call("fix", x))));
  }

  private primary(): Value {
    const { typesFirst, callBracket, blocks, methods } = this.notation;
    const token = this.here;
    const isType = (at: number): boolean =>
      REAL_TYPE.test(this.tokens[at]?.text) || INTEGER_TYPE.test(this.tokens[at]?.text);
    if (typesFirst && matches(this.tokens, this.at, "(", "@name", ")") && isType(this.at + 1)) {
      const type = this.tokens[(this.at += 3) - 2];
      return this.cast(
        this.nested(() => this.signed()),
        type,
      );
    }
    if (matches(this.tokens, this.at, "static_cast", "<", "@name", ">", "(")) {
      const type = this.tokens[(this.at += 4) - 2];
      return this.cast(this.primary(), type);
    }
    if (this.next === "(")
      return callBracket ? blockValue(this.group(), token, this.scope) : evaluate(this.group(), token, this.scope);
    if (this.next === "if" || (this.next === "{" && !callBracket && this.notation.tailValue)) {
      const rest = this.tokens.slice(this.at);
      this.at = this.tokens.length;
      return blockValue(rest, token, this.scope);
    }
    // The type before a list, as in `new double[] {1, 2}`, `[]float64{1, 2}` and `vec![1, 2]`.
    if (this.next === "new" || (this.next === "[" && this.notation.name === "Go"))
      this.at = Math.max(findOuter(this.tokens, ["{"], this.at), this.at);
    if (methods && matches(this.tokens, this.at, "vec", "!")) this.at += 2;
    if (this.next === "[" || (this.next === "{" && (this.notation.integers || callBracket)))
      return this.list(token, blocks === "end");
    this.advance();
    if (token.kind === "name") return this.named(token);
    if (token.kind === "number") return this.literal(token);
    if (token.text === "@" && this.here.kind === "name") return this.named(this.advance());
    if (token.text === "&" && methods) return this.nested(() => this.primary());
    if (token.text === "√" || token.text === "∛")
      return this.combine([this.nested(() => this.operand())], (x) => call(token.text === "√" ? "sqrt" : "cbrt", x));
    return refuse("syntax", `A number, a name or a bracket is expected where “${token.text}” stands.`, token);
  }

  private literal(token: Token): Value {
    const value = Number(token.text);
    if (!Number.isFinite(value)) refuse("syntax", `The number ${token.text} is too large.`, token);
    return /^\d+$/.test(token.text) ? this.scope.literal(value) : number(value);
  }

  private list(opener: Token, spacesPart: boolean): Value {
    const content = this.group();
    const hasLoop = findOuter(content, ["for"]) > 0;
    const parts = argumentsIn(content, this.scope).flatMap((part) =>
      spacesPart && !hasLoop ? spacedItems(part) : [part],
    );
    const values = parts.map((part) => evaluate(part, opener, this.scope));
    // In MATLAB brackets join what they hold, so one thing in them is itself.
    if (this.notation.captures && values.length === 1) return values[0];
    const items = hasLoop || this.notation.captures ? values.flatMap((value) => itemsOf(value) ?? value) : values;
    if (this.notation.operandLogic) SEQUENCES.add(items);
    return items;
  }

  private member(receiver: Value): Value {
    const name = this.tokens[(this.at += 2) - 1];
    const isCall = this.next === "(";
    if (itemsOf(receiver)) return this.listMember(receiver, name);
    if (isRoutine(receiver) && isCall && /^(apply|applyAsDouble|value|Invoke)$/.test(name.text))
      return this.called(receiver, name);
    const known = this.hasMethods && isCall ? builtin(name.text, this.notation) : undefined;
    if (!known) refuse("unsupported", `The member “${name.text}” cannot be read.`, name);
    return applyBuiltin(
      known,
      [receiver, ...this.arguments(argumentsIn(this.group(), this.scope), name).args],
      name,
      this.scope,
    );
  }

  /** `xs.length`, `(1..=3).map(…).sum::<f64>()`, `xs.reduce(…, 0)`. */
  private listMember(list: Value, site: Token): Value {
    if (matches(this.tokens, this.at, "::", "<", "@name", ">")) this.at += 4;
    const { args, named } = this.arguments(this.next === "(" ? argumentsIn(this.group(), this.scope) : [], site);
    const method =
      listMethod(site.text) ?? refuse("unsupported", `The member “${site.text}” of a list cannot be read.`, site);
    return method({ args: [list, ...args], named, site, scope: this.scope });
  }

  private arguments(written: Token[][], site: Token): { args: Value[]; named: Map<string, Value> } {
    const isIdle = (arg: Token[]): boolean =>
      isNamed(arg) && /^(dtype|kind|na\.rm)$/.test(arg[0].text) && !arg.some(({ text }) => /int/.test(text));
    const passed = written.filter((arg) => !isIdle(arg));
    const type = passed.find((arg) => matches(arg, 0, "dtype", "="));
    if (type) refuse("unsupported", "An array of integers cannot be read.", type[0], type.at(-1));
    return {
      args: passed.filter((arg) => !isNamed(arg)).map((arg) => evaluate(arg, site, this.scope)),
      named: new Map(passed.filter(isNamed).map((arg) => [arg[0].text, evaluate(arg.slice(2), arg[1], this.scope)])),
    };
  }

  private called(routine: Routine, site: Token): Value {
    const { args, named } = this.arguments(argumentsIn(this.group(), this.scope), site);
    const missing = routine.parameters
      .slice(args.length)
      .find(({ name, optional }) => !optional && !named.has(name.text));
    if (missing) refuse("syntax", `“${site.text}” is given no value for “${missing.name.text}”.`, site);
    return routine.call(args, site, named);
  }

  private expand({ parameters, body }: Macro, site: Token): Value {
    const args = parameters && this.next === "(" ? splitAt(this.group(), [","]) : [];
    const text = body.flatMap(
      (token) => args[parameters?.indexOf(token.text) ?? -1] ?? { ...token, start: site.start, end: site.end },
    );
    this.scope.charge("operations", text.length + this.tokens.length, site);
    this.tokens = this.tokens.toSpliced(this.at, 0, ...text);
    return this.nested(() => this.signed(() => this.operand()));
  }

  /** Rust's numbers have methods, and so have the tensors of Python's libraries. */
  private get hasMethods(): boolean {
    return this.notation.methods === true || this.notation.blocks === "indentation";
  }

  private isMethod(receiver: Token): boolean {
    const isNumber = this.notation.methods || (receiver.text.length === 1 && !LIBRARIES.test(receiver.text));
    return this.hasMethods && isNumber && matches(this.tokens, this.at + 2, "(");
  }

  /** `a.b.c`, as far as it is no method of a number. */
  private path(first: Token): Token {
    let token = first;
    for (;;) {
      const length = matches(this.tokens, this.at, "::", "@name") ? 2 : memberLength(this.tokens, this.at);
      if (length === 0 || (this.next === "." && this.isMethod(token))) break;
      token = {
        ...token,
        text: `${token.text}.${keyOf(this.tokens[this.at + 1])}`,
        end: this.tokens[(this.at += length) - 1].end,
      };
    }
    return token;
  }

  private named(first: Token): Value {
    const { scope, notation } = this;
    const isCall = (): boolean => this.next === (notation.callBracket ?? "(");
    const isLibrary =
      LIBRARIES.test(first.text) &&
      /^(\.|::)$/.test(this.next) &&
      !scope.locals.has(first.text) &&
      (first.text.length > 2 || !notation.methods);
    if (isLibrary) {
      const path = this.path(first);
      // SciPy's `constants.e` is the electron's charge.
      if (path.text.includes("constants.") && !path.text.endsWith(".pi")) return scope.value(path);
      const name = path.text.slice(path.text.lastIndexOf(".") + 1);
      const site = { ...path, text: libraryName(first.text, name) };
      return (
        (isCall() ? this.library(site) : (memberConstant(name) ?? libraryRoutine(site, scope))) ??
        refuse("unknown-name", `“${path.text}” is not known.`, path)
      );
    }
    if (notation.callBracket && this.accept("@")) {
      const routine = scope.binding(first) ?? libraryRoutine(first, scope);
      return isRoutine(routine)
        ? routine.call([this.nested(() => this.operand())], first)
        : refuse("unknown-name", `“${first.text}” is not a known function.`, first);
    }
    const own = scope.binding(first);
    const token = (own && own !== UNKNOWN) || first.text === scope.declared[0] ? first : this.path(first);
    const bound = token === first ? own : scope.binding(token);
    if (isMacro(bound)) return this.expand(bound, token);
    if (!isCall() || isRoutine(bound))
      return (
        (!bound && !scope.owns(token.text) && /^(sin|cos|exp)$/.test(token.text) && libraryRoutine(token, scope)) ||
        scope.value(token)
      );
    if (notation.roundIndex && bound && bound !== UNKNOWN && !notation.caseless)
      return indexed(scope.value(token), this.group(), token, scope);
    // Where functions and values share their names, the program's own hides the library's.
    const isHidden = bound && (notation.operandLogic || notation.juxtaposition || notation.captures);
    const value = isHidden ? undefined : this.library(token);
    if (value) return value;
    const isIndex =
      notation.roundIndex &&
      ((bound && bound !== UNKNOWN) ||
        matches(this.tokens, this.at, "(", token.text) ||
        (token.text.length === 1 && matches(this.tokens, this.at, "(", "@number", ")")));
    if (isIndex || matches(this.tokens, this.at, "[", "["))
      return indexed(scope.value(token), this.group(), token, scope);
    return refuse("unknown-name", `“${token.text}” is not a known function.`, token);
  }

  /** The call that comes next, if the library has such a function. */
  private library(site: Token): Value | undefined {
    const { scope, at } = this;
    const written = argumentsIn(this.group(), scope);
    const form = formNamed(site.text, this.notation)?.(written, site, scope);
    if (form) return form;
    const name = standardName(site.text, this.notation);
    const listed = listFunction(name, written.length);
    const read = (): ReturnType<CodeParser["arguments"]> => this.arguments(written, site);
    if (listed) return listed.run({ ...(listed.takesLists ? scope.listing(read) : read()), site, scope });
    const known = builtinNamed(name);
    if (!known) return void (this.at = at);
    const { args, named } = name === "real" ? this.arguments(written.slice(0, 1), site) : read();
    return applyBuiltin(known, args, site, scope, named);
  }
}
