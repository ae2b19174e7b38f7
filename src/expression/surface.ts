import type { Surface } from "../types/curve";
import { FloatTape } from "./float-tape";
import { Graph, type Node } from "./graph";
import { exactly } from "./interval";
import { encloseNode } from "./interval-tape";
import type { Term } from "./term";
import type { Expr } from "./tree";

type Vector = readonly number[];

/** Derivatives are taken along directions that are inputs too, so one graph serves every partial derivative. */
export function compileSurface(tree: Expr, variables: readonly string[]): Surface {
  const graph = new Graph();
  const inputs: Node[][] = [0, 1, 2].map(() => variables.map(() => graph.input()));
  const result = graph.add(tree, new Map(variables.map((name, k) => [name, inputs[0][k]])));
  const own = graph.nodes.slice();
  const stages = [{ result, tape: new FloatTape(own) }];
  const axes = variables.map((_name, axis) => variables.map((_other, k) => Number(k === axis)));

  /** f at the point, or its derivative along each of the directions in turn. */
  function derivative(point: Vector, ...directions: Vector[]): number {
    while (stages.length <= directions.length) {
      const rates = new Map<Node, Term>(inputs[0].map((input, k) => [input, inputs[stages.length][k]]));
      graph.differentiate(rates);
      const next = graph.term(rates.get(stages[stages.length - 1].result) ?? 0);
      stages.push({ result: next, tape: new FloatTape(graph.nodes) });
    }
    const {
      result: { id },
      tape,
    } = stages[directions.length];
    for (let row = 0; row <= directions.length; row++) {
      const vector = row === 0 ? point : directions[row - 1];
      for (let k = 0; k < vector.length; k++) tape.values[inputs[row][k].id] = vector[k];
    }
    tape.run();
    return Number.isNaN(tape.values[result.id]) ? NaN : tape.values[id];
  }

  return {
    value: (point) => derivative(point),
    gradient: (point) => axes.map((axis) => derivative(point, axis)),
    hessian(point) {
      const lower = axes.map((u, row) => axes.slice(0, row + 1).map((v) => derivative(point, u, v)));
      return axes.map((_u, row) => axes.map((_v, column) => lower[Math.max(row, column)][Math.min(row, column)]));
    },
    roundingError(point) {
      const known = point.map(exactly);
      for (const node of own) known[node.id] = encloseNode(node, known);
      return known[result.id].hi - known[result.id].lo;
    },
    along(point, direction) {
      const at = (alpha: number): Vector => point.map((x, k) => x + alpha * direction[k]);
      return {
        value: (alpha) => derivative(at(alpha)),
        slope: (alpha) => derivative(at(alpha), direction),
        curvature: (alpha) => derivative(at(alpha), direction, direction),
      };
    },
    cost: () => own.length,
  };
}
