import { parseMoney, toKw, type AnyMarketEvent, type Round } from '@headroom/client-sdk';
import type { BidderState } from '../../lifecycle/state';
import type { BookChanges, Opening } from '../format';
import type { ProductAuction, ProductBook } from './book';
import { pricesAfter, pricesUnder } from './standing';
import { tiePointerAfter } from './ties';

export function openBook({ products, rules }: Opening): ProductBook {
  const unsold = products.map(({ mw, reserve }) => ({
    kw: toKw(mw),
    reserve: parseMoney(reserve ?? 0),
    price: 0n,
    holder: null,
    activityIndex: 0n,
    runnerUp: 0n,
  }));
  return {
    products,
    ...pricesUnder(rules, unsold),
    bidCounts: products.map(() => 0),
    withdrawals: [],
    tiePointer: 1,
  };
}

export function evolve(state: ProductAuction, event: AnyMarketEvent): BookChanges<ProductBook> {
  const { book, rules } = state;
  if (event.type === 'rules-changed')
    return { book: { ...book, ...pricesUnder(rules, book.quotes) } };
  if (event.type !== 'round-closed') return {};
  const round = event.result as Round;
  return {
    book: {
      ...book,
      ...pricesAfter(state, round),
      bidCounts: round.bidCounts,
      withdrawals: book.withdrawals.concat(
        round.withdrawals.map((withdrawal) => ({ ...withdrawal, round: round.round })),
      ),
      tiePointer: tiePointerAfter(book.tiePointer, round),
    },
    bidders: biddersAfter(state, round),
  };
}

function biddersAfter(state: ProductAuction, round: Round): BidderState[] {
  const bidders = [...state.bidders];
  for (const { bidder, eligibilityMw, waiversLeft } of round.eligibility) {
    const eligibilityKw = eligibilityMw === null ? null : toKw(eligibilityMw);
    bidders[bidder - 1] = { ...bidders[bidder - 1], eligibilityKw, waiversLeft };
  }
  for (const number of new Set(round.withdrawals.map(({ bidder }) => bidder))) {
    const bidder = bidders[number - 1];
    bidders[number - 1] = { ...bidder, withdrawalRoundsLeft: bidder.withdrawalRoundsLeft - 1 };
  }
  return bidders;
}
