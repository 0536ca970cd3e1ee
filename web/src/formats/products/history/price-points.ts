import type { Money, PricePath } from '@headroom/client-sdk';

export interface PricePoint {
  round: number;
  /** One for each path, in order. */
  prices: Money[];
}

/** Paths list only changes. A chart needs every path's price at each round where any changed. */
export function pricePoints(paths: PricePath[], lastRound: number): PricePoint[] {
  const changes = paths.map(
    ({ points }) => new Map(points.map(({ round, price }) => [round, price])),
  );
  const rounds = new Set([0, lastRound, ...changes.flatMap((byRound) => [...byRound.keys()])]);
  let prices = paths.map(() => '0.00');
  return [...rounds]
    .sort((a, b) => a - b)
    .map((round) => {
      prices = prices.map((price, index) => changes[index].get(round) ?? price);
      return { round, prices };
    });
}
