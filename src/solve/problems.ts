// From a checked request to what the solvers take: a compiled formula, and options completed from the text.
import { NadirError } from "../error";
import { compileCurve } from "../expression/curve";
import { readProblem } from "../reading";
import type { Curve } from "../types/curve";
import type { MinimizeOptions } from "../types/minimize";
import type { Note, Source } from "../types/reading";

type Placing = Pick<MinimizeOptions, "interval" | "openEnds">;

/** The interval with its ends in order. */
function ascending({ interval, openEnds }: Placing): Placing {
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
