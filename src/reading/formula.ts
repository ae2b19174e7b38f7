import type { Expr } from "../expression/tree";
import type { Span } from "../types/reading";
import type { Placing } from "./bounds";
import type { Scope } from "./scope";

/** What a text holds, before it is settled which of its free names are variables. */
export interface Formula extends Placing {
  tree: Expr;
  scope: Scope;
  /** The variables that the text declares, in order. */
  declared: string[];
  name?: string;
  /** It is written as a function, not as a bare expression. */
  isDefinition: boolean;
  /** Mathematics: the part of the text that is the formula, with its head. */
  span?: Span;
}
