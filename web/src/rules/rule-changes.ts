import type { RuleChangeNotice, Rules } from '@headroom/client-sdk';
import type { FormatViews } from '../auction/format-views';
import { duration } from '../wording/times';

export function describeRuleChange(
  { fromRound, change }: RuleChangeNotice,
  rules: Rules,
  format: FormatViews,
) {
  const { roundSeconds, leastRoundSeconds } = change;
  const parts = [
    ...format.ruleChangeInWords(change, rules),
    roundSeconds && `each round lasts ${duration(roundSeconds)}`,
    leastRoundSeconds && `each round stays open for at least ${duration(leastRoundSeconds)}`,
  ];
  return `From round ${fromRound}, ${parts.filter(Boolean).join('; ')}.`;
}
