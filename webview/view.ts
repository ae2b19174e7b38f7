import type { MinimumView, RootView } from "../src/protocol";

/** The results that the panel draws. */
export type View = MinimumView | RootView;
