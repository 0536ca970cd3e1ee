import type { BidderCheck, Verdict } from '@headroom/client-sdk';

export function overallVerdict(bidders: readonly BidderCheck[]): Verdict {
  const verdicts = new Set(bidders.map(({ verdict }) => verdict));
  return verdicts.has('fails') ? 'fails' : verdicts.has('unverifiable') ? 'unverifiable' : 'holds';
}
