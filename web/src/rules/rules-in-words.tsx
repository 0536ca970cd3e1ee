import type { Rules, Snapshot } from '@headroom/client-sdk';
import { count, money, percent } from '../format/figures';
import { duration } from '../format/times';
import { Fact, Facts, Hash, Sentences } from '../ui/facts';
import { describeRuleChange } from './rule-changes';

const BID_AMOUNTS: Record<Rules['bidAmounts'], string> = {
  any: 'Any amount from the minimum bid up.',
  minimum: 'The minimum bid only.',
  menu: 'The minimum bid, or up to eight steps of 5% above it.',
};

function minimumBid({ increment, percentIncrement: rise }: Rules): string {
  if (!rise) return `The standing price plus ${money(increment)}.`;
  return `The standing price plus ${percent(rise.floor)} to ${percent(rise.ceiling)}, more when more bidders want the product, and at least ${money(increment)}.`;
}

function rounds({ advance, roundSeconds, leastRoundSeconds }: Rules): string {
  const length = roundSeconds ? `Each lasts ${duration(roundSeconds)}.` : 'They have no deadline.';
  if (advance === 'manual') return `The operator opens and closes them. ${length}`;
  if (leastRoundSeconds) {
    return `${length} A round stays open for at least ${duration(leastRoundSeconds)}, so that you can replace a proxy's answer. After that it closes as soon as everyone has answered, and the next one opens.`;
  }
  return `${length} A round closes as soon as everyone has answered, and the next one opens.`;
}

function activityRule({ rules: { activity }, ruleChanges }: Snapshot): string {
  if (!activity) return 'None.';
  // The operator can bring a stage forward, even past those before it.
  const starts = activity.stages.map(({ fromRound }, index) =>
    Math.min(
      fromRound,
      ruleChanges.find(({ change }) => (change.stage ?? 0) > index)?.fromRound ?? fromRound,
    ),
  );
  const stages = activity.stages
    .map(({ share }, index) => `${percent(share)} from round ${starts[index]}`)
    .filter((_, index) => starts[index] !== starts[index + 1])
    .join(', then ');
  return `A bidder must hold or bid on a share of its eligibility: ${stages}. Falling short spends one of its ${count(activity.waivers, 'waiver')}, or else lowers its eligibility for good.`;
}

function withdrawalRule({ withdrawals }: Rules): string {
  if (!withdrawals) return 'None: a standing bid binds.';
  return `Allowed in ${count(withdrawals.rounds, 'round')}. The bidder owes the shortfall if the product sells for less, or ${percent(withdrawals.unsoldShare)} of its bid if it stays unsold.`;
}

export function RulesInWords({ auction }: { auction: Snapshot }) {
  const { rules, ruleChanges, currency, tieSeed, tieSeedHash } = auction;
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
      <Fact label="Activity rule">{activityRule(auction)}</Fact>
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
      {currency && <Fact label="Currency">All amounts are in {currency}.</Fact>}
      {ruleChanges.length > 0 && (
        <Fact label="Changes">
          <Sentences items={ruleChanges.map((notice) => describeRuleChange(notice, rules))} />
        </Fact>
      )}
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
