import type { MethodInfo } from "./minimize";
import type { RootMethod } from "./roots";

export interface MethodLists {
  minimize: MethodInfo[];
  root: MethodInfo<RootMethod>[];
}
