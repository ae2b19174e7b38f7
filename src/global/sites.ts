// From the leaves of a search to its local minima.
import type { BranchAndBound } from "./branch-and-bound";
import { type Candidate, type Evidence, isVague, type Leaf, type Level, levelAt, type Range } from "./leaves";
import type { Meter } from "./meter";

/** A run of level leaves. The place is where its lowest point may be. */
export interface Site extends Range {
  candidate: Candidate;
  /** f does not fall on either side of it. */
  isMinimum: boolean;
  unfinished: boolean;
}

export interface Landscape {
  sites: Site[];
  /** A proved lower bound on f over all the leaves, and a place where it is reached. */
  floor: number;
  floorAt: number;
}

/** Of equal values, the better founded one speaks for a site. */
const STRENGTH: Record<Evidence, number> = { flat: 3, exact: 2, limit: 1, sample: 0 };

function spokesman(candidates: Candidate[]): Candidate {
  const upper = candidates.reduce((least, { value }) => Math.min(least, value.hi), Infinity);
  return candidates
    .filter(({ value }) => value.lo <= upper)
    .reduce((best, other) => {
      const gain = STRENGTH[other.evidence] - STRENGTH[best.evidence];
      return gain > 0 || (gain === 0 && other.value.hi < best.value.hi) ? other : best;
    });
}

/** Adds the places that no leaf stands for: the ends, and where a fall meets a rise. */
function withJoints(meter: Meter, search: BranchAndBound): Leaf[] {
  const leaves = search.leaves();
  const [left, right] = search.ends;
  const result: Leaf[] = [];
  // An end beyond a wall has been ruled out with it, unless it is the best point: a limit at infinity can be.
  const counts = (end: Level | undefined, beside: Leaf | undefined, away: string): end is Level =>
    end !== undefined && beside?.shape !== away && (beside?.shape !== "wall" || end.floor <= search.upper);
  if (counts(left.leaf, leaves[0], "falling")) result.push(left.leaf);
  for (const leaf of leaves) {
    if (leaf.shape === "rising" && result.at(-1)?.shape === "falling") {
      const x = leaf.lo;
      result.push(levelAt({ lo: x, hi: x }, { x, value: meter.at(x), evidence: "exact" }));
    }
    result.push(leaf);
  }
  if (counts(right.leaf, leaves.at(-1), "rising")) result.push(right.leaf);
  return result;
}

export function landscapeOf(meter: Meter, search: BranchAndBound): Landscape {
  const leaves = withJoints(meter, search);
  const landscape: Landscape = { sites: [], floor: Infinity, floorAt: NaN };
  for (let first = 0; first < leaves.length; first++) {
    const run: Level[] = [];
    for (let leaf = leaves[first]; leaf?.shape === "level"; leaf = leaves[first + run.length]) run.push(leaf);
    const candidates: Candidate[] = [];
    for (const { candidate, floor, lo, hi } of run) {
      const outside = candidate && candidate.evidence !== "flat" && search.isOpenEnd(candidate);
      if (candidate && !outside && !isVague(candidate.value)) candidates.push(candidate);
      if (floor >= landscape.floor || (outside && lo === hi)) continue;
      landscape.floor = floor;
      landscape.floorAt = Math.abs(lo) < Math.abs(hi) ? lo : hi;
    }
    if (candidates.length > 0) {
      landscape.sites.push({
        lo: run[0].lo,
        hi: run[run.length - 1].hi,
        candidate: spokesman(candidates),
        isMinimum: leaves[first - 1]?.shape !== "rising" && leaves[first + run.length]?.shape !== "falling",
        unfinished: run.some((leaf) => leaf.unfinished),
      });
    }
    first += run.length;
  }
  return landscape;
}
