import type { Rules } from '@headroom/client-sdk';
import { useLiveAuction } from '../auction/live-auction';
import { duration } from '../wording/times';
import { Fact, Facts, Hash, Sentences } from '../ui/facts';
import { describeRuleChange } from './rule-changes';

const BID_AMOUNTS: Record<Rules['bidAmounts'], string> = {
  any: 'Any amount from the minimum bid up.',
  minimum: 'The minimum bid only.',
  menu: 'The minimum bid, or up to eight steps of 5% above it.',
};

function rounds({ advance, roundSeconds, leastRoundSeconds }: Rules): string {
  const length = roundSeconds ? `Each lasts ${duration(roundSeconds)}.` : 'They have no deadline.';
  if (advance === 'manual') return `The operator opens and closes them. ${length}`;
  if (leastRoundSeconds) {
    return `${length} A round stays open for at least ${duration(leastRoundSeconds)}, so that you can replace a proxy's answer. After that it closes as soon as everyone has answered, and the next one opens.`;
  }
  return `${length} A round closes as soon as everyone has answered, and the next one opens.`;
}

export function RulesInWords() {
  const { auction, format } = useLiveAuction();
  const { rules, ruleChanges, currency, tieSeed, tieSeedHash } = auction;
  return (
    <Facts>
      {Object.entries(format.rulesInWords(auction)).map(([label, text]) => (
        <Fact key={label} label={label}>
          {text}
        </Fact>
      ))}
      <Fact label="Amounts">{BID_AMOUNTS[rules.bidAmounts]}</Fact>
      <Fact label="Rounds">{rounds(rules)}</Fact>
      {currency && <Fact label="Currency">All amounts are in {currency}.</Fact>}
      {ruleChanges.length > 0 && (
        <Fact label="Changes">
          <Sentences
            items={ruleChanges.map((notice) => describeRuleChange(notice, rules, format))}
          />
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
