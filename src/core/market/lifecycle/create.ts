import type { AuctionInput, StudyOrigin } from '@headroom/client-sdk';
import { sha256Hex } from '../../common/hashing';
import { formatOf } from '../formats';
import type { AuctionCreated } from './commands';
import { completeRules } from './rules';
import { completeTerms } from './terms';

interface AuctionPlan extends Omit<AuctionInput, 'studyId' | 'sell'> {
  auctionId: string;
  study: StudyOrigin | null;
  rehearsalOf: string | null;
  /** Needed with random ties, and otherwise unused. */
  tieSeed: string | null;
  at: string;
  by: string | null;
}

export function createAuction(plan: AuctionPlan): AuctionCreated {
  const { auctionId, name, study, rehearsalOf, at, by } = plan;
  const rules = completeRules(plan.rules);
  const sale = formatOf({ rules }).sale(plan);
  return {
    type: 'auction-created',
    at,
    by,
    reason: null,
    auctionId,
    name,
    currency: plan.currency ?? null,
    ...sale,
    ...(plan.terms && { terms: completeTerms(plan.terms, sale.envelope?.offers ?? sale.products) }),
    rules,
    study,
    rehearsalOf,
    tieSeedHash: rules.tieBreak === 'random' ? seedHash(plan.tieSeed) : null,
  };
}

function seedHash(seed: string | null): string {
  if (seed === null) throw new Error('Random ties need a seed');
  return sha256Hex(seed);
}
