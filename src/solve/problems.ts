// From a checked request to what the solvers take: a compiled formula, and options completed from the text.
import { NadirError } from "../error";
import { compileCurve } from "../expression/curve";
import type { Expr } from "../expression/tree";
import { readProblem, readSeveralProblem } from "../reading";
import type { Curve } from "../types/curve";
import type { Coordinates } from "../types/descent";
import type { MinimizeOptions } from "../types/minimize";
import type { Goal, Note, SeveralSource, Source } from "../types/reading";

type Placing = Pick<MinimizeOptions, "interval" | "openEnds">;

/** The interval with its ends in order. */
export function ascending({ interval, openEnds }: Placing): Placing {
  if (!interval) return {};
  const [a, b] = interval;
  if (a === b && (!Number.isFinite(a) || openEnds?.includes(true))) {
    throw new NadirError("bad-request", "The interval holds no number.", { field: "interval" });
  }
  return a <= b ? { interval: [a, b], openEnds } : { interval: [b, a], openEnds: openEnds && [openEnds[1], openEnds[0]] };
}

export function curveProblem<Request extends Source & Pick<MinimizeOptions, keyof Placing | "start" | "goal">>(
  request: Request, equation: boolean = false,
): { curve: Curve; options: Request; notes: Note[] } {
  const reading = readProblem(request, { equation });
  const options = {
    ...request,
    ...ascending(request.interval ? request : reading),
    start: request.start?.length ? request.start : reading.start,
    goal: request.goal ?? reading.goal,
  };
  return { curve: compileCurve(reading.tree, reading.variable), options, notes: reading.warnings };
}

export function inOrder(variables: string[], given: Coordinates, field: string): number[] {
  const missing = variables.find((name) => !Object.hasOwn(given, name));
  if (missing !== undefined) throw new NadirError("bad-request", `“${field}” has no value for ${missing}.`, { field });
  return variables.map((name) => given[name]);
}

export function surfaceProblem(request: SeveralSource & { start?: Coordinates; goal?: Goal }): {
  problem: { tree: Expr; variables: string[] }; start: number[]; goal?: Goal; notes: Note[];
} {
  const reading = readSeveralProblem(request);
  const { variables } = reading;
  const start = request.start ? inOrder(variables, request.start, "start") : reading.start;
  if (start?.length !== variables.length) {
    throw new NadirError("bad-request", `A starting point is needed, with a value for each of ${variables.join(", ")}.`, {
      field: "start",
    });
  }
  return { problem: reading, start, goal: request.goal ?? reading.goal, notes: reading.warnings };
}
