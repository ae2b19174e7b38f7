import { parentPort } from "node:worker_threads";
import type { Query } from "./protocol";
import { answer } from "./view/answer";

parentPort?.on("message", (query: Query) => parentPort?.postMessage(answer(query)));
