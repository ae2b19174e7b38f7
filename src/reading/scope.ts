import { type Expr, variable } from "../expression/tree";
import type { Note } from "../types/reading";
import { builtinConstant } from "./library";
import type { Notation } from "./notations";
import type { Token } from "./tokens";

/** What the names of one formula stand for, and what reading it turned up. */
export class Scope {
  /** Names without a value, each with its first use. */
  readonly free: Map<string, Token> = new Map();
  readonly used: Map<string, number> = new Map();
  readonly warnings: Note[] = [];

  constructor(
    readonly notation: Notation,
    private readonly constants: Record<string, number> = {},
    private readonly declared: readonly string[] = [],
  ) {}

  /** The user's own names hide the built-in ones. */
  owns(name: string): boolean {
    return this.declared.includes(name) || Object.hasOwn(this.constants, name);
  }

  value(token: Token): Expr {
    const name = token.text;
    if (Object.hasOwn(this.constants, name)) {
      this.used.set(name, this.constants[name]);
      return { kind: "parameter", name, value: this.constants[name] };
    }
    const known = this.owns(name) ? undefined : builtinConstant(name, this.notation.mathematical === true);
    if (!known && !this.free.has(name)) this.free.set(name, token);
    return known ?? variable(name);
  }

  warn(code: string, message: string): void {
    if (!this.warnings.some((note) => note.code === code)) this.warnings.push({ code, message });
  }
}
