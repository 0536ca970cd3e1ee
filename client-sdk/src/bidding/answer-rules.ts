import { formatMoney, MAX_AMOUNT, parseMoney } from '../money';
import type { AnswerInput, ErrorCode, ErrorDetail } from '../wire';
import { activityKwOf, commitmentOf } from './activity';
import { amountChoices } from './bid-amounts';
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
  for (const bid of bids) {
    const amount = parseMoney(bid.amount);
    const { minimumBid } = quotes[bid.product - 1];
    if (amount === minimumBid && amount <= MAX_AMOUNT) continue;
    const refuse = (code: ErrorCode, fault: string) =>
      refusal(code, `The bid of ${formatMoney(amount)} on product ${bid.product} ${fault}`);
    if (amount < minimumBid) {
      return refuse('below-minimum', `is below the minimum bid of ${formatMoney(minimumBid)}`);
    }
    if (amount > MAX_AMOUNT) {
      return refuse('amount-not-allowed', `is above the limit of ${formatMoney(MAX_AMOUNT)}`);
    }
    const choices = amountChoices(rules.bidAmounts, minimumBid);
    if (choices && !choices.includes(amount)) {
      const listed = choices.map(formatMoney).join(', ');
      const advice = choices.length === 1 ? `exactly ${listed}` : `one of ${listed}`;
      return refuse('amount-not-allowed', `is not an allowed amount: bid ${advice}`);
    }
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
  const commitment = commitmentOf(situation, answer);
  if (commitment <= budget) return null;
  return refusal(
    'over-budget',
    `Your standing and new bids come to ${formatMoney(commitment)}, above your budget of ` +
      `${formatMoney(budget)}: bid at least ${formatMoney(commitment - budget)} less`,
  );
};
