import { formatMoney, type Hundredths } from '../money';
import type { Answer, ValuationInput } from '../wire';
import { activityResult } from './activity';
import { demand, type DemandTerms } from './demand';
import { neededEligibilityKw } from './needed-eligibility';
import { preferencesOf, worthOf, type Preferences } from './preferences';
import { sumAmounts } from './quantities';
import { situationOf, type BidderView, type Situation } from './situation';

/**
 * Keeps what the bidder holds, and bids the minimum on the further products that give it the most
 * surplus, within its budget and eligibility. It never withdraws or places a waiver. Under the
 * activity rule it keeps the eligibility that it may need, where that costs it no surplus.
 * @example
 * const { bids } = straightforwardAnswer(snapshot, { class: 'unit', values: [60, 75, 40] });
 */
export function straightforwardAnswer(snapshot: BidderView, valuation: ValuationInput): Answer {
  return bidStraightforwardly(situationOf(snapshot), preferencesOf(valuation));
}

export function bidStraightforwardly(situation: Situation, preferences: Preferences): Answer {
  const { quotes, rules } = situation;
  const valued = preferences.form === 'best-k' ? preferences.values : preferences.marginals;
  if (valued.length !== quotes.length) {
    throw new RangeError(
      `The valuation covers ${valued.length} products, but the auction has ${quotes.length}`,
    );
  }

  const choice = bestChoice(situation, preferences);
  return rules.proxiesKeepEligibility
    ? keepingEligibility(situation, preferences, choice)
    : choice.answer;
}

interface Choice {
  answer: Answer;
  /** Before what the bidder pays for its standing bids, which no choice changes. */
  surplus: Hundredths;
}

/**
 * When activity is short, takes larger products if they are just as good. If it is still short, a
 * waiver is kept for later unless the eligibility that it would save may yet be needed.
 */
function keepingEligibility(
  situation: Situation,
  preferences: Preferences,
  choice: Choice,
): Answer {
  const { quotes, eligibilityKw, waiversLeft } = situation;
  const keptKwOf = ({ answer }: Choice) =>
    activityResult(situation, { ...answer, reduceEligibility: true }).eligibilityKw;
  if (keptKwOf(choice) === eligibilityKw) return choice.answer;

  const neededKw = neededEligibilityKw(situation, preferences);
  const larger = bestChoice(situation, preferences, (a, b) => quotes[b - 1].kw - quotes[a - 1].kw);
  const isLargerBetter =
    larger.surplus >= choice.surplus && keptKwOf(choice)! < Math.min(neededKw, keptKwOf(larger)!);
  const chosen = isLargerBetter ? larger : choice;
  const keptKw = keptKwOf(chosen)!;
  const savesWaiver = waiversLeft > 0 && keptKw !== eligibilityKw && keptKw >= neededKw;
  return savesWaiver ? { ...chosen.answer, reduceEligibility: true } : chosen.answer;
}

function bestChoice(
  situation: Situation,
  preferences: Preferences,
  amongEquals?: DemandTerms['amongEquals'],
): Choice {
  const { bidder, quotes, budget, eligibilityKw } = situation;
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
  const wanted = demand(preferences, prices, { kept, tryTake, amongEquals });
  const bids = wanted.map((product) => ({ product, amount: formatMoney(prices[product - 1]) }));
  const cost = sumAmounts(wanted.map((product) => prices[product - 1]));
  return { answer: { bids }, surplus: worthOf(preferences, [...kept, ...wanted]) - cost };
}
