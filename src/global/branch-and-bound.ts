import type { Enclosure } from "../types/curve";
import { type End, examineEnd, type Span } from "./ends";
import { Frontier, joined, type Piece } from "./frontier";
import type { Abyss } from "./knots";
import { type Candidate, type Leaf, leavesInOrder, type Range, type Tile, tileOf } from "./leaves";
import type { Meter } from "./meter";
import { type Quest, Survey } from "./survey";
import { gapsBetween, nextSnapshot, type Snapshot } from "./trace";

export const MOST_ANSWERS = 2000;
/** Once the minimum is proved, this many pieces without a further minimizer end the search for them. */
const PATIENCE = 3000;
/** Relative: values this close are equal as far as rounding lets anyone tell. */
const TIE = 2 ** -48;

/** The search for the lowest value of f on an interval. */
export class BranchAndBound implements Quest {
  /** The point with the lowest proved upper bound. */
  best?: Candidate;
  abyss?: Abyss;
  readonly ends: End[];
  readonly snapshots: Snapshot[] = [];
  private readonly frontier: Frontier = new Frontier();
  private readonly survey: Survey;
  private largestSeen: number = 0;

  /** With `keepAll`, no piece is dropped for its values, so that the leaves show every local minimum. */
  constructor(
    private readonly meter: Meter,
    readonly span: Span,
    private readonly keepAll: boolean = false,
  ) {
    this.survey = new Survey(meter, span, this);
    this.ends = [examineEnd(meter, span, 1), examineEnd(meter, span, -1)];
    for (const { leaf, abyss } of this.ends) {
      this.abyss ??= abyss;
      if (leaf) this.offer(leaf.candidate);
    }
    if (span.lo < span.hi) this.frontier.add(this.frontier.urgent, span, -Infinity);
    this.run();
  }

  /** A proved upper bound on the infimum. */
  get upper(): number {
    return this.best?.value.hi ?? Infinity;
  }

  get unfinished(): Piece[] {
    return this.frontier.open.filter((piece) => !this.excludes(piece, { lo: piece.floor, hi: Infinity }));
  }

  tolerance(): number {
    return Math.max(this.survey.tolerance(), 1e-13 * this.scale());
  }

  scale(): number {
    const upper = Math.abs(this.upper);
    return (upper < Number.MAX_VALUE / 2 ? upper : 0) + Math.min(1, this.largestSeen);
  }

  excludes(piece: Range, values: Range): boolean {
    const { upper } = this;
    if (this.keepAll || values.lo <= upper + TIE * Math.abs(upper)) return false;
    return !this.ends.some(({ x, blurredFloor }) => blurredFloor <= upper && (x === piece.lo || x === piece.hi));
  }

  saw(x: number, value: Enclosure): void {
    const isEnd = x === this.span.lo || x === this.span.hi;
    if (value.defined && !isEnd) this.offer({ x, value, evidence: "sample" });
  }

  /** Everything that is not ruled out, from left to right. */
  leaves(): Leaf[] {
    const { unfinished } = this;
    const floor = unfinished.reduce((least, piece) => Math.min(least, piece.floor), Infinity);
    const groups = joined(unfinished);
    const leftovers = groups.map((group): Tile => {
      const leaf =
        groups.length > MOST_ANSWERS
          ? { shape: "level" as const, ...group, floor, continuous: false }
          : this.survey.level(group, { lo: floor, continuous: false });
      return tileOf({ ...leaf, unfinished: true });
    });
    return leavesInOrder([...this.frontier.tiles, ...leftovers], this.span);
  }

  private offer(candidate: Candidate | undefined): void {
    if (!candidate) return;
    const { lo, hi } = candidate.value;
    this.largestSeen = Math.max(this.largestSeen, lo, -hi);
    if (!this.best || hi < this.upper) this.best = candidate;
  }

  private run(): void {
    const { frontier, survey } = this;
    let snapshotAt = 1;
    let lastFind = 0;
    let finds = 0;
    while (!this.meter.exhausted && (this.keepAll || !this.abyss)) {
      let next = frontier.urgent.pop();
      if (next && (this.keepAll || next.floor >= this.upper - this.tolerance())) {
        if (!this.excludes(next, { lo: next.floor, hi: Infinity })) frontier.waiting.push(next);
        continue;
      }
      if (next) lastFind = survey.examined;
      else if (finds < MOST_ANSWERS && survey.examined - lastFind < PATIENCE) next = frontier.waiting.pop();
      if (!next) break;
      const piece = frontier.unclaimed(next);
      if (!piece || this.excludes(next, { lo: next.floor, hi: Infinity })) continue;

      const { floor, tile, rest, abyss } = survey.examine(piece);
      this.abyss ??= abyss;
      for (const part of rest) frontier.add(frontier.urgent, part, Math.max(floor, next.floor));
      if (tile && this.settle(piece, tile)) {
        finds++;
        lastFind = survey.examined;
      }
      if (survey.examined >= snapshotAt && !this.keepAll) {
        this.snapshot();
        snapshotAt = nextSnapshot(survey.examined);
      }
    }
    if (this.snapshots.at(-1)?.examined === survey.examined) this.snapshots.pop();
    this.snapshot();
  }

  /** Tells whether the tile has a proved place that may be an answer. */
  private settle(piece: Range, tile: Tile): boolean {
    this.frontier.settle(piece, tile);
    let found = false;
    for (const leaf of tile.leaves) {
      const candidate = leaf.shape === "level" ? leaf.candidate : undefined;
      if (!candidate || candidate.evidence === "sample" || this.isOpenEnd(candidate)) continue;
      this.offer(candidate);
      found ||= candidate.evidence === "exact" && !this.excludes(leaf, candidate.value);
    }
    return found;
  }

  isOpenEnd({ x, evidence }: Candidate): boolean {
    const { lo, hi, openEnds } = this.span;
    return evidence !== "limit" && openEnds !== undefined && ((openEnds[0] && x === lo) || (openEnds[1] && x === hi));
  }

  private snapshot(): void {
    const open = this.unfinished;
    const kept: Range[] = open.slice();
    let lower = open.reduce((least, piece) => Math.min(least, piece.floor), this.best?.value.lo ?? Infinity);
    for (const tile of this.frontier.tiles) {
      for (const leaf of tile.leaves) {
        if (leaf.shape !== "level" || leaf.floor > this.upper) continue;
        kept.push(tile);
        lower = Math.min(lower, leaf.floor);
      }
    }
    this.snapshots.push({
      examined: this.survey.examined,
      piecesLeft: open.length,
      lower,
      upper: this.upper,
      x: this.best?.x ?? NaN,
      discarded: gapsBetween(kept, this.span),
      work: this.meter.evaluations + this.meter.derivativeEvaluations,
    });
  }
}
