// Each text is Python, which both Nadir and SciPy's side read.
const series = (term) => [1, 2, 3, 4, 5].map((k) => `${k}*${term}(${k + 1}*x + ${k})`).join(" + ");

/** The twenty of Hansen, Jaumard and Lu, Mathematical Programming 55 (1992), as minimizations. */
export const GLOBAL = [
  ["x**6/6 - 52/25*x**5 + 39/80*x**4 + 71/10*x**3 - 79/20*x**2 - x + 1/10", -1.5, 11],
  ["sin(x) + sin(10/3*x)", 2.7, 7.5],
  [`-(${series("sin")})`, -10, 10],
  ["-(16*x**2 - 24*x + 5)*exp(-x)", 1.9, 3.9],
  ["(3*x - 1.4)*sin(18*x)", 0, 1.2],
  ["-(x + sin(x))*exp(-x**2)", -10, 10],
  ["sin(x) + sin(10/3*x) + log(x) - 0.84*x + 3", 2.7, 7.5],
  [`-(${series("cos")})`, -10, 10],
  ["sin(x) + sin(2/3*x)", 3.1, 20.4],
  ["-x*sin(x)", 0, 10],
  ["2*cos(x) + cos(2*x)", -1.57, 6.28],
  ["sin(x)**3 + cos(x)**3", 0, 6.28],
  ["-x**(2/3) - (1 - x**2)**(1/3)", 0.001, 0.99],
  ["-exp(-x)*sin(2*pi*x)", 0, 4],
  ["(x**2 - 5*x + 6)/(x**2 + 1)", -5, 5],
  ["2*(x - 3)**2 + exp(x**2/2)", -3, 3],
  ["x**6 - 15*x**4 + 27*x**2 + 250", -4, 4],
  ["(x - 2)**2 if x <= 3 else 2*log(x - 2) + 1", 0, 6],
  ["-x + sin(3*x) - 1", 0, 6.5],
  ["(sin(x) - x)*exp(-x**2)", -10, 10],
].map(([text, a, b]) => ({ text, interval: [a, b] }));

/** Smooth, with one minimum each, known in closed form. The last of `starts` is the nearest. */
export const LOCAL = [
  ["0.5 - x*exp(-x**2)", "(2*x**2 - 1)*exp(-x**2)", "2*x*(3 - 2*x**2)*exp(-x**2)", [0, 2], Math.SQRT1_2, [0.3, 1, 0.6]],
  ["exp(x) - 5*x", "exp(x) - 5", "exp(x)", [0, 4], Math.log(5), [3, 1, 2]],
  ["x*log(x)", "log(x) + 1", "1/x", [0.05, 1], 1 / Math.E, [0.7, 0.2, 0.5]],
  ["cos(x)", "-sin(x)", "-cos(x)", [2, 5], Math.PI, [4, 2.5, 3.5]],
  ["x**2 + 16/x", "2*x - 16/x**2", "2 + 32/x**3", [0.5, 5], 2, [4, 1, 3]],
].map(([text, slope, curvature, interval, x, starts]) => ({ text, slope, curvature, interval, x, starts }));
