import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Failure, Form, HostMessage, Outcome, Query, View } from "../src/protocol";
import type { MethodLists } from "../src/types/nadir";
import { ask, listen, restore, send, store, type Problem } from "./host";

export interface Session {
  methods?: MethodLists;
  digits: number;
  problem?: Problem;
  /** The last good result, with the form that gave it. */
  solved?: { form: Form; view: View };
  /** A form that is still to be solved. */
  pending?: Form;
  failure?: Failure;
  sourceTrouble?: string;
  comparing: boolean;
  /** Counts the problems that the editor has sent, so that each starts with fresh controls. */
  serial: number;
}

export interface Actions {
  edit(changes: Partial<Form>): void;
  setComparing(comparing: boolean): void;
}

function edited(session: Session, changes: Partial<Form>, source?: Omit<Problem, "form">): Session {
  const { problem } = session;
  if (!problem) return session;
  const form = { ...problem.form, ...changes };
  const notes = "formula" in changes ? [] : problem.notes;
  return { ...session, problem: { ...problem, form, notes, ...source }, pending: form };
}

function received(session: Session, message: HostMessage): Session {
  switch (message.type) {
    case "setup":
      return { ...session, methods: message.methods, digits: message.digits };
    case "show": {
      const { form, view, notes, origin, compare = false } = message;
      return {
        methods: session.methods, digits: session.digits, serial: session.serial + 1,
        problem: { form, notes, origin }, solved: { form, view: view as View }, comparing: compare,
      };
    }
    case "source-changed": {
      const { changes, notes, origin } = message;
      return { ...edited(session, changes, { notes, origin }), sourceTrouble: undefined };
    }
    case "source-unreadable": {
      const problem = session.problem && { ...session.problem, origin: message.origin ?? session.problem.origin };
      return { ...session, problem, sourceTrouble: message.message };
    }
    default:
      return session;
  }
}

function answered(session: Session, asked: Form, outcome: Outcome<"solve">): Session {
  if (session.pending !== asked || !session.problem) return session;
  if (!outcome.ok) return { ...session, pending: undefined, failure: outcome.failure };
  const view = outcome.answer as View;
  const form = { ...asked, variables: view.variables, constants: view.constants };
  const problem = { ...session.problem, form };
  return { ...session, problem, solved: { form, view }, pending: undefined, failure: undefined };
}

export function useSession(): [Session, Actions] {
  const [session, update] = useState<Session>(() => {
    const problem = restore();
    return { digits: 6, comparing: false, serial: 0, problem, pending: problem?.form };
  });
  const { problem, pending } = session;
  useLayoutEffect(() => {
    listen((message) => update((current) => received(current, message)));
    send({ type: "ready", origin: problem?.origin });
  }, []);
  useEffect(() => problem && store(problem), [problem]);
  useLayoutEffect(() => pending && ask({ kind: "solve", form: pending }, (outcome) => {
    update((current) => answered(current, pending, outcome));
  }), [pending]);
  return [session, {
    edit: (changes) => update((current) => edited(current, changes)),
    setComparing: (comparing) => update((current) => ({ ...current, comparing })),
  }];
}

/** The reply to the query that `make` gives for these inputs, and never one to an earlier query. */
export function useQuery<Q extends Query>(
  make: () => Q | undefined, inputs: unknown[],
): Outcome<Q["kind"]> | undefined {
  const query = useMemo(make, inputs);
  const [reply, setReply] = useState<{ query: Q; outcome: Outcome<Q["kind"]> }>();
  useEffect(() => query && ask(query, (outcome) => setReply({ query, outcome })), [query]);
  return reply?.query === query ? reply?.outcome : undefined;
}
