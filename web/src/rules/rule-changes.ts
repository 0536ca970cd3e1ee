import type { RuleChangeNotice, Rules } from '@headroom/client-sdk';
import { money, percent } from '../format/figures';
import { duration } from '../format/times';

export function describeRuleChange({ fromRound, change }: RuleChangeNotice, { activity }: Rules) {
  const { increment, percentIncrement: rise, roundSeconds, leastRoundSeconds, stage } = change;
  const parts = [
    increment && `the increment is ${money(increment)}`,
    rise &&
      `minimum bids rise by ${percent(rise.floor)} to ${percent(rise.ceiling)}, ` +
        `with a weight of ${percent(rise.smoothing)} on the latest round`,
    roundSeconds && `each round lasts ${duration(roundSeconds)}`,
    leastRoundSeconds && `each round stays open for at least ${duration(leastRoundSeconds)}`,
    stage &&
      activity &&
      `stage ${stage} applies, which needs ${percent(activity.stages[stage - 1].share)} activity`,
  ];
  return `From round ${fromRound}, ${parts.filter(Boolean).join('; ')}.`;
}
