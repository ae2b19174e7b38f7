import { parentPort } from "node:worker_threads";
import { encode, type Query } from "./protocol";
import { answer } from "./view/answer";

parentPort?.on("message", (query: Query) => parentPort?.postMessage(encode(answer(query))));
