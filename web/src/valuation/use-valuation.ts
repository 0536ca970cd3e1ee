import { useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';

/** The bidder's own sealed valuation, or null if it has lodged none. */
export function useValuation() {
  const { id, me } = useAuction();
  const isLodged = !!me?.hasValuation;
  return useLoad(
    ['valuation', id, isLodged],
    async (client) => (isLodged ? await client.bidder.valuation(id) : null),
    { placeholderData: (previous) => previous },
  );
}
