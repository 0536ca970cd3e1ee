import { hasCode } from '@headroom/client-sdk';
import { useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';

/** The bidder's own sealed valuation, or null if it has lodged none since its link was reissued. */
export function useValuation() {
  const { id, me } = useAuction();
  const isLodged = !!me?.hasValuation;
  return useLoad(
    ['valuation', id, isLodged],
    async (client) => (isLodged ? await client.bidder.valuation(id).catch(nullIfSealed) : null),
    { placeholderData: (previous) => previous },
  );
}

function nullIfSealed(error: unknown): null {
  if (hasCode(error, 'not-found')) return null;
  throw error;
}
