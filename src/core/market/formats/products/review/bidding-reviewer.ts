import {
  formatMoney,
  type BidderReview,
  type BiddingReview,
  type Round,
} from '@headroom/client-sdk';
import { restrictingRules } from '../rules';
import { bundlesByHolder } from '../standing';
import { seatedBidders } from '../../../lifecycle/state';
import type { ProductAuction } from '../book';
import { Choices, type Conflict, type RoundPrices } from './choices';

const MAX_JUMP_BIDS_LISTED = 100;

const GENERAL_CAVEATS = [
  'A conflict is an observation, not a finding of misconduct: a bidder may learn, and change its mind.',
  'A round that a bidder missed, or passed, counts as a choice of what it already held.',
  'Standing bids bind, so after a jump bid or a cut in the increment a bidder may hold what it would no longer choose.',
];

const CAVEATS_BY_RULE: Record<string, string | undefined> = {
  'percent increment':
    'Under percent increments a minimum bid can fall, while a bidder stays bound to what it chose before.',
  eligibility: 'Eligibility can keep a bidder from the bundle that it likes best.',
  'activity rule':
    'The activity rule rewards bids that keep eligibility, and a waiver lets a bidder sit a round out.',
  budgets: 'A budget can keep a bidder from the bundle that it likes best.',
  withdrawals:
    'A withdrawal lowers a price, while other bidders stay bound to what they chose before.',
};

interface Conduct {
  choices: Choices;
  jumpBids: BidderReview['jumpBids'];
  jumpCount: number;
}

/** Asks of each bidder, without its valuation, whether any one valuation fits all of its choices. */
export class BiddingReviewer {
  private readonly conducts: Conduct[] = [];

  /** Takes each closed round in turn, with the state just before its close. */
  add(before: ProductAuction, { round, bids, withdrawals }: Round): void {
    const prices = roundPrices(before);
    const withdrawn = new Set(withdrawals.map(({ product }) => product));
    const chosen = before.bidders.map(
      ({ number }) =>
        new Set(prices.heldBy.get(number)?.filter((product) => !withdrawn.has(product))),
    );
    for (const { bidder, product, amount } of bids) {
      chosen[bidder - 1].add(product);
      const { minimumBid } = before.book.standing[product - 1];
      if (amount === minimumBid) continue;
      const conduct = this.conductOf(bidder);
      if (++conduct.jumpCount > MAX_JUMP_BIDS_LISTED) continue;
      conduct.jumpBids.push({ round, product, amount, minimumBid });
    }
    chosen.forEach((products, index) => {
      this.conductOf(index + 1).choices.add(
        prices,
        [...products].sort((a, b) => a - b),
      );
    });
  }

  review(state: ProductAuction): BiddingReview {
    const bidders = seatedBidders(state).map(({ number }): BidderReview => {
      const { choices, jumpBids, jumpCount } = this.conductOf(number);
      const conflict = choices.conflict();
      return {
        bidder: number,
        roundsReviewed: choices.roundCount,
        conflict: conflict && { rounds: conflict.rounds, saving: formatMoney(conflict.saving) },
        jumpBids,
        observation: [onChoices(choices.roundCount, conflict), ...onJumps(jumpCount)].join(' '),
      };
    });
    const ruleCaveats = restrictingRules(state).flatMap((rule) => CAVEATS_BY_RULE[rule] ?? []);
    return { bidders, caveats: [...GENERAL_CAVEATS, ...ruleCaveats] };
  }

  private conductOf(bidder: number): Conduct {
    return (this.conducts[bidder - 1] ??= {
      choices: new Choices(bidder),
      jumpBids: [],
      jumpCount: 0,
    });
  }
}

function roundPrices({ round, book: { quotes, standing } }: ProductAuction): RoundPrices {
  const minimumBids = Float64Array.from(quotes, ({ minimumBid }) => Number(minimumBid));
  return {
    round,
    prices: Float64Array.from(quotes, ({ price }) => Number(price)),
    minimumBids,
    minimumTotal: minimumBids.reduce((sum, amount) => sum + amount, 0),
    heldBy: bundlesByHolder(standing),
  };
}

function onChoices(roundCount: number, conflict: Conflict | null): string {
  if (roundCount === 0) return 'No round has closed yet.';
  if (!conflict) return 'Its choices fit one fixed valuation.';
  const rounds = new Intl.ListFormat('en-GB').format(
    conflict.rounds.map(({ round }) => `${round}`),
  );
  return (
    `Its choices in rounds ${rounds} fit no one fixed valuation: the same bundles, ` +
    `passed along those rounds, would have cost ${formatMoney(conflict.saving)} less.`
  );
}

function onJumps(count: number): string[] {
  if (count === 0) return [];
  const listed =
    count > MAX_JUMP_BIDS_LISTED ? `; the first ${MAX_JUMP_BIDS_LISTED} are listed` : '';
  return [`It bid above the minimum ${count === 1 ? 'once' : `${count} times`}${listed}.`];
}
