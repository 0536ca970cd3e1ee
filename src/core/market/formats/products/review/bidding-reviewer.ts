import {
  activityResult,
  formatMoney,
  type BidderReview,
  type BiddingReview,
  type Round,
} from '@headroom/client-sdk';
import { bundlesByHolder } from '../standing';
import { seatedBidders } from '../../../lifecycle/state';
import { situationFor, type ProductAuction } from '../book';
import type { Restrictions, RoundPrices } from './alternatives';
import { Choices, type Conflict } from './choices';

const MAX_JUMP_BIDS_LISTED = 100;

const GENERAL_CAVEATS = [
  'A conflict is an observation, not a finding of misconduct: a bidder may learn, and change its mind.',
  'A round that a bidder missed, or passed, counts as a choice of what it already held.',
  'Standing bids bind, so after a jump bid a bidder may hold what it would no longer choose.',
];

const CAVEAT_ON_LIMITS =
  'Budgets, eligibility, the activity rule and a minimum bid that falls can all keep a bidder from the bundle that it likes best. Where they apply, a choice is compared only with bundles that the bidder was free to take, so fewer conflicts can be shown.';

const CANNOT_TELL =
  'The review cannot tell: its choices conflict only in ways that the rules in force could have caused.';

interface Conduct {
  choices: Choices;
  jumpBids: BidderReview['jumpBids'];
  jumpCount: number;
}

/** Asks of each bidder, without its valuation, whether any one valuation fits all of its choices. */
export class BiddingReviewer {
  private readonly conducts: Conduct[] = [];
  private lastMinimumBids: Float64Array | null = null;
  /** Until one falls, a bidder with no limits always holds part of a bundle that it likes best. */
  private hasMinimumBidFallen = false;
  private hasRestrictions = false;

  /** Takes each closed round in turn, with the state just before its close. */
  add(before: ProductAuction, { round, bids, withdrawals, eligibility }: Round): void {
    const prices = roundPrices(before);
    this.hasMinimumBidFallen ||= prices.minimumBids.some(
      (amount, index) => amount < (this.lastMinimumBids?.[index] ?? 0),
    );
    this.lastMinimumBids = prices.minimumBids;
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
    const kw = Float64Array.from(before.book.quotes, (quote) => quote.kw);
    const waivers = new Map(eligibility.map(({ bidder, waiver }) => [bidder, waiver]));
    for (const { number, eligibilityKw, budget } of seatedBidders(before)) {
      const isFree = !this.hasMinimumBidFallen && eligibilityKw === null && budget === null;
      const restrictions: Restrictions | null = isFree
        ? null
        : {
            kw,
            eligibilityKw: eligibilityKw ?? Infinity,
            budget: Number(budget ?? Infinity),
            requiredKw: activityResult(situationFor(before, number), { bids: [] }).requiredKw ?? 0,
            hasWaived: waivers.get(number) === 'placed',
          };
      this.hasRestrictions ||= !isFree;
      const products = [...chosen[number - 1]].sort((a, b) => a - b);
      this.conductOf(number).choices.add({ ...prices, restrictions }, products);
    }
  }

  review(state: ProductAuction): BiddingReview {
    const bidders = seatedBidders(state).map(({ number }): BidderReview => {
      const { choices, jumpBids, jumpCount } = this.conductOf(number);
      const { conflict, isInconclusive } = choices.assess();
      const verdict = isInconclusive ? CANNOT_TELL : onChoices(choices.roundCount, conflict);
      return {
        bidder: number,
        roundsReviewed: choices.roundCount,
        conflict: conflict && { rounds: conflict.rounds, saving: formatMoney(conflict.saving) },
        isInconclusive,
        jumpBids,
        observation: [verdict, ...onJumps(jumpCount)].join(' '),
      };
    });
    const ruleCaveats = this.hasRestrictions ? [CAVEAT_ON_LIMITS] : [];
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
