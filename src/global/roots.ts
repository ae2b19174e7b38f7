import type { Enclosure } from "../types/curve";
import { MOST_ANSWERS } from "./branch-and-bound";
import { blurredAt, type Span } from "./ends";
import { Frontier } from "./frontier";
import { isVague, type Leaf, leavesInOrder, type Range, width } from "./leaves";
import type { Meter } from "./meter";
import { clamp, simplestIn, ulp } from "./points";
import { signChange } from "./polish";
import { stretchAround } from "./stretch";
import { Survey, UNDERFLOW } from "./survey";
import { gapsBetween, nextSnapshot, type Snapshot } from "./trace";

export interface Root {
  x: number;
  error: number;
  /** f is proved to be zero there, or to change sign. Otherwise it only comes within rounding of zero. */
  proved: boolean;
  stretch?: Range;
}

export interface AllRoots {
  roots: Root[];
  /** Places where rounding hides whether f is zero. */
  undecided: number[];
  unfinished: boolean;
  snapshots: Pick<Snapshot, "examined" | "piecesLeft" | "discarded" | "work">[];
}

/** In rounding errors: a value this close to zero may be a zero that the rounding of the formula's numbers has moved. */
const NOISE = 4;
/** Relative: a wider stretch of values that cannot be told from zero is not called a root. */
const WIDEST_BLUR = 0.01;

const isExactZero = (value: Range): boolean => value.lo === 0 && value.hi === 0;
const hasUnderflowed = (value: Range): boolean => !isExactZero(value) && Math.max(-value.lo, value.hi) < UNDERFLOW;

function nearZero(value: Range, noise: number = width(value)): boolean {
  return value.lo - NOISE * noise <= 0 && value.hi + NOISE * noise >= 0;
}

/** 0 where rounding hides it, NaN where f has no value. */
function signOf(value: Enclosure): number {
  if (!value.continuous) return NaN;
  if (!Number.isFinite(width(value))) return value.lo > 0 ? 1 : value.hi < 0 ? -1 : NaN;
  return nearZero(value) ? 0 : Math.sign(value.lo);
}

class RootCollector {
  readonly roots: Root[] = [];
  readonly undecided: Range[] = [];

  constructor(
    private readonly meter: Meter,
    private readonly span: Span,
  ) {}

  /** Turning points and knots. They go first: they place a touching root far better than its values can. */
  addPlace(leaf: Leaf): void {
    const candidate = leaf.shape === "level" ? leaf.candidate : undefined;
    if (!candidate || candidate.evidence === "limit" || isVague(candidate.value)) return;
    const { x, value, pinned } = candidate;
    if (!Number.isFinite(width(value)) || !nearZero(value) || (!pinned && signOf(this.meter.at(x)) !== 0)) return;
    if (pinned && candidate.evidence === "exact") this.keep({ x, error: width(leaf), proved: isExactZero(value) });
    else if (candidate.evidence !== "sample" || isExactZero(value)) this.add(x, candidate.trail !== undefined);
  }

  addCrossing(leaf: Leaf): void {
    if (leaf.shape === "wall" || leaf.lo === leaf.hi || (leaf.shape === "level" && !leaf.continuous)) return;
    const ends = [leaf.lo, leaf.hi].map((x) => clamp(x, -Number.MAX_VALUE, Number.MAX_VALUE));
    const values = ends.map((x) => this.meter.at(x));
    // On a monotone piece whose far end is lost to overflow or underflow, the bounds on the piece give the sign.
    const [left, right] = values.map(signOf);
    const piece = { lo: ends[0], hi: ends[1] };
    if (left * right < 0) this.add(signChange(this.meter, 0, piece, right).at(-1) ?? NaN, false);
    else if (leaf.shape !== "level" && !(left * right > 0))
      this.addFromOneSide(piece, left, right, leaf.shape === "rising" ? 1 : -1);
    else if (leaf.shape === "level" && leaf.candidate && nearZero(leaf.candidate.value))
      this.add(leaf.candidate.x, false);
  }

  /** The double nearest π stands for π, so sin x has a root at that end. */
  addEnd(x: number): void {
    const blurred = Number.isFinite(x) ? blurredAt(this.meter, x) : undefined;
    if (!blurred?.continuous || blurred.lo > 0 || blurred.hi < 0 || hasUnderflowed(blurred) || this.covers(x)) return;
    if (this.span.lo === this.span.hi || signOf(this.meter.at(x)) !== 0) {
      this.keep({ x, error: isExactZero(this.meter.at(x)) ? 0 : 2 * ulp(x), proved: true });
    }
  }

  /** A monotone piece with an end whose sign is not known. */
  private addFromOneSide(piece: Range, left: number, right: number, direction: number): void {
    if (left === 0) this.add(piece.lo, false);
    if (right === 0) this.add(piece.hi, false);
    const lost = (sign: number, x: number): boolean => Number.isNaN(sign) || hasUnderflowed(this.meter.at(x));
    if ((left === -direction && lost(right, piece.hi)) || (right === direction && lost(left, piece.lo))) {
      const x = signChange(this.meter, 0, piece, direction).at(-1) ?? NaN;
      if (nearZero(blurredAt(this.meter, x), 0)) this.add(x, false);
    }
  }

  private covers(x: number): boolean {
    return (
      this.undecided.some(({ lo, hi }) => lo <= x && x <= hi) ||
      this.roots.some(
        (root) =>
          Math.abs(x - root.x) <= root.error + 2 * ulp(x) ||
          (root.stretch && root.stretch.lo <= x && x <= root.stretch.hi),
      )
    );
  }

  private keep(root: Root): void {
    if (!this.covers(root.x)) this.roots.push(root);
  }

  /** Measures how far around x the values cannot be told from zero. */
  private add(x: number, isTurn: boolean): void {
    const { meter, span } = this;
    const value = meter.at(x);
    if (this.covers(x) || !value.continuous || (hasUnderflowed(value) && Math.abs(x) > UNDERFLOW)) return;
    const stretch = isExactZero(value) ? stretchAround(meter, x, span) : undefined;
    if (stretch) {
      const inside = [stretch.lo, stretch.hi, 0].find((end) => Number.isFinite(end) && isExactZero(meter.at(end)));
      this.keep({ x: inside ?? x, error: 0, proved: true, stretch });
      return;
    }
    const widest = WIDEST_BLUR * Math.max(1, Math.abs(x));
    let reach = x === 0 ? 1e-20 * Math.min(1, width(span)) : ulp(x);
    const signs = (): number[] => [x - reach, x + reach].map((at) => signOf(meter.at(at)));
    let around = signs();
    for (; around.includes(0) && reach < widest; around = signs()) reach *= 4;
    const short = simplestIn(Math.max(x - reach, span.lo), Math.min(x + reach, span.hi));
    const exact = [short, x].find((at) => isExactZero(meter.at(at)));
    if (exact === undefined && around.includes(0) && !isTurn) {
      this.undecided.push({ lo: x - reach, hi: x + reach });
      return;
    }
    this.roots.push({ x: (exact ?? x) + 0, error: reach, proved: exact !== undefined || around[0] * around[1] < 0 });
  }
}

export function findRoots(meter: Meter, span: Span): AllRoots {
  const survey = new Survey(meter, span, {
    excludes: (_piece, values, noise) => !nearZero(values, noise),
    scale: () => 0,
  });
  const frontier = new Frontier();
  const snapshots: AllRoots["snapshots"] = [];
  const snapshot = (): void => {
    const { open, tiles } = frontier;
    const work = meter.evaluations + meter.derivativeEvaluations;
    snapshots.push({
      examined: survey.examined,
      piecesLeft: open.length,
      discarded: gapsBetween([...open, ...tiles], span),
      work,
    });
  };
  if (span.lo < span.hi) frontier.add(frontier.waiting, span, 0);
  for (let snapshotAt = 1; !meter.exhausted && frontier.tiles.length < 4 * MOST_ANSWERS;) {
    const next = frontier.waiting.pop();
    if (!next) break;
    const piece = frontier.unclaimed(next);
    if (!piece) continue;
    const { tile, rest } = survey.examine(piece);
    if (tile) frontier.settle(piece, tile);
    for (const part of rest) frontier.add(frontier.waiting, part, 0);
    if (survey.examined < snapshotAt || frontier.waiting.items.length === 0) continue;
    snapshot();
    snapshotAt = nextSnapshot(survey.examined);
  }
  snapshot();

  const leaves = leavesInOrder(frontier.tiles, span);
  const collector = new RootCollector(meter, span);
  for (const leaf of leaves) collector.addPlace(leaf);
  for (const leaf of leaves) collector.addCrossing(leaf);
  for (const end of [span.lo, span.hi]) collector.addEnd(end);
  const isLeftOut = ({ x, error, stretch }: Root): boolean =>
    !stretch && [span.lo, span.hi].some((end, k) => span.openEnds?.[k] && Math.abs(x - end) <= error);
  return {
    roots: collector.roots.filter((root) => !isLeftOut(root)).sort((a, b) => a.x - b.x),
    undecided: collector.undecided.map(({ lo, hi }) => simplestIn(lo, hi)),
    unfinished: frontier.waiting.items.length > 0,
    snapshots,
  };
}
