import {
  activityResult,
  parseMoney,
  toMw,
  type Answer,
  type EligibilityResult,
  type Money,
  type PlacedBid,
  type Round,
} from '@headroom/client-sdk';
import { minimumBidOf, nextActivityIndex } from './minimum-bid';
import { standingOf } from './standing';
import { seatedBidders } from '../../lifecycle/state';
import { type ProductAuction, situationFor } from './book';
import type { TieBreaker } from './ties';

const PASS: Answer = { bids: [] };

/** The new bids on one product. */
interface Contest {
  bidCount: number;
  topAmount: Money;
  topBidders: number[];
}

/** The result of the open round, given each bidder's last accepted answer, in normal form. */
export function roundResult(
  state: ProductAuction,
  answers: ReadonlyMap<number, Answer>,
  breakTie: TieBreaker,
): Round {
  const bids: PlacedBid[] = [];
  const withdrawals: PlacedBid[] = [];
  const eligibility: EligibilityResult[] = [];
  // Going by bidder number keeps the order of arrival out of the result.
  for (const { number: bidder, eligibilityKw } of seatedBidders(state)) {
    const answer = answers.get(bidder) ?? PASS;
    for (const { product, amount } of answer.bids) bids.push({ bidder, product, amount });
    for (const product of answer.withdraw ?? []) {
      withdrawals.push({ bidder, product, amount: state.book.standing[product - 1].price });
    }
    if (eligibilityKw !== null) eligibility.push(eligibilityResult(state, bidder, answer));
  }

  const contests = contestsOf(bids, state.book.products.length);
  const endsAuction =
    bids.length === 0 &&
    withdrawals.length === 0 &&
    eligibility.every(({ waiver }) => waiver !== 'placed');
  return {
    round: state.round,
    bids,
    // The last round leaves the minimum bids that everyone declined, for the equilibrium check.
    standing: endsAuction
      ? state.book.standing
      : nextStanding(state, contests, withdrawals, breakTie),
    bidCounts: contests.map(({ bidCount }) => bidCount),
    withdrawals,
    eligibility,
    endsAuction,
  };
}

function eligibilityResult(
  state: ProductAuction,
  bidder: number,
  answer: Answer,
): EligibilityResult {
  const situation = situationFor(state, bidder);
  const { activityKw, eligibilityKw, waiver } = activityResult(situation, answer);
  return {
    bidder,
    activityMw: toMw(activityKw),
    eligibilityMw: eligibilityKw === null ? null : toMw(eligibilityKw),
    waiversLeft: situation.waiversLeft - (waiver ? 1 : 0),
    waiver,
  };
}

function contestsOf(bids: PlacedBid[], productCount: number): Contest[] {
  const contests = Array.from({ length: productCount }, (): Contest => ({
    bidCount: 0,
    topAmount: '0.00',
    topBidders: [],
  }));
  for (const { bidder, product, amount } of bids) {
    const contest = contests[product - 1];
    contest.bidCount++;
    if (amount === contest.topAmount) {
      contest.topBidders.push(bidder);
    } else if (isHigher(amount, contest.topAmount)) {
      contest.topAmount = amount;
      contest.topBidders = [bidder];
    }
  }
  return contests;
}

/** Amounts in normal form compare as text, which spares a close from parsing every bid. */
function isHigher(a: Money, b: Money): boolean {
  return a.length === b.length ? a > b : a.length > b.length;
}

function nextStanding(
  { book: { quotes }, rules }: ProductAuction,
  contests: Contest[],
  withdrawals: PlacedBid[],
  breakTie: TieBreaker,
): Round['standing'] {
  const withdrawn = new Set(withdrawals.map(({ product }) => product));
  const next = quotes.map((quote, index) => {
    const { bidCount, topAmount, topBidders } = contests[index];
    const product = { ...quote };
    product.activityIndex = nextActivityIndex(quote.activityIndex, bidCount, rules);
    if (bidCount > 0) {
      product.price = parseMoney(topAmount);
      product.holder = topBidders.length === 1 ? topBidders[0] : breakTie(index + 1, topBidders);
    } else if (withdrawn.has(index + 1)) {
      product.price = 0n;
      product.holder = null;
    }
    product.minimumBid = minimumBidOf(product, rules);
    return product;
  });
  return standingOf(next);
}
