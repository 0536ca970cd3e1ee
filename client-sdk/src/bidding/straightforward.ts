import { formatMoney } from '../money';
import type { Answer, ValuationInput } from '../wire';
import { demand } from './demand';
import { preferencesOf, type Preferences } from './preferences';
import { situationOf, type BidderView, type Situation } from './situation';

/**
 * Keeps what the bidder holds, and bids the minimum on the further products that give it the most
 * surplus, within its budget and eligibility. It never withdraws or places a waiver.
 * @example
 * const { bids } = straightforwardAnswer(snapshot, { class: 'unit', values: [60, 75, 40] });
 */
export function straightforwardAnswer(snapshot: BidderView, valuation: ValuationInput): Answer {
  return bidStraightforwardly(situationOf(snapshot), preferencesOf(valuation));
}

export function bidStraightforwardly(situation: Situation, preferences: Preferences): Answer {
  const { bidder, quotes, budget, eligibilityKw } = situation;
  const valued = preferences.form === 'best-k' ? preferences.values : preferences.marginals;
  if (valued.length !== quotes.length) {
    throw new RangeError(
      `The valuation covers ${valued.length} products, but the auction has ${quotes.length}`,
    );
  }

  const kept = new Set<number>();
  quotes.forEach(({ holder }, index) => {
    if (holder === bidder) kept.add(index + 1);
  });
  let { heldKw: activityKw, heldAmount: commitment } = situation;
  const tryTake = (product: number) => {
    const { kw, minimumBid } = quotes[product - 1];
    if (eligibilityKw !== null && activityKw + kw > eligibilityKw) return false;
    if (budget !== null && commitment + minimumBid > budget) return false;
    activityKw += kw;
    commitment += minimumBid;
    return true;
  };

  const prices = quotes.map(({ minimumBid }) => minimumBid);
  const wanted = demand(preferences, prices, { kept, tryTake });
  return { bids: wanted.map((product) => ({ product, amount: formatMoney(prices[product - 1]) })) };
}
