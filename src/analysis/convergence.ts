import type { Convergence } from "../types/minimize";

/** An observed order this close to 1 is linear convergence. */
const LINEAR = 0.05;
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Fits error(k+1) = constant·error(k)^order by least squares on the logarithms. It takes three errors. */
export function fitRate(errors: number[]): Convergence | undefined {
  if (errors.length < 3) return undefined;
  const logs = errors.map(Math.log);
  const [from, to] = [logs.slice(0, -1), logs.slice(1)];
  const [fromMean, toMean] = [mean(from), mean(to)];
  const covariance = mean(from.map((value, k) => (value - fromMean) * (to[k] - toMean)));
  const order = covariance / mean(from.map((value) => (value - fromMean) ** 2));
  if (!(order > 0 && toMean < fromMean && Number.isFinite(order))) return undefined;
  // The constant is very sensitive to the order, so a linear one is the plain mean ratio.
  const taken = Math.abs(order - 1) < LINEAR ? 1 : order;
  return { order: taken, constant: Math.exp(toMean - taken * fromMean) };
}

/** The rate of a bracket's widths. The last ones are left out: the method's closing steps and rounding bend them. */
export function rateOfWidths(widths: number[]): Convergence | undefined {
  const usable = widths.filter((width) => width > 0 && width < Infinity);
  return fitRate(usable.slice(0, Math.max(3, Math.ceil(usable.length / 2))));
}

/** The last `count` errors of the iterates that each improved on all before, while they are clear of the noise. */
export function settlingErrors(iterates: number[], solution: number, noise: number, count: number): number[] {
  const errors: number[] = [];
  for (const x of iterates) {
    const error = Math.abs(x - solution);
    if (error <= noise) break;
    if (error < (errors[errors.length - 1] ?? Infinity)) errors.push(error);
  }
  return errors.slice(-count);
}
