export { locate } from "./locate";
export { readInterval, readNumbers } from "./math/placing";
export { readProblem, readSeveralProblem } from "./problem";
