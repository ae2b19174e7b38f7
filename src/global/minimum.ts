import type { Point } from "../types/steps";
import { blurredAt, type Span } from "./ends";
import { BranchAndBound } from "./branch-and-bound";
import type { Abyss } from "./knots";
import { type Candidate, type Range, width } from "./leaves";
import type { Meter } from "./meter";
import { clamp, middle, simplestIn, ulp } from "./points";
import { signChange } from "./polish";
import { landscapeOf, type Site } from "./sites";
import { stretchAround } from "./stretch";
import type { Snapshot } from "./trace";

export interface Minimizer extends Point {
  /** How far the true place may be from x. */
  error: number;
  /** How far the true value there may be from fx. */
  valueError: number;
  attained: boolean;
  stretch?: Range;
  trail: number[];
}

export interface GlobalMinimum {
  /** Ascending. Empty where f has no value, or no lower bound. */
  minimizers: Minimizer[];
  /** Proved bounds on the infimum. */
  enclosure: Range;
  /** Where the lower bound comes from. */
  floorAt: number;
  abyss?: Abyss;
  /** Pieces were left that may hold further minimizers, or, where the enclosure is loose, a lower value. */
  unfinished: boolean;
  snapshots: Snapshot[];
}

/** Moves a mere sample to where f′ changes sign, which rounding hides far less than it does the lowest value. */
function polished(meter: Meter, site: Site): Candidate {
  const { candidate, lo, hi } = site;
  if (candidate.evidence !== "sample" || !Number.isFinite(hi - lo) || width(candidate.value) === 0) return candidate;
  const trail = signChange(meter, 1, site, 1, candidate.x);
  const x = trail[trail.length - 1];
  const value = meter.at(x);
  return value.defined && value.lo <= candidate.value.hi ? { x, value, evidence: "sample", trail } : candidate;
}

/** 1 rather than 0.9999999999999999, where the slope allows both. */
function tidied(meter: Meter, site: Range, candidate: Candidate): number {
  if (!candidate.trail) return candidate.x;
  const short = simplestIn(site.lo, site.hi);
  if (short === candidate.x || Number(short.toPrecision(10)) !== short) return candidate.x;
  const [value, slope] = [meter.at(short), meter.at(short, 1)];
  return value.defined && value.lo <= candidate.value.hi && slope.lo <= 0 && slope.hi >= 0 ? short : candidate.x;
}

function minimizerAt(meter: Meter, site: Site, span: Span): Minimizer {
  const candidate = polished(meter, site);
  const { value, evidence, pinned, trail = [] } = candidate;
  const attained = evidence !== "limit";
  const mayBeFlat = evidence === "flat" || (evidence === "exact" && !candidate.trail);
  const stretch = mayBeFlat ? stretchAround(meter, candidate.x, span) : undefined;
  let x = tidied(meter, site, candidate);
  if (stretch) {
    const inside = (point: number): boolean =>
      Number.isFinite(point) &&
      !(span.openEnds?.[0] && point === span.lo) &&
      !(span.openEnds?.[1] && point === span.hi) &&
      meter.at(point).continuous &&
      meter.float(point) === meter.float(candidate.x);
    x = [stretch.lo, stretch.hi, middle(stretch.lo, stretch.hi), stretch.lo + 1, stretch.hi - 1, 0].find(inside) ?? x;
  }
  const computed = attained && !pinned ? meter.float(x) : NaN;
  const estimate = Number.isFinite(width(value)) ? simplestIn(value.lo, value.hi) : value.lo + value.hi;
  const overflowed = Math.abs(computed) === Infinity && computed === (computed > 0 ? value.hi : value.lo);
  const fx = overflowed || Number.isFinite(computed) ? clamp(computed, value.lo, value.hi) : estimate;
  const placed = stretch !== undefined || (!attained && !pinned);
  const error = placed ? 0 : Math.max(x - site.lo, site.hi - x);
  // Adding zero turns -0 into 0.
  return { x: x + 0, fx: fx + 0, error, valueError: width(value), attained, stretch, trail };
}

/** Rounding can break one very flat minimum into many sites: f does not rise measurably between them. */
function mergeBlurred(meter: Meter, sites: Site[], ceiling: number): Site[] {
  const merged: Site[] = [];
  for (const site of sites) {
    const last = merged.at(-1);
    const blurred =
      last &&
      [last, site].some(({ candidate }) => candidate.evidence === "sample") &&
      [0.23, 0.5, 0.81].every((share) => meter.at(last.hi + share * (site.lo - last.hi)).lo <= ceiling);
    if (!last || !blurred) {
      merged.push({ ...site });
      continue;
    }
    last.hi = site.hi;
    const isLimit = site.candidate.evidence === "limit";
    if (last.candidate.evidence !== "limit" && (isLimit || site.candidate.value.hi < last.candidate.value.hi)) {
      last.candidate = site.candidate;
    }
  }
  return merged;
}

function withoutRepeats(minimizers: Minimizer[]): Minimizer[] {
  const distinct: Minimizer[] = [];
  for (const next of minimizers) {
    const last = distinct.at(-1);
    if (!last || (next.stretch?.lo ?? next.x) > (last.stretch?.hi ?? last.x + last.error)) distinct.push(next);
    else if (next.stretch && !last.stretch) distinct[distinct.length - 1] = next;
  }
  return distinct;
}

/** Whether a site's value could be the lowest, but for rounding in f or in the place itself. */
function ties(meter: Meter, { candidate }: Site, upper: number): boolean {
  const { x, value, evidence } = candidate;
  const slack = Number.isFinite(width(value)) ? 2 * width(value) : 0;
  if (value.lo - slack <= upper) return true;
  if (evidence !== "exact") return false;
  const blurred = blurredAt(meter, x);
  return blurred.continuous && blurred.lo <= upper;
}

/** The best point seen, for when the search ends with no site as low. */
function siteAround(meter: Meter, best: Candidate, span: Range): Site {
  let reach = 4 * ulp(best.x);
  const site = { lo: best.x, hi: best.x, candidate: best, isMinimum: true, unfinished: true };
  for (let step = 0; step < 60 && best.evidence === "sample"; step++, reach *= 4) {
    site.lo = Math.max(best.x - reach, span.lo);
    site.hi = Math.min(best.x + reach, span.hi);
    if (meter.float(site.lo, 1) < 0 && meter.float(site.hi, 1) > 0) break;
  }
  return site;
}

export function findGlobalMinimum(meter: Meter, span: Span): GlobalMinimum {
  const search = new BranchAndBound(meter, span);
  const { abyss, snapshots } = search;
  const unfinished = search.unfinished.length > 0;
  if (abyss)
    return {
      minimizers: [],
      enclosure: { lo: -Infinity, hi: search.upper },
      floorAt: abyss.x,
      abyss,
      unfinished,
      snapshots,
    };

  const { sites, floor, floorAt } = landscapeOf(meter, search);
  const upper = sites.reduce((least, site) => Math.min(least, site.candidate.value.hi), search.upper);
  let lowest = sites.filter((site) => ties(meter, site, upper));
  const ceiling =
    upper + search.tolerance() + lowest.reduce((most, site) => Math.max(most, width(site.candidate.value)), 0);
  // A proved place outranks samples that tie with it only because their values are blurred.
  lowest = mergeBlurred(meter, lowest, ceiling);
  if (lowest.some((site) => site.isMinimum)) lowest = lowest.filter((site) => site.isMinimum);
  if (lowest.some((site) => site.candidate.evidence !== "sample")) {
    lowest = lowest.filter(
      ({ candidate, unfinished: open }) =>
        candidate.evidence !== "sample" || (!open && width(candidate.value) <= search.tolerance()),
    );
  }
  if (lowest.length === 0 && search.best) lowest = [siteAround(meter, search.best, span)];

  const all = lowest.map((site) => minimizerAt(meter, site, span));
  const minimizers = withoutRepeats(
    all.some(({ attained }) => attained) ? all.filter(({ attained }) => attained) : all,
  );
  const reached = minimizers.reduce((least, { x, attained, trail }) => {
    const value = attained && trail.length > 0 ? meter.at(x) : undefined;
    return value?.defined ? Math.min(least, value.hi) : least;
  }, upper);
  const enclosure = { lo: Math.min(floor, search.best?.value.lo ?? floor), hi: reached };
  return { minimizers, enclosure, floorAt, unfinished, snapshots };
}

/** Every place where f stops falling and starts to rise, the ends included, as far as the budget reaches. */
export function findLocalMinima(meter: Meter, span: Span): Minimizer[] {
  const search = new BranchAndBound(meter, span, true);
  const sites = landscapeOf(meter, search).sites.filter((site) => site.isMinimum && !site.unfinished);
  const minima = sites
    .map((site) => minimizerAt(meter, site, span))
    .filter(({ attained, fx }) => attained && Number.isFinite(fx));
  return withoutRepeats(minima);
}
