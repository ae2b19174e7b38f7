import type { Curve } from "../types/curve";
import type { Interval } from "../types/reading";

const SAMPLES = 200;

/** A point that is proved higher than one on each side of it, which no unimodal function has. Found by sampling. */
export function findHump(curve: Curve, [a, b]: Interval): number | undefined {
  const points = Array.from({ length: SAMPLES + 1 }, (_, k) => {
    // Uneven, so that no period of f hides between the samples.
    const share = k === 0 || k === SAMPLES ? k / SAMPLES : (k + Math.sin(k * k) / 3) / SAMPLES;
    const x = (1 - share) * a + share * b;
    return { x, fx: curve.value(x) };
  }).filter(({ fx }) => Number.isFinite(fx));

  const lowestSoFar = (list: typeof points): typeof points => {
    let lowest = list[0];
    return list.map((point) => (lowest = point.fx < lowest.fx ? point : lowest));
  };
  const before = lowestSoFar(points);
  const after = lowestSoFar(points.toReversed()).reverse();
  const rises = points.map(({ fx }, k) => fx - Math.max(before[k].fx, after[k].fx));
  const top = rises.indexOf(Math.max(...rises));
  if (!(rises[top] > 0)) return undefined;
  const { lo } = curve.enclose(points[top].x, points[top].x);
  return [before[top], after[top]].every(({ x }) => curve.enclose(x, x).hi < lo) ? points[top].x : undefined;
}
