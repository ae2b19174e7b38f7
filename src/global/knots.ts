// A knot is a place where f is not smooth: a jump, a pole, a hole, a cusp, or the edge of its domain.
import { addUp } from "../expression/rounding";
import type { Anchor, Approach, Side } from "../types/curve";
import { type Leaf, levelAt, overlap, type Range, type Tile, width } from "./leaves";
import type { Meter } from "./meter";
import { clamp, FAR, middle, simplestIn, ulp } from "./points";

/** A place towards which f falls without bound. */
export interface Abyss {
  x: number;
  /** Otherwise it is inferred from the trend of the values. */
  proved: boolean;
}

export interface Knot {
  tile: Tile;
  anchor: Anchor;
  /** f has no value at the anchor. */
  hole: boolean;
  abyss?: Abyss;
}

const CLOSEST = 1 / FAR;
/** In units of the last place: how far rounding may blur where a knot is. */
const BLURS: readonly number[] = [2, 16, 1024, 2 ** 20];
const BLOCK: readonly number[] = [1, 1.37, 1.93, 2.71];

export const anchorAt = (x: number): Anchor => ({ lo: x, hi: x });

/** A knot within rounding of x. */
export function anchorNear(meter: Meter, x: number, span: Range): Anchor | undefined {
  if (meter.breakAt(x)) return anchorAt(x);
  for (const blur of BLURS) {
    const lo = Math.max(x - blur * ulp(x), span.lo);
    const hi = Math.min(x + blur * ulp(x), span.hi);
    const anchor = meter.breakBetween(lo, hi);
    if (anchor) return anchor;
  }
  return undefined;
}

/** Where no proof is to be had: do the values keep falling towards x, with no sign of settling? */
export function fallsForever(meter: Meter, x: number, side: Side, span: Range): boolean {
  const infinite = !Number.isFinite(x);
  const room = side > 0 ? span.hi - x : x - span.lo;
  const lows: number[] = [];
  let distance = infinite ? 1 : Math.min(room / 4, 1e-3 * (Math.abs(x) || 1));
  const closest = infinite ? 0 : Math.max(64 * ulp(x), CLOSEST);
  for (; distance < FAR && distance > closest && !meter.exhausted; distance *= infinite ? 4 : 1 / 4) {
    const points = BLOCK.map((share) => (infinite ? -side * share * distance : x + side * share * distance));
    const values = points.filter((point) => point >= span.lo && point <= span.hi).map((point) => meter.at(point));
    const low = Math.min(...values.map((value) => (value.defined ? value.hi : Infinity)));
    if (low < Infinity) lows.push(low);
    if (low < -FAR) return true;
  }
  const third = Math.floor(lows.length / 3);
  const [far, between, near] = [3, 2, 1].map((k) => Math.min(...lows.slice(-k * third).slice(0, third)));
  return third > 0 && between < far && between - near > Math.max((far - between) / 2, 1e-6 * (1 + Math.abs(near)));
}

/** What f does as close to an anchor as can be asked. */
export function closestApproach(meter: Meter, anchor: Anchor, side: Side): Approach {
  return meter.approach(anchor, side, Number.isFinite(anchor.lo) ? CLOSEST : FAR);
}

export function abyssAt(meter: Meter, x: number, side: Side, closest: Approach, span: Range): Abyss | undefined {
  if (closest.diverges < 0) return { x, proved: true };
  return closest.values.lo === -Infinity && fallsForever(meter, x, side, span) ? { x, proved: false } : undefined;
}

/** The distance from an anchor within which f is at its limit to within the tolerance, or else the least there is. */
function flankReach(meter: Meter, anchor: Anchor, side: Side, room: number, tolerance: number): number {
  if (anchor.pin) return addUp(anchor.hi, -anchor.lo);
  const least = Math.max(ulp(anchor.lo), CLOSEST);
  for (let share = 1e-7; share * room > least; share *= share) {
    if (width(meter.approach(anchor, side, share * room).values) <= tolerance) return share * room;
  }
  return least;
}

function jump(from: Leaf, to: Leaf, x: number): Leaf[] {
  const [left, right] = [from, to].map((leaf) => (leaf.shape === "level" ? leaf.candidate?.value : undefined));
  if (!left || !right || overlap(left, right)) return [];
  return [{ shape: left.hi < right.lo ? "rising" : "falling", lo: x, hi: x }];
}

/** Settles an anchor and a sliver on each side of it. */
export function untie(meter: Meter, anchor: Anchor, span: Range, tolerance: number): Knot {
  const x = anchor.pin ? middle(anchor.lo, anchor.hi) : anchor.lo;
  const pinned = anchor.pin !== undefined;
  let abyss: Abyss | undefined;

  function flank(side: Side): Leaf | undefined {
    const room = side > 0 ? span.hi - anchor.lo : anchor.hi - span.lo;
    if (room <= 0) return undefined;
    const reach = flankReach(meter, anchor, side, Math.min(room, 1), tolerance);
    const end = pinned ? (side > 0 ? anchor.hi : anchor.lo) : clamp(x + side * reach, span.lo, span.hi);
    const place = side > 0 ? { lo: x, hi: end } : { lo: end, hi: x };
    const { values, constant } = meter.approach(anchor, side, Math.max(reach, addUp(place.hi, -place.lo)));
    const plain = pinned ? meter.over(anchor.lo, anchor.hi) : meter.over(place.lo, place.hi);
    const floor = Math.max(values.lo, plain.lo);
    if (Number.isNaN(floor)) return { shape: "wall", ...place };
    const closest = closestApproach(meter, anchor, side);
    abyss ??= abyssAt(meter, x, side, closest, span);
    if (!closest.values.defined) return { shape: "level", ...place, floor, continuous: false };
    const value = closest.limit ?? closest.values;
    return levelAt(place, { x: constant ? end : x, value, evidence: constant ? "flat" : "limit", pinned }, floor);
  }

  const value = pinned ? meter.approach(anchor, 0, CLOSEST).values : meter.at(x);
  const hole = Number.isNaN(value.lo);
  const simplest = pinned ? simplestIn(anchor.lo, anchor.hi) : x;
  // Of the doubles around a pinned knot, prefer a short one, which is what was meant.
  const candidate = { x: String(simplest).length < 14 ? simplest : x, value, evidence: "exact" as const, pinned };
  let point: Leaf = { shape: "wall", lo: x, hi: x };
  if (!hole) point = { ...levelAt(anchor, candidate), candidate: value.defined ? candidate : undefined };
  const [left, right] = [flank(-1), flank(1)];
  const leaves = [
    ...(left ? [left, ...jump(left, point, x)] : []),
    point,
    ...(right ? [...jump(point, right, x), right] : []),
  ];
  return { tile: { lo: left?.lo ?? x, hi: right?.hi ?? x, leaves }, anchor, hole, abyss };
}
