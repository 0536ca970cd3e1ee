import { parseMoney } from '../money';
import type { AnswerInput, ErrorCode, ErrorDetail } from '../wire';
import { activityKwOf, commitmentOf } from './activity';
import { amountRefusal, budgetRefusal } from './bid-amounts';
import { toMw } from './quantities';
import type { Situation } from './situation';

type AnswerRule = (situation: Situation, answer: AnswerInput) => ErrorDetail | null;

/**
 * The first rule that an answer breaks and what would be accepted, or null. It names no rival, and
 * its cost depends on the answer's length alone.
 */
export const brokenRule: AnswerRule = (situation, answer) =>
  unknownProduct(situation, answer) ??
  wrongAmount(situation, answer) ??
  wrongWithdrawal(situation, answer) ??
  wrongWaiver(situation, answer) ??
  overEligibility(situation, answer) ??
  overBudget(situation, answer);

const refusal = (code: ErrorCode, message: string): ErrorDetail => ({ code, message });

const unknownProduct: AnswerRule = ({ quotes }, { bids, withdraw }) => {
  const isUnknown = (product: number) => quotes[product - 1] === undefined;
  const unknown = bids.find((bid) => isUnknown(bid.product))?.product ?? withdraw?.find(isUnknown);
  if (unknown === undefined) return null;
  return refusal(
    'unknown-product',
    `There is no product ${unknown}: products are numbered from 1 to ${quotes.length}`,
  );
};

const wrongAmount: AnswerRule = ({ quotes, rules }, { bids }) => {
  for (const { product, amount } of bids) {
    const { minimumBid } = quotes[product - 1];
    const refused = amountRefusal(
      rules,
      parseMoney(amount),
      minimumBid,
      () => `product ${product}`,
    );
    if (refused) return refused;
  }
  return null;
};

const wrongWithdrawal: AnswerRule = (situation, { bids, withdraw }) => {
  if (!withdraw?.length) return null;
  const { bidder, quotes, rules, withdrawalRoundsLeft } = situation;
  const refuse = (message: string) => refusal('withdrawal-not-allowed', message);
  if (!rules.withdrawals) return refuse('This auction allows no withdrawals: a standing bid binds');
  if (withdrawalRoundsLeft === 0) {
    const allowed = rules.withdrawals.rounds;
    return refuse(`You have used all your withdrawal rounds (${allowed}): your standing bids bind`);
  }
  const notHeld = withdraw.find((product) => quotes[product - 1].holder !== bidder);
  if (notHeld !== undefined) {
    return refuse(`You do not hold product ${notHeld}: only your standing bids can be withdrawn`);
  }
  const withdrawn = new Set(withdraw);
  const rebid = bids.find(({ product }) => withdrawn.has(product));
  if (!rebid) return null;
  return refuse(`Product ${rebid.product} is both bid on and withdrawn: do one or the other`);
};

const wrongWaiver: AnswerRule = ({ rules, waiversLeft }, { waive, reduceEligibility }) => {
  if (!waive) return null;
  const refuse = (message: string) => refusal('waiver-not-allowed', message);
  if (!rules.activity)
    return refuse('This auction has no activity rule, so no waivers: bid or pass');
  if (waiversLeft === 0) return refuse('You have no waivers left: bid or pass');
  if (!reduceEligibility) return null;
  return refuse('A waiver keeps eligibility: send waive or reduceEligibility, not both');
};

const overEligibility: AnswerRule = (situation, answer) => {
  const { eligibilityKw } = situation;
  if (eligibilityKw === null) return null;
  const activityKw = activityKwOf(situation, answer);
  if (activityKw <= eligibilityKw) return null;
  return refusal(
    'over-eligibility',
    `Your standing and new bids come to ${toMw(activityKw)} MW, above your eligibility of ` +
      `${toMw(eligibilityKw)} MW: bid on at least ${toMw(activityKw - eligibilityKw)} MW less`,
  );
};

const overBudget: AnswerRule = (situation, answer) => {
  const { budget } = situation;
  if (budget === null) return null;
  return budgetRefusal('Your standing and new bids', commitmentOf(situation, answer), budget);
};
