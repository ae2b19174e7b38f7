// The error and gamma functions. A proof needs a known error, also in the tails, and derivatives of every order;
// mathjs has no erfc or polygamma, and states no error for the rest.

/** Bounds the error of everything here: relative for erf and erfc, and relative to `size` for the rest. */
export const SPECIAL_ERROR = 5e-14;

/** B₂, B₄, ... B₁₆ */
const BERNOULLI: readonly number[] = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];
/** From here on, the asymptotic series above are exact to rounding. */
const ASYMPTOTIC = 12;
/** Derivatives of lgamma are summed term by term, so far to the left they are not offered. */
const LEFTMOST_POLYGAMMA = -1000;
const SERIES_END = 1;

/** exp(-x²), without the rounding of x², which exp would magnify. */
function gaussian(x: number): number {
  const head = Math.fround(x);
  return Math.exp(-head * head) * Math.exp((head - x) * (head + x));
}

export function erf(x: number): number {
  if (Math.abs(x) >= SERIES_END) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let term = x;
  let sum = x;
  for (let k = 1; k < 22; k++) {
    term *= (2 * x * x) / (2 * k + 1);
    sum += term;
  }
  return (2 / Math.sqrt(Math.PI)) * gaussian(x) * sum;
}

export function erfc(x: number): number {
  if (!(x >= SERIES_END)) return 1 - erf(x);
  if (x > 28) return 0;
  // Laplace's continued fraction, from the inside out.
  let tail = x;
  for (let k = Math.ceil(12 + 230 / (x * x)); k > 0; k--) tail = x + k / 2 / tail;
  return gaussian(x) / (tail * Math.sqrt(Math.PI));
}

export const isGammaPole = (x: number): boolean => x <= 0 && Number.isInteger(x);

function sinPi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
}

function stirlingCorrection(x: number): number {
  return BERNOULLI.reduceRight((sum, number, k) => sum / (x * x) + number / ((2 * k + 2) * (2 * k + 1)), 0) / x;
}

export function gamma(x: number): number {
  if (isGammaPole(x) || Number.isNaN(x)) return NaN;
  if (x < -0.5) return Math.PI / (sinPi(x) * -x * gamma(-x));
  if (x > 172) return Infinity;
  let product = 1;
  if (Number.isInteger(x)) {
    for (let k = 2; k < x; k++) product *= k;
    return product;
  }
  let shifted = x;
  for (let k = 1; shifted < ASYMPTOTIC; shifted = x + k++) product *= shifted;
  const half = shifted ** ((shifted - 0.5) / 2);
  return (half * Math.exp(-shifted) * half * Math.sqrt(2 * Math.PI) * Math.exp(stirlingCorrection(shifted))) / product;
}

/** A computed value, and the size of the terms whose rounding it carries. */
export interface Summed {
  value: number;
  size: number;
}

/** log|Γ(x)| */
function logGamma(x: number): Summed {
  if (x <= -ASYMPTOTIC) {
    const mirrored = logGamma(-x);
    const rest = Math.log(Math.abs(Math.PI / (sinPi(x) * x)));
    return { value: rest - mirrored.value, size: Math.abs(rest) + mirrored.size };
  }
  let value: number;
  if (Math.abs(x) < 1e-20) value = -Math.log(Math.abs(x));
  else if (x < ASYMPTOTIC) value = Math.log(Math.abs(gamma(x)));
  else value = (x - 0.5) * (Math.log(x) - 1) + (Math.log(2 * Math.PI) - 1) / 2 + stirlingCorrection(x);
  return { value, size: 1 + Math.abs(value) };
}

/** The derivative of log|Γ| of this order: 0 is itself, 1 the digamma function. */
export function logGammaDerivative(order: number, x: number): Summed {
  if (isGammaPole(x) || (order > 0 && x < LEFTMOST_POLYGAMMA)) return { value: NaN, size: NaN };
  if (order === 0) return logGamma(x);
  // The Hurwitz zeta function by Euler-Maclaurin; for order 1, -log stands in for the integral that diverges.
  let sum = 0;
  let size = 0;
  let shifted = x;
  for (let k = 1; shifted < ASYMPTOTIC + 2 * order; shifted = x + k++) {
    const term = shifted ** -order;
    sum += term;
    size += Math.abs(term);
  }
  let tail = (order === 1 ? -Math.log(shifted) : shifted ** (1 - order) / (order - 1)) + shifted ** -order / 2;
  let factor = (order * shifted ** (-order - 1)) / 2;
  BERNOULLI.forEach((number, k) => {
    tail += number * factor;
    factor *= ((order + 2 * k + 1) * (order + 2 * k + 2)) / ((2 * k + 3) * (2 * k + 4) * shifted * shifted);
  });
  const scale = gamma(order);
  return { value: (order % 2 === 0 ? scale : -scale) * (sum + tail), size: scale * (size + Math.abs(tail)) };
}
