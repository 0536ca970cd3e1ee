import { formatMoney, parseMoney } from '../money';
import type { AnswerCheck, AnswerInput } from '../wire';
import { activityResult, commitmentOf } from './activity';
import { brokenRule } from './answer-rules';
import { isFarAbove } from './bid-amounts';
import { sumAmounts, toMw } from './quantities';
import { situationOf, type BidderView, type Situation } from './situation';

/**
 * What an answer would commit to and whether the rules would take it, without asking the server.
 * The draft names each product once, and its amounts have at most two decimals.
 * @example
 * const { refusal, commitment } = checkDraft(snapshot, { bids: [{ product: 1, amount: 60 }] });
 */
export function checkDraft(snapshot: BidderView, draft: AnswerInput): AnswerCheck {
  return answerCheck(situationOf(snapshot), draft);
}

export function answerCheck(situation: Situation, answer: AnswerInput): AnswerCheck {
  const { quotes, budget, eligibilityKw } = situation;
  const counted = countablePart(situation, answer);
  const commitment = commitmentOf(situation, counted);
  const activity = activityResult(situation, counted);
  const withdrawnBids = counted.withdraw.map((product) => quotes[product - 1].price);
  return {
    refusal: brokenRule(situation, answer),
    commitment: formatMoney(commitment),
    budgetLeft: budget === null ? null : formatMoney(budget - commitment),
    activityMw: toMw(activity.activityKw),
    requiredActivityMw: activity.requiredKw === null ? null : toMw(activity.requiredKw),
    spendsWaiver: activity.waiver !== null,
    eligibilityLostMw: toMw((eligibilityKw ?? 0) - (activity.eligibilityKw ?? 0)),
    withdrawalExposure: formatMoney(sumAmounts(withdrawnBids)),
    farAboveMinimum: counted.bids.flatMap(({ product, amount }) => {
      const bid = parseMoney(amount);
      const { minimumBid } = quotes[product - 1];
      if (!isFarAbove(bid, minimumBid)) return [];
      return { product, amount: formatMoney(bid), minimumBid: formatMoney(minimumBid) };
    }),
  };
}

/** An answer that would be refused still gets figures, for the part of it that has a meaning. */
function countablePart({ bidder, quotes, waiversLeft }: Situation, answer: AnswerInput) {
  const bids = answer.bids.filter(({ product }) => quotes[product - 1] !== undefined);
  const bidOn = new Set(bids.map(({ product }) => product));
  const withdraw = (answer.withdraw ?? []).filter(
    (product) => quotes[product - 1]?.holder === bidder && !bidOn.has(product),
  );
  return { ...answer, bids, withdraw, waive: answer.waive && waiversLeft > 0 };
}
