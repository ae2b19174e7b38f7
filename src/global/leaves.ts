// What a search has settled about the shape of f. Read left to right, the leaves tell where its minima and roots are.

export interface Range {
  lo: number;
  hi: number;
}

/**
 * `flat`: f is proved constant around x. `exact`: x is a proved place, such as a turning point, a kink or an end.
 * `limit`: f only approaches the value at x. `sample`: x is just a point of a stretch too level to tell more.
 */
export type Evidence = "flat" | "exact" | "limit" | "sample";

export interface Candidate {
  x: number;
  value: Range;
  evidence: Evidence;
  /** The place is no double, so f at x need not be near `value`. */
  pinned?: boolean;
  /** Newton's iterates on the way to x. */
  trail?: number[];
}

/** f never falls, or never rises, here; with lo = hi, it jumps that way. A `wall` parts what is on its two sides. */
export interface Slope extends Range {
  shape: "rising" | "falling" | "wall";
}

export interface Level extends Range {
  shape: "level";
  /** A proved lower bound on f here. */
  floor: number;
  continuous: boolean;
  candidate?: Candidate;
  /** The search stopped before it got here. */
  unfinished?: boolean;
}

export type Leaf = Slope | Level;

/** A settled piece. */
export interface Tile extends Range {
  leaves: Leaf[];
}

export const width = (range: Range): number => range.hi - range.lo;
export const overlap = (a: Range, b: Range): boolean => a.lo <= b.hi && b.lo <= a.hi;
export const tileOf = (leaf: Leaf): Tile => ({ lo: leaf.lo, hi: leaf.hi, leaves: [leaf] });

/** Bounds too far apart to stand for one value. An overflow is not vague: it is known to be huge. */
export function isVague(value: Range): boolean {
  return !(width(value) <= 1e-6 * (1 + Math.abs(value.hi))) && value.lo < 1e300 && value.hi > -1e300;
}

export function levelAt(place: Range, candidate: Candidate, floor: number = candidate.value.lo): Level {
  return { shape: "level", lo: place.lo, hi: place.hi, floor, continuous: false, candidate };
}

/** All leaves from left to right, with a wall for each stretch of the span that has none. */
export function leavesInOrder(tiles: readonly Tile[], span: Range): Leaf[] {
  const leaves: Leaf[] = [];
  let covered = span.lo;
  for (const tile of tiles.toSorted((a, b) => a.lo - b.lo || b.hi - a.hi)) {
    if (tile.hi <= covered && leaves.length > 0) continue;
    if (tile.lo > covered) leaves.push({ shape: "wall", lo: covered, hi: tile.lo });
    leaves.push(...tile.leaves);
    covered = tile.hi;
  }
  if (covered < span.hi) leaves.push({ shape: "wall", lo: covered, hi: span.hi });
  return leaves;
}
