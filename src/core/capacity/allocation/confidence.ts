const DOUBT = 0.05;

/**
 * The most interruptions in `count` scenarios that still put the chance of one at `risk` or less, with
 * 95% confidence (Clopper and Pearson, one-sided). Minus one if even none would not.
 */
export function allowedInterruptions(count: number, risk: number): number {
  // Binomial chances relative to the likeliest count's, which keeps them from all underflowing.
  const likeliest = Math.min(count, Math.floor((count + 1) * risk));
  const odds = risk / (1 - risk);
  const chances = new Float64Array(count + 1);
  chances[likeliest] = 1;
  for (let k = likeliest; k < count; k++)
    chances[k + 1] = (chances[k] * odds * (count - k)) / (k + 1);
  for (let k = likeliest; k > 0; k--) chances[k - 1] = (chances[k] * k) / (odds * (count - k + 1));
  let doubtLeft = DOUBT * chances.reduce((total, chance) => total + chance);
  return chances.findIndex((chance) => (doubtLeft -= chance) < 0) - 1;
}
