import { parentPort } from "node:worker_threads";
import type { Query } from "./protocol";
import { answer } from "./view/answer";
import { encode } from "./wire";

parentPort?.on("message", (query: Query) => parentPort?.postMessage(encode(answer(query))));
