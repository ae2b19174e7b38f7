import { nextDown, nextUp } from "../expression/rounding";
import type { Range } from "./leaves";
import type { Meter } from "./meter";
import { FAR, simplestIn, ulp, splitPoint } from "./points";

const MOST_STEPS = 400;

function isFlat(meter: Meter, a: number, b: number): boolean {
  const [lo, hi] = a < b ? [a, b] : [b, a];
  const values = meter.over(lo, hi);
  if (!values.continuous) return false;
  const slope = meter.over(lo, hi, 1);
  return values.lo === values.hi || (slope.lo === 0 && slope.hi === 0);
}

/** How far from x towards `end` f is proved constant. */
function flatUpTo(meter: Meter, x: number, end: number): number {
  const side = Math.sign(end - x);
  const least = (at: number): number => Math.max(ulp(at), 1 / FAR);
  if (x === end || !isFlat(meter, x, x + side * least(x))) return x;
  let reached = x;
  let barrier = end;
  // Each try goes on from the last success, since bounds over a long piece may be too loose.
  for (let step = 0; step < MOST_STEPS && Math.abs(barrier - reached) > least(reached); step++) {
    if (isFlat(meter, reached, barrier)) {
      if (barrier === end) return end;
      [reached, barrier] = [barrier, end];
      continue;
    }
    const next = splitPoint(Math.min(reached, barrier), Math.max(reached, barrier), true);
    if (next === reached || next === barrier) break;
    if (isFlat(meter, reached, next)) reached = next;
    else barrier = next;
  }
  return reached;
}

/** The stretch around x on which f is proved constant, if there is one. Its ends may be limits. */
export function stretchAround(meter: Meter, x: number, span: Range): Range | undefined {
  const [lo, hi] = [flatUpTo(meter, x, span.lo), flatUpTo(meter, x, span.hi)];
  if (lo === hi) return undefined;
  const rounded = (end: number): number => {
    if (end === span.lo || end === span.hi) return end;
    return Math.abs(end) < 4 / FAR ? 0 : simplestIn(nextDown(nextDown(end)), nextUp(nextUp(end)));
  };
  return { lo: rounded(lo), hi: rounded(hi) };
}
