import { contours } from "d3-contour";
import type { Surface } from "../types/curve";
import type { ContourRequest, Contours } from "../types/plot";
import type { Interval, SeveralSource } from "../types/reading";

type Vertex = [number, number];

const LEVELS = 12;
/** Of the levels asked for, no more than this many are drawn, evenly chosen. */
const MOST_ASKED = 24;
/** Operations for the grid, and the range of its side. */
const WORK = 8_000_000;
const [SMALLEST_SIDE, LARGEST_SIDE] = [24, 140];

function evenlyChosen(values: number[], most: number): number[] {
  if (values.length <= most) return values;
  return Array.from({ length: most }, (_, k) => values[Math.round((k * (values.length - 1)) / (most - 1))]);
}

/** By the area under them, and closer together toward the lowest, so that a flat valley gets lines too. */
function chooseLevels(values: number[], asked: number[]): number[] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  if (!(sorted[0] < sorted[sorted.length - 1])) return [];
  const given = evenlyChosen(asked.filter(Number.isFinite), MOST_ASKED);
  const levelAt = (rank: number): number => sorted[Math.floor(Math.min((rank / LEVELS) ** 2, 0.999) * sorted.length)];
  // A level that was asked for takes the place of its neighbour.
  const isTaken = (rank: number): boolean =>
    given.some((value) => levelAt(rank - 0.6) <= value && value < levelAt(rank + 0.6));
  const own = Array.from({ length: LEVELS }, (_, k) => k + 0.7)
    .filter((rank) => !isTaken(rank))
    .map(levelAt);
  return [...new Set([...own, ...given])].sort((a, b) => a - b);
}

/** The stretches of a closed ring whose vertices are all kept. */
function stretches(ring: Vertex[], keep: (vertex: Vertex) => boolean): Vertex[][] {
  const cut = ring.findIndex((vertex) => !keep(vertex));
  if (cut < 0) return [ring];
  const lines: Vertex[][] = [[]];
  for (const vertex of [...ring.slice(cut, -1), ...ring.slice(0, cut)]) {
    if (keep(vertex)) lines[lines.length - 1].push(vertex);
    else lines.push([]);
  }
  return lines.filter((line) => line.length > 1);
}

export function traceContours(surface: Surface, request: Omit<ContourRequest, keyof SeveralSource>): Contours {
  const { box } = request;
  const side = Math.min(Math.max(Math.floor(Math.sqrt(WORK / surface.cost())), SMALLEST_SIDE), LARGEST_SIDE);
  const along = ([a, b]: Interval, index: number): number => a + (b - a) * (index / (side - 1));
  const place = ([column, row]: Vertex): Vertex => [along(box.x, column), along(box.y, row)];
  const values = Array.from({ length: side * side }, (_, k) => {
    const value = surface.value(place([k % side, Math.floor(k / side)]));
    return Number.isFinite(value) ? value : NaN;
  });
  const at = (column: number, row: number): number =>
    column >= 0 && column < side && row >= 0 && row < side ? values[row * side + column] : NaN;

  /** d3 closes its rings along the border, the edge of the domain and poles, where f does not have the level. */
  function isOnLevel([column, row]: Vertex): boolean {
    const ends = [at(Math.floor(column), Math.floor(row)), at(Math.ceil(column), Math.ceil(row))];
    const value = surface.value(place([column, row]));
    const slack = Math.abs(ends[1] - ends[0]) / 2;
    return value >= Math.min(...ends) - slack && value <= Math.max(...ends) + slack;
  }

  const tracer = contours().size([side, side]);
  const levels = chooseLevels(values, request.through ?? []).map((value) => {
    // d3 puts each value in the middle of its cell.
    const rings = tracer
      .contour(values, value)
      .coordinates.flat()
      .map((ring) => ring.map(([x, y]): Vertex => [x - 0.5, y - 0.5]));
    const keep = (vertex: Vertex): boolean =>
      vertex.every(Number.isInteger) ? Math.abs(at(...vertex) - value) <= 1e-9 * Math.abs(value) : isOnLevel(vertex);
    return { value, lines: rings.flatMap((ring) => stretches(ring, keep)).map((line) => line.map(place)) };
  });
  return { box, levels: levels.filter(({ lines }) => lines.length > 0) };
}
