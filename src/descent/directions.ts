// The rules that choose where to search next. Each is given every point and its gradient in turn.
import type { DescentMethod } from "../types/descent";
import type { MethodInfo } from "../types/minimize";
import { difference, dot, moved, scaled, type Vector } from "./vectors";

type Rule = (point: Vector, gradient: Vector) => Vector;

export interface DirectionMethod extends MethodInfo<DescentMethod> {
  /** A rule with nothing remembered, whose first direction is -∇f. */
  begin(): Rule;
}

/** Polak and Ribière's β, kept from going negative, which restarts the method where it would. */
function conjugate(): Rule {
  let last: { gradient: Vector; direction: Vector } | undefined;
  return (_point, gradient) => {
    const beta = last
      ? Math.max(dot(gradient, difference(gradient, last.gradient)) / dot(last.gradient, last.gradient), 0)
      : 0;
    last = { gradient, direction: moved(scaled(gradient, -1), last?.direction ?? gradient, beta) };
    return last.direction;
  };
}

/** Estimates the inverse Hessian H, from the identity on, by each move s and change y of the gradient. */
function bfgs(): Rule {
  let last: { point: Vector; gradient: Vector; inverse: Vector[] } | undefined;
  return (point, gradient) => {
    let inverse = last?.inverse ?? point.map((_x, row) => point.map((_y, column) => Number(row === column)));
    const [s, y] = [difference(point, last?.point ?? point), difference(gradient, last?.gradient ?? gradient)];
    const curvature = dot(s, y);
    // Without positive curvature along s the update would spoil H.
    if (curvature > 0) {
      const hy = inverse.map((row) => dot(row, y));
      const stretch = 1 + dot(y, hy) / curvature;
      inverse = inverse.map((row, i) =>
        row.map((entry, j) => entry + (stretch * s[i] * s[j] - s[i] * hy[j] - hy[i] * s[j]) / curvature),
      );
    }
    last = { point, gradient, inverse };
    return inverse.map((row) => 0 - dot(row, gradient));
  };
}

export const DIRECTION_METHODS: readonly DirectionMethod[] = [
  {
    id: "steepest",
    label: "Steepest descent",
    summary: "Goes along -∇f. Linear, and slow in a narrow valley.",
    starts: 1,
    begin: () => (_point, gradient) => scaled(gradient, -1),
  },
  {
    id: "conjugate-gradient",
    label: "Conjugate gradient",
    summary: "Adds a share of the last direction. Ends in n steps on a quadratic.",
    starts: 1,
    begin: conjugate,
  },
  { id: "bfgs", label: "BFGS", summary: "Learns the Hessian from the gradients. Superlinear.", starts: 1, begin: bfgs },
];
