// What the Hessian says about a point.
import type { Surface } from "../types/curve";
import { symmetricEigen } from "./eigen";
import { dot, grain, moved, norm, scaled, type Vector } from "./vectors";

export interface Mode {
  value: number;
  /** Of length 1, with its largest part positive. */
  vector: Vector;
}

/** The Hessian's eigenvalues and eigenvectors, ascending. None where it does not exist. */
export function modesAt(surface: Surface, point: Vector): Mode[] {
  const hessian = surface.hessian(point);
  const size = Math.max(...hessian.flat().map(Math.abs));
  if (!Number.isFinite(size)) return [];
  // A power of two scales exactly, and keeps the squares inside the decomposition in range.
  const unit = size > 1e-300 ? 2 ** Math.floor(Math.log2(size)) : 1;
  return symmetricEigen(hessian.map((row) => scaled(row, 1 / unit)))
    .map(({ value, vector }) => {
      return {
        value: value * unit + 0,
        vector: scaled(vector, Math.sign(vector.reduce((a, b) => (Math.abs(b) > Math.abs(a) * (1 + 1e-12) ? b : a)))),
      };
    })
    .sort((a, b) => a.value - b.value);
}

/** The step to where the gradient would vanish. It is infinite where f has a slope and no curvature. */
export function newtonStep(surface: Surface, point: Vector, gradient: Vector): Vector {
  const modes = modesAt(surface, point);
  if (modes.length === 0) return point.map(() => Infinity);
  const stiffest = Math.max(...modes.map(({ value }) => Math.abs(value)));
  const blur = 64 * Number.EPSILON * norm(gradient) + stiffest * grain(point);
  return modes.reduce<Vector>(
    (step, { value, vector }) => {
      const slope = dot(gradient, vector);
      // Along a level valley both are mere rounding.
      const isLevel = Math.abs(slope) <= blur && Math.abs(value) <= 64 * Number.EPSILON * stiffest;
      return isLevel || slope === 0
        ? step
        : value === 0
          ? point.map(() => Infinity)
          : moved(step, vector, -slope / value);
    },
    point.map(() => 0),
  );
}
