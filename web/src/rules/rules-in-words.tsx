import type { Rules, Snapshot } from '@headroom/client-sdk';
import { count, money, percent } from '../format/figures';
import { duration } from '../format/times';
import { Fact, Facts, Hash } from '../ui/facts';

const BID_AMOUNTS: Record<Rules['bidAmounts'], string> = {
  any: 'Any amount from the minimum bid up.',
  minimum: 'The minimum bid only.',
  menu: 'The minimum bid, or up to eight steps of 5% above it.',
};

function minimumBid({ increment, percentIncrement: rise }: Rules): string {
  if (!rise) return `The standing price plus ${money(increment)}.`;
  return `The standing price plus ${percent(rise.floor)} to ${percent(rise.ceiling)}, more when more bidders want the product, and at least ${money(increment)}.`;
}

function rounds({ advance, roundSeconds }: Rules): string {
  const length = roundSeconds ? `Each lasts ${duration(roundSeconds)}.` : 'They have no deadline.';
  if (advance === 'manual') return `The operator opens and closes them. ${length}`;
  return `${length} A round closes as soon as everyone has answered, and the next one opens.`;
}

function activityRule({ activity }: Rules): string {
  if (!activity) return 'None.';
  const stages = activity.stages
    .map(({ share, fromRound }) => `${percent(share)} from round ${fromRound}`)
    .join(', then ');
  return `A bidder must hold or bid on a share of its eligibility: ${stages}. Falling short spends one of its ${count(activity.waivers, 'waiver')}, or else lowers its eligibility for good.`;
}

function withdrawalRule({ withdrawals }: Rules): string {
  if (!withdrawals) return 'None: a standing bid binds.';
  return `Allowed in ${count(withdrawals.rounds, 'round')}. The bidder owes the shortfall if the product sells for less, or ${percent(withdrawals.unsoldShare)} of its bid if it stays unsold.`;
}

export function RulesInWords({ auction }: { auction: Snapshot }) {
  const { rules, tieSeed, tieSeedHash } = auction;
  return (
    <Facts>
      <Fact label="Bidding">
        Bids are sealed until the round closes. The highest on each product then stands.
      </Fact>
      <Fact label="The end">
        The first round with no new bid, withdrawal or placed waiver. Holders pay their standing
        bids.
      </Fact>
      <Fact label="Rounds">{rounds(rules)}</Fact>
      <Fact label="Minimum bid">{minimumBid(rules)} A first bid must also meet any reserve.</Fact>
      <Fact label="Amounts">{BID_AMOUNTS[rules.bidAmounts]}</Fact>
      <Fact label="Activity rule">{activityRule(rules)}</Fact>
      <Fact label="Withdrawals">{withdrawalRule(rules)}</Fact>
      <Fact label="Disclosure">
        {rules.disclosure === 'full'
          ? 'After each round everyone sees who bid what.'
          : 'Until the end, bidders see prices and numbers of bids, but not who made them.'}
      </Fact>
      <Fact label="Ties">
        {rules.tieBreak === 'rotating' ? 'Bidders win ties in turn.' : 'Drawn from a sealed seed.'}{' '}
        The order in which bids arrive never counts.
      </Fact>
      {tieSeedHash && (
        <Fact label="Seed’s SHA-256">
          <Hash>{tieSeedHash}</Hash>
        </Fact>
      )}
      {tieSeed && (
        <Fact label="Seed">
          <Hash>{tieSeed}</Hash>
        </Fact>
      )}
    </Facts>
  );
}
