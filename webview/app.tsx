import type { JSX } from "preact";
import { Answer } from "./answer";
import { Compare } from "./compare";
import { Fields } from "./fields";
import { send } from "./host";
import { Run } from "./run";
import { useSession } from "./session";
import { TakeAway } from "./take-away";

export function App(): JSX.Element {
  const [session, { edit, setComparing }] = useSession();
  const { problem, solved, methods, digits, failure, comparing } = session;
  if (!problem) {
    return <main class="empty">Select a function and its interval in an editor, then run Nadir: Minimize.</main>;
  }
  const { form, notes, origin } = problem;
  const classical = form.task === "root" ? "bisection" : "golden";
  return (
    <main key={session.serial}>
      {solved && <Answer {...solved} notes={notes} stale={Boolean(failure ?? session.sourceTrouble)} />}
      {session.sourceTrouble && <p class="warning" role="status">The source has changed: {session.sourceTrouble}</p>}
      <Fields form={form} methods={methods} failure={failure} edit={edit} />
      <div class="bar">
        <button aria-pressed={comparing} onClick={() => setComparing(!comparing)}>Compare methods</button>
        {form.method === "auto" && (
          <button onClick={() => edit({ method: classical })}>
            Show {classical === "golden" ? "golden section" : classical}
          </button>
        )}
        {solved && <TakeAway {...solved} digits={digits} hasSource={Boolean(origin)} />}
        {origin && <button class="link" onClick={() => send({ type: "reveal-source" })}>{origin.label}</button>}
        {session.pending && <button class="busy" onClick={() => send({ type: "cancel" })}>Solving… Cancel</button>}
      </div>
      {solved && comparing && <Compare form={solved.form} edit={edit} />}
      {solved && <Run {...solved} digits={digits} edit={edit} />}
    </main>
  );
}
