import { NadirError } from "../error";
import { constantValue } from "../expression/evaluate";
import { type Expr, variable } from "../expression/tree";
import { LIMITS } from "../limits";
import type { Note } from "../types/reading";
import { builtinConstant, unmistakable } from "./library";
import type { Notation } from "./notations";
import { INTEGERS } from "./operators";
import { refuse, type Token } from "./tokens";

/** A value, a list of values, or a function. */
export type Binding = Expr | Expr[] | ((args: Expr[], site: Token) => Expr);
export type Lookup = (use: Token, scope: Scope) => Binding | undefined;

const WORK = { operations: "operations", loopSteps: "passes through loops" } as const;

/** What the names of one formula stand for, and what reading it turned up. */
export class Scope {
  /** Names without a value, each with its first use. */
  readonly free: Map<string, Token> = new Map();
  readonly used: Map<string, number> = new Map();
  readonly warnings: Note[] = [];
  locals: Map<string, Binding> = new Map();
  private readonly spent: Record<keyof typeof WORK | "depth", number> = { operations: 0, loopSteps: 0, depth: 0 };

  constructor(
    readonly notation: Notation,
    private readonly constants: Record<string, number> = {},
    private readonly declared: readonly string[] = [],
    private lookUp?: Lookup,
  ) {}

  /** A scope with its own copy of these locals, which shares everything else. */
  child(locals: Map<string, Binding>, lookUp: Lookup | undefined = this.lookUp): Scope {
    return Object.assign(Object.create(Scope.prototype) as Scope, this, { locals: new Map(locals), lookUp });
  }

  /** The user's own names hide the built-in ones. */
  owns(name: string): boolean {
    return this.declared.includes(name) || Object.hasOwn(this.constants, name);
  }

  binding(token: Token): Binding | undefined {
    return this.locals.get(token.text) ?? (this.owns(token.text) ? undefined : this.lookUp?.(token, this));
  }

  value(token: Token): Expr {
    const name = token.text;
    const bound = this.binding(token);
    if (typeof bound === "function" || Array.isArray(bound)) refuse("unsupported", `“${name}” is not a single number.`, token);
    if (bound) return this.locals.has(name) ? bound : this.constant(name, bound);
    return (this.owns(name) ? undefined : builtinConstant(name, this.notation.mathematical === true)) ?? this.unbound(token);
  }

  /** A name that the text gives no value: one of the caller's constants, or else free. */
  unbound(token: Token): Expr {
    const name = token.text;
    if (Object.hasOwn(this.constants, name)) return this.constant(name, variable(name));
    if (!this.free.has(name)) this.free.set(name, token);
    return variable(name);
  }

  /** A named constant. It keeps its name for the panel, unless that name already has another value. */
  constant(written: string, tree: Expr): Expr {
    const name = unmistakable(written);
    const value = Object.hasOwn(this.constants, written) ? this.constants[written] : constantValue(tree);
    if (tree.kind === "constant" || !Number.isFinite(value) || (this.used.get(name) ?? value) !== value) return tree;
    this.used.set(name, value);
    const result: Expr = { kind: "parameter", name, value };
    if (INTEGERS.has(tree) && Number.isInteger(value)) INTEGERS.add(result);
    return result;
  }

  charge(what: keyof typeof WORK, amount: number, place: Token): void {
    this.spent[what] += amount;
    if (this.spent[what] > LIMITS[what]) refuse("too-large", `The code passes the limit of ${LIMITS[what]} ${WORK[what]}.`, place);
  }

  inside<Value>(place: Token, work: () => Value, limit: number = LIMITS.nesting): Value {
    if (this.spent.depth >= limit) refuse("too-large", `Calls and blocks pass the limit of ${limit} levels; recursion cannot be read.`, place);
    this.spent.depth++;
    try {
      return work();
    } finally {
      this.spent.depth--;
    }
  }

  /** Work whose failure only means that a name has no value. The free names that it meets are not the formula's. */
  tentatively(place: Token, work: () => Binding | undefined): Binding | undefined {
    const before = [...this.free];
    try {
      return this.inside(place, work);
    } catch (error) {
      if (error instanceof NadirError && error.code !== "too-large") return undefined;
      throw error;
    } finally {
      this.free.clear();
      for (const [name, token] of before) this.free.set(name, token);
    }
  }

  warn(code: string, message: string): void {
    if (!this.warnings.some((note) => note.code === code)) this.warnings.push({ code, message });
  }
}
