import type * as Api from "../api";

export type Core = typeof Api;

let loaded: Core | undefined;

export const isCoreLoaded = (): boolean => loaded !== undefined;

/** The solver core, loaded on first use so that activation costs nothing. */
export function core(): Core {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= require("../api") as Core);
}
