import { parseMoney, type Hundredths } from '../money';
import type { AnswerInput, EligibilityResult } from '../wire';
import { BILLION, shareOf, toBillionths } from './quantities';
import type { Situation } from './situation';

/** What the bidder would hold or bid on after this answer, each product once. */
export function activityKwOf({ bidder, quotes, heldKw }: Situation, answer: AnswerInput): number {
  let kw = heldKw;
  for (const product of answer.withdraw ?? []) kw -= quotes[product - 1].kw;
  for (const { product } of answer.bids) {
    const quote = quotes[product - 1];
    if (quote.holder !== bidder) kw += quote.kw;
  }
  return kw;
}

/** What the bidder would pay if its standing bids and all of this answer's bids won. */
export function commitmentOf(situation: Situation, answer: AnswerInput): Hundredths {
  const { bidder, quotes } = situation;
  let total = situation.heldAmount;
  for (const product of answer.withdraw ?? []) total -= quotes[product - 1].price;
  for (const { product, amount } of answer.bids) {
    const { holder, price } = quotes[product - 1];
    total += parseMoney(amount) - (holder === bidder ? price : 0n);
  }
  return total;
}

/** What the activity rule makes of an answer at the close. */
export interface ActivityResult {
  activityKw: number;
  /** Null when no activity rule applies. */
  requiredKw: number | null;
  /** For the next round. */
  eligibilityKw: number | null;
  waiver: EligibilityResult['waiver'];
}

export function activityResult(situation: Situation, answer: AnswerInput): ActivityResult {
  const { eligibilityKw, activityShare, waiversLeft } = situation;
  const activityKw = activityKwOf(situation, answer);
  if (eligibilityKw === null || activityShare === null) {
    return { activityKw, requiredKw: null, eligibilityKw, waiver: null };
  }
  const requiredKw = Number(shareOf(BigInt(eligibilityKw), activityShare));
  const kept = { activityKw, requiredKw, eligibilityKw, waiver: null };
  if (answer.waive) return { ...kept, waiver: 'placed' };
  if (activityKw >= requiredKw) return kept;
  if (waiversLeft > 0 && !answer.reduceEligibility) return { ...kept, waiver: 'automatic' };
  const reducedKw = (BigInt(activityKw) * BILLION) / toBillionths(activityShare);
  return { ...kept, eligibilityKw: Number(reducedKw) };
}
