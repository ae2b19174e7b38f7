import type { DescentMethod } from "./descent";
import type { MethodInfo } from "./minimize";
import type { RootMethod } from "./roots";

export type Task = "minimize" | "root" | "descend" | "line-search";

export interface MethodLists {
  minimize: MethodInfo[];
  root: MethodInfo<RootMethod>[];
  descend: MethodInfo<DescentMethod>[];
}
