export { locate } from "./locate";
export { readInterval, readNumbers } from "./math/placing";
export { looseName, readProblem, readSeveralProblem } from "./problem";
