import type * as Api from "../api";

export type Core = typeof Api;

/** The solver core, loaded on first use so that activation costs nothing. */
export function core(): Core {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("../api") as Core;
}
