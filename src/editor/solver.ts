import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Outcome, Query } from "../protocol";

interface Job {
  query: Query;
  finish(outcome: Outcome): void;
}

const CANCELLED: Outcome = { ok: false, failure: { code: "cancelled", message: "The search was cancelled." } };

/** Answers queries in a worker, one at a time, so that the extension host is never held up. */
export class Solver {
  private worker?: Worker;
  private running?: Job;
  private waiting: Job[] = [];

  ask(query: Query): Promise<Outcome> {
    const isOutdated = (job: Job): boolean => job.query.kind === query.kind;
    for (const job of this.waiting.filter(isOutdated)) job.finish(CANCELLED);
    return new Promise((finish) => {
      this.waiting = [...this.waiting.filter((job) => !isOutdated(job)), { query, finish }];
      this.next();
    });
  }

  /** Cancels all work. The next query starts a new worker. */
  dispose(): void {
    void this.worker?.removeAllListeners("message").terminate();
    for (const job of [this.running, ...this.waiting]) job?.finish(CANCELLED);
    [this.worker, this.running, this.waiting] = [undefined, undefined, []];
  }

  private next(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (this.running) (this.worker ??= this.start()).postMessage(this.running.query);
  }

  private start(): Worker {
    const finish = (outcome: Outcome): void => {
      this.running?.finish(outcome);
      this.running = undefined;
      this.next();
    };
    return new Worker(join(__dirname, "worker.js")).on("message", finish).on("error", (error) => {
      this.worker = undefined;
      finish({ ok: false, failure: { code: "internal", message: `The solver stopped: ${error.message}` } });
    });
  }
}
