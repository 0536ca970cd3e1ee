import { type AnyFormat, hasCode } from '@headroom/client-sdk';
import { useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';

/** The bidder's own sealed valuation, or null if it has lodged none since its link was reissued. */
export function useValuation<Format extends AnyFormat>() {
  const { id, me, corrections } = useAuction();
  const isLodged = !!me?.hasValuation;
  return useLoad<Format['valuation'] | null>(
    ['valuation', id, isLodged, me?.declarations, corrections?.length],
    async (client) => (isLodged ? await client.bidder.valuation(id).catch(nullIfSealed) : null),
    { placeholderData: (previous) => previous },
  );
}

function nullIfSealed(error: unknown): null {
  if (hasCode(error, 'not-found')) return null;
  throw error;
}
