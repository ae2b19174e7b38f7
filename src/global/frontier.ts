import { Heap } from "./heap";
import type { Range, Tile } from "./leaves";
import { remoteness } from "./points";

export interface Piece extends Range {
  /** A proved lower bound on f here. */
  floor: number;
  remoteness: number;
}

const nearer = (a: Piece, b: Piece): boolean =>
  a.remoteness < b.remoteness || (a.remoteness === b.remoteness && a.hi - a.lo < b.hi - b.lo);

/** The pieces that a search has yet to examine, and those that it has settled. */
export class Frontier {
  /** Pieces that may hold a lower value than any seen, the lowest bound first. */
  readonly urgent: Heap<Piece> = new Heap((a, b) => a.floor < b.floor || (a.floor === b.floor && nearer(a, b)));
  /** The others, nearest first, so that an endless list of answers begins with the ordinary ones. */
  readonly waiting: Heap<Piece> = new Heap(nearer);
  readonly tiles: Tile[] = [];
  /** A knot's tile reaches a little past the piece in which it was found. */
  private readonly knots: Range[] = [];

  get open(): Piece[] {
    return [...this.urgent.items, ...this.waiting.items];
  }

  add(heap: Heap<Piece>, { lo, hi }: Range, floor: number): void {
    heap.push({ lo, hi, floor, remoteness: remoteness(lo, hi) });
  }

  settle(piece: Range, tile: Tile): void {
    this.tiles.push(tile);
    if (tile.lo < piece.lo || tile.hi > piece.hi) this.knots.push(tile);
  }

  /** The part of a piece that no knot has taken. */
  unclaimed(piece: Range): Range | undefined {
    let { lo, hi } = piece;
    for (const knot of this.knots) {
      if (knot.lo <= lo && knot.hi > lo) lo = knot.hi;
      if (knot.hi >= hi && knot.lo < hi) hi = knot.lo;
    }
    return lo < hi ? { lo, hi } : undefined;
  }
}

/** Sorted, with touching ranges joined. */
export function joined(ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  for (const { lo, hi } of ranges.toSorted((a, b) => a.lo - b.lo)) {
    const last = result.at(-1);
    if (last && lo <= last.hi) last.hi = Math.max(last.hi, hi);
    else result.push({ lo, hi });
  }
  return result;
}
