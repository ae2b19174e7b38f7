import { Graph } from "./graph";
import { type Expr, fold } from "./tree";

/** The value of a tree without variables; NaN where it has one. */
export function constantValue(tree: Expr): number {
  if (tree.kind === "number" || tree.kind === "parameter") return tree.value;
  const varies = fold<boolean>(tree, (node, args) => node.kind === "variable" || args.includes(true));
  return varies ? NaN : new Graph().add(tree, new Map()).value;
}
