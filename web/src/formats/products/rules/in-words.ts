import type { RuleChange, Rules, Snapshot } from '@headroom/client-sdk';
import { count, money, percent } from '../../../wording/figures';

function minimumBid({ increment, incrementPerMw, percentIncrement: rise }: Rules): string {
  const step = incrementPerMw
    ? `${money(incrementPerMw)} for each MW of the product (${money(increment)} if that is more)`
    : money(increment);
  if (!rise) return `The standing price plus ${step}.`;
  return `The standing price plus ${percent(rise.floor)} to ${percent(rise.ceiling)}, more when more bidders want the product, and at least ${step}.`;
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

export function rulesInWords(auction: Snapshot): Record<string, string> {
  const { rules } = auction;
  const ties =
    rules.tieBreak === 'rotating' ? 'Bidders win ties in turn.' : 'Drawn from a sealed seed.';
  return {
    Bidding: 'Bids are sealed until the round closes. The highest on each product then stands.',
    'The end':
      'The first round with no new bid, withdrawal or placed waiver. Holders pay their standing bids.',
    'Minimum bid': `${minimumBid(rules)} A first bid must also meet any reserve.`,
    'Activity rule': activityRule(auction),
    Withdrawals: withdrawalRule(rules),
    Disclosure:
      rules.disclosure === 'full'
        ? 'After each round everyone sees who bid what.'
        : 'Until the end, bidders see prices and numbers of bids, but not who made them.',
    Ties: `${ties} The order in which bids arrive never counts.`,
  };
}

export function ruleChangeInWords(
  { increment, incrementPerMw, percentIncrement: rise, stage }: RuleChange,
  { activity }: Rules,
): string[] {
  return [
    increment && `the increment is ${money(increment)}`,
    incrementPerMw && `the increment is ${money(incrementPerMw)} per MW`,
    rise &&
      `minimum bids rise by ${percent(rise.floor)} to ${percent(rise.ceiling)}, ` +
        `with a weight of ${percent(rise.smoothing)} on the latest round`,
    stage &&
      activity &&
      `stage ${stage} applies, which needs ${percent(activity.stages[stage - 1].share)} activity`,
  ].filter((part) => typeof part === 'string');
}
