import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { comparisonTable, tableOf } from "../src/report/table";
import { Answer } from "./answer";
import { Compare } from "./compare";
import { Fields } from "./fields";
import { send } from "./host";
import { CurveRun, DescentRun } from "./run";
import { type Actions, useQuery, useSession } from "./session";
import type { Problem } from "./state";
import { TakeAway } from "./take-away";
import type { Session } from "./transitions";

interface Props extends Actions {
  solved: NonNullable<Session["solved"]>;
  problem: Problem;
  digits: number;
}

/** All that lies below the fields: the steps or the comparison, and the ways to take them away. */
function Work({
  solved: { form, view },
  problem: { origin, comparing = false },
  digits,
  edit,
  setComparing,
}: Props): JSX.Element {
  const comparison = useQuery(() => (comparing ? { kind: "compare" as const, form } : undefined), [form, comparing]);
  const classical =
    form.task === "root" ? { id: "bisection", label: "bisection" } : { id: "golden", label: "golden section" };
  const unknowns = view.kind === "descent" ? view.variables : [view.variable];
  const table = (): ReturnType<typeof tableOf> =>
    comparison.latest ? comparisonTable(comparison.latest, unknowns) : tableOf(view);
  const run = { form, digits };
  return (
    <>
      <div class="bar tabs">
        <button class="tab" aria-pressed={!comparing} onClick={() => setComparing(false)}>
          Steps
        </button>
        <button class="tab" aria-pressed={comparing} onClick={() => setComparing(true)}>
          Compare methods
        </button>
        <span class="gap" />
        {form.method === "auto" && !comparing && (
          <button class="quiet" onClick={() => edit({ method: classical.id })}>
            Show {classical.label}
          </button>
        )}
        <TakeAway form={form} view={view} table={table} digits={digits} hasSource={Boolean(origin)} />
      </div>
      {comparing ? (
        <Compare {...comparison} choose={(method) => (edit({ method }), setComparing(false))} />
      ) : view.kind === "descent" ? (
        <DescentRun {...run} view={view} edit={edit} />
      ) : (
        <CurveRun {...run} view={view} edit={edit} />
      )}
    </>
  );
}

export function App(): JSX.Element {
  const [session, actions] = useSession();
  const { problem, solved, methods, digits, failure, sourceTrouble } = session;
  useLayoutEffect(() => window.scrollTo(0, 0), [session.serial]);
  if (!problem)
    return <main class="empty">Select a function and its interval in an editor, then run Nadir: Minimize.</main>;
  return (
    <main key={session.serial}>
      {solved && <Answer {...solved} problem={problem} stale={Boolean(failure ?? sourceTrouble)} edit={actions.edit} />}
      {sourceTrouble && (
        <p class="warning" role="status">
          The source has changed: {sourceTrouble}
        </p>
      )}
      <Fields form={problem.form} methods={methods} failure={failure} edit={actions.edit} />
      {session.pending && (
        <button key={session.revision} class="busy" onClick={() => send({ type: "cancel" })}>
          Solving… Cancel
        </button>
      )}
      {solved && <Work solved={solved} problem={problem} digits={digits} {...actions} />}
    </main>
  );
}
