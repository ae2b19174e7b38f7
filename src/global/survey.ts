import { add, bounds, type Bounds, exactly, multiply, square, subtract } from "../expression/interval";
import { addUp } from "../expression/rounding";
import type { Anchor, Enclosure } from "../types/curve";
import { type Abyss, anchorAt, anchorNear, fallsForever, type Knot, untie } from "./knots";
import { type Level, type Range, type Tile, tileOf, width } from "./leaves";
import type { Meter } from "./meter";
import { FAR, simplestIn, splitPoint } from "./points";
import { turningTile } from "./polish";

/** What a search is after. */
export interface Quest {
  /** Whether a piece with these bounds can be dropped. `noise` is the rounding error of f there, where known. */
  excludes(piece: Range, values: Range, noise: number): boolean;
  /** The size of the values that matter. */
  scale(): number;
  /** Told every value that is computed at a point. */
  saw?(x: number, value: Enclosure): void;
}

export interface Verdict {
  /** Proved of f on the piece. */
  floor: number;
  tile?: Tile;
  /** The parts of the piece that are still open. */
  rest: Range[];
  abyss?: Abyss;
}

/** For this many pieces, only rounding makes a piece count as level. After them the tolerance grows with the effort. */
const EXACTING_PIECES = 300;
/** Well inside what a certificate allows. */
const LOOSEST = 1e-10;
export const UNDERFLOW = 1e-290;
/** Where rounding hides whether f has a value at all, pieces narrower than this are not split. */
const BLURRED = 1e-7;
const HALF: Bounds = exactly(0.5);

const asBounds = (range: Range): Bounds => bounds(range.lo, range.hi);
const isBounded = (range: Range): boolean => Number.isFinite(width(range));
const isUndecided = (value: Enclosure): boolean => !value.continuous && !Number.isNaN(value.lo);

function tighter(values: Enclosure, other: Range): Enclosure {
  return { ...values, lo: Math.max(values.lo, other.lo), hi: Math.min(values.hi, other.hi) };
}

/** Examines pieces of one interval: drops them, settles their shape, or says where to split them. */
export class Survey {
  examined: number = 0;
  private readonly holes: Anchor[] = [];

  constructor(
    private readonly meter: Meter,
    private readonly span: Range,
    private readonly quest: Quest,
  ) {}

  /** Differences in f below this are not pursued. */
  tolerance(): number {
    return this.quest.scale() * Math.min(LOOSEST, 1e-16 * Math.max(1, this.examined / EXACTING_PIECES) ** 4);
  }

  examine(piece: Range): Verdict {
    const { meter, quest } = this;
    const { lo, hi } = piece;
    this.examined++;
    let values = this.enclose(piece);
    const dropped = (noise: number): boolean => Number.isNaN(values.lo) || quest.excludes(piece, values, noise);
    const settled = (tile?: Tile): Verdict => ({ floor: values.lo, tile, rest: [] });
    if (dropped(0)) return settled();

    const slope = values.continuous ? meter.over(lo, hi, 1) : undefined;
    const plain = slope && this.monotoneTile(piece, values, slope);
    if (plain) return settled(plain);
    if (!slope) {
      const end = [lo, hi].find((x) => Number.isFinite(x) && meter.breakAt(x));
      if (end !== undefined) return this.knot(piece, anchorAt(end), values);
    }

    const x = splitPoint(lo, hi, !slope?.continuous);
    const value = meter.at(x);
    quest.saw?.(x, value);
    const noise = value.defined && isBounded(value) ? width(value) : 0;
    let slopeIsNoise = false;
    if (slope && isBounded(piece) && isBounded(value)) {
      const offsets = subtract(asBounds(piece), exactly(x));
      values = tighter(values, add(asBounds(value), multiply(asBounds(slope), offsets)));
      if (dropped(noise)) return settled();
      const curvature = slope.continuous ? meter.over(lo, hi, 2) : undefined;
      if (curvature && (curvature.lo > 0 || curvature.hi < 0)) return settled(turningTile(meter, piece, curvature));
      if (curvature) {
        const central = asBounds(meter.at(x, 1));
        const bend = multiply(multiply(HALF, asBounds(curvature)), square(offsets));
        values = tighter(values, add(add(asBounds(value), multiply(central, offsets)), bend));
        if (dropped(noise)) return settled();
        const sharpSlope = tighter(slope, add(central, multiply(asBounds(curvature), offsets)));
        const tile = this.monotoneTile(piece, values, sharpSlope);
        if (tile) return settled(tile);
        slopeIsNoise = width(sharpSlope) <= 4 * width(central);
      }
    }

    const size = Math.max(-values.lo, values.hi);
    const mayBeLevel = slopeIsNoise || this.examined > EXACTING_PIECES;
    const level = size < UNDERFLOW || (mayBeLevel && width(values) <= Math.max(4 * noise, this.tolerance()));
    const indivisible = !(x > lo && x < hi) || (!isBounded(piece) && Math.abs(x) > FAR);
    const blurred = !slope && isUndecided(value);
    if ((indivisible || blurred) && !slope?.continuous && isBounded(piece)) {
      const anchor = anchorNear(meter, x, this.span);
      if (anchor) return this.knot(piece, anchor, values);
    }
    if (
      level ||
      indivisible ||
      (blurred && width(piece) <= BLURRED * Math.max(1, Math.abs(x))) ||
      this.overflows(piece, value)
    ) {
      return {
        ...settled(tileOf(this.level(piece, values))),
        abyss: indivisible ? this.abyssIn(piece, values) : undefined,
      };
    }
    return {
      floor: values.lo,
      rest: [
        { lo, hi: x },
        { lo: x, hi },
      ],
    };
  }

  /** A piece that is given up, with its simplest point as a sample. */
  level(piece: Range, values: Pick<Enclosure, "lo" | "continuous">): Level {
    const { lo, hi } = piece;
    const x = isBounded(piece) ? simplestIn(lo, hi) : splitPoint(lo, hi);
    const value = this.meter.at(x);
    this.quest.saw?.(x, value);
    const candidate = value.defined ? { x, value, evidence: "sample" as const } : undefined;
    return { shape: "level", lo, hi, floor: values.lo, continuous: values.continuous, candidate };
  }

  /** Interval bounds, helped by leading-order ones where those can say more: far out, and near 0 or a hole. */
  private enclose(piece: Range): Enclosure {
    const { lo, hi } = piece;
    const values = this.meter.over(lo, hi);
    if (Number.isNaN(values.lo)) return values;
    const unbounded = !isBounded(values);
    const nearest = Math.min(Math.abs(lo), Math.abs(hi));
    if (nearest >= 4 && (lo > 0 || hi < 0) && (unbounded || width(piece) > nearest)) {
      return this.narrowed(
        values,
        this.meter.approach(anchorAt(Math.sign(lo) * Infinity), lo > 0 ? -1 : 1, nearest).values,
      );
    }
    const distanceTo = (anchor: Anchor): number => Math.max(addUp(hi, -anchor.lo), addUp(anchor.hi, -lo));
    const anchor = [...this.holes.slice(-4), ...(unbounded ? [anchorAt(0)] : [])].find(
      (hole) => (hole.hi < lo || hole.lo > hi) && distanceTo(hole) <= 0.25,
    );
    return anchor
      ? this.narrowed(values, this.meter.approach(anchor, anchor.hi < lo ? 1 : -1, distanceTo(anchor)).values)
      : values;
  }

  private narrowed(values: Enclosure, other: Enclosure): Enclosure {
    const both = tighter(values, other);
    return both.lo <= both.hi ? both : { lo: NaN, hi: NaN, defined: false, continuous: false };
  }

  private monotoneTile(piece: Range, values: Enclosure, slope: Range): Tile | undefined {
    const { lo, hi } = piece;
    if (values.lo === values.hi || (slope.lo === 0 && slope.hi === 0)) {
      const x = isBounded(piece) ? lo : splitPoint(lo, hi);
      const value = tighter(values, this.meter.at(x));
      return tileOf({
        shape: "level",
        lo,
        hi,
        floor: value.lo,
        continuous: true,
        candidate: { x, value, evidence: "flat" },
      });
    }
    if (slope.lo < 0 && slope.hi > 0) return undefined;
    const shape = slope.lo >= 0 ? "rising" : "falling";
    const lowest = shape === "rising" ? lo : hi;
    if (this.quest.saw && Number.isFinite(lowest)) this.quest.saw(lowest, this.meter.at(lowest));
    return tileOf({ shape, lo, hi });
  }

  private knot(piece: Range, anchor: Anchor, values: Range): Verdict {
    const { tile, hole, abyss }: Knot = untie(this.meter, anchor, this.span, 1e-14 * this.quest.scale());
    if (hole) this.holes.push(anchor);
    const rest = [
      { lo: piece.lo, hi: tile.lo },
      { lo: tile.hi, hi: piece.hi },
    ].filter(({ lo, hi }) => lo < hi);
    return { floor: values.lo, tile, rest, abyss };
  }

  /** Splitting cannot help where f overflows at both ends and between them. */
  private overflows(piece: Range, between: Enclosure): boolean {
    const overflowed = (value: Enclosure): boolean => !Number.isNaN(value.lo) && !isBounded(value);
    return (
      overflowed(between) && [piece.lo, piece.hi].every((x) => !Number.isFinite(x) || overflowed(this.meter.at(x)))
    );
  }

  /** A pole that is no knot of the formula, such as one of gamma's. */
  private abyssIn(piece: Range, values: Range): Abyss | undefined {
    const x = simplestIn(piece.lo, piece.hi);
    if (values.lo > -Infinity || !isBounded(piece)) return undefined;
    return ([-1, 1] as const).some((side) => fallsForever(this.meter, x, side, this.span))
      ? { x, proved: false }
      : undefined;
  }
}
