import type { Query } from "./protocol";
import { answer } from "./view/answer";
import { encode } from "./wire";

declare const self: { onmessage(event: { data: Query }): void; postMessage(text: string): void };

self.onmessage = ({ data }): void => self.postMessage(encode(answer(data)));
