/** How a price for one MW climbs at minimum bids. */
export interface Climb {
  start: number;
  step: number;
  /** With percentage increments: the least share of the price by which it rises. */
  share: number;
}

export const MOST_ROUNDS_COUNTED = 1000;

/** With one raise a round, and a last round without a bid. It stops at `MOST_ROUNDS_COUNTED`. */
export function roundsToReach(pricePerMw: number, { start, step, share }: Climb): number {
  let rounds = 2;
  for (let price = start; price < pricePerMw && rounds < MOST_ROUNDS_COUNTED; rounds++) {
    price += Math.max(step, price * share);
  }
  return rounds;
}
