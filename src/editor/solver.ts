import type { Outcome, Query } from "../protocol";
import { decodeInTurns, encode, type Encoded } from "../wire";

export interface SolverThread {
  postMessage(query: Query): void;
  terminate(): unknown;
}

export type Spawn = (onAnswer: (text: string) => void, onError: (error: { message: string }) => void) => SolverThread;

interface Job {
  query: Query;
  finish(outcome: Encoded<Outcome>): void;
}

/** How long an outdated query may go on. A new thread costs about as much. */
const GRACE_MILLISECONDS = 250;

const failed = (code: string, message: string): Encoded<Outcome> =>
  encode<Outcome>({ ok: false, failure: { code, message } });
const CANCELLED = failed("cancelled", "The search was cancelled.");

/** Answers queries in a thread, one at a time, so that the extension host is never held up. */
export class Solver {
  private thread?: SolverThread;
  private running?: Job;
  private waiting: Job[] = [];

  constructor(private readonly spawn: Spawn) {}

  /** A newer query cancels a waiting or slow one of its kind. Readings are quick, and all are answered. */
  askEncoded<Kind extends Query["kind"]>(query: Query & { kind: Kind }): Promise<Encoded<Outcome<Kind>>> {
    const isOutdated = (job: Job): boolean => job.query.kind === query.kind && query.kind !== "read";
    for (const job of this.waiting.filter(isOutdated)) job.finish(CANCELLED);
    const { running } = this;
    if (running && isOutdated(running))
      setTimeout(() => this.running === running && this.abandon(CANCELLED), GRACE_MILLISECONDS);
    return new Promise((finish) => {
      this.waiting = [...this.waiting.filter((job) => !isOutdated(job)), { query, finish: finish as Job["finish"] }];
      this.next();
    });
  }

  async ask<Kind extends Query["kind"]>(query: Query & { kind: Kind }): Promise<Outcome<Kind>> {
    return decodeInTurns(await this.askEncoded<Kind>(query));
  }

  /** Cancels all work. The next query starts a new thread. */
  dispose(): void {
    for (const job of this.waiting.splice(0)) job.finish(CANCELLED);
    this.abandon(CANCELLED);
  }

  private abandon(outcome: Encoded<Outcome>): void {
    this.thread?.terminate();
    this.thread = undefined;
    this.finish(outcome);
  }

  private finish(outcome: Encoded<Outcome>): void {
    this.running?.finish(outcome);
    this.running = undefined;
    this.next();
  }

  private next(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (this.running) (this.thread ??= this.start()).postMessage(this.running.query);
  }

  private start(): SolverThread {
    // A thread that was given up may still have something to say.
    const thread: SolverThread = this.spawn(
      (outcome) => this.thread === thread && this.finish(outcome),
      ({ message }) => this.thread === thread && this.abandon(failed("internal", `The solver stopped: ${message}`)),
    );
    return thread;
  }
}
