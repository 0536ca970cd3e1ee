import type { Rules, RulesInput } from '@headroom/client-sdk';
import { formatOf } from '../formats';
import { assertLeastFitsRound } from './least-round';

/** Fills in the defaults, which are the paper's auction, and refuses rules that contradict. */
export function completeRules(input: RulesInput = {}): Rules {
  const rules: Rules = {
    ...formatOf({ rules: input }).completeRules(input),
    disclosure: input.disclosure ?? 'full',
    advance: input.advance ?? 'manual',
    roundSeconds: input.roundSeconds ?? null,
    leastRoundSeconds: input.leastRoundSeconds ?? null,
    bidAmounts: input.bidAmounts ?? 'any',
  };
  assertLeastFitsRound(rules);
  return rules;
}
