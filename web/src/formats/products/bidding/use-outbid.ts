import { lastClosedRound, type ProductFormat } from '@headroom/client-sdk';
import { useAuction, useClosedRound } from '../../../auction/live-auction';
import { useOwnPosition } from '../../../bidding/outbox';
import { siteName } from '../../../wording/names';

/** The products that the bidder held or bid on in the last closed round, and lost to another. */
export function useOutbid(): Set<number> {
  const auction = useAuction<ProductFormat>();
  const { number } = useOwnPosition();
  const last = useClosedRound<ProductFormat>(lastClosedRound(auction)).data;
  const before = useClosedRound<ProductFormat>(lastClosedRound(auction) - 1).data;
  if (!last) return new Set();
  const wanted = [
    ...last.bids.filter(({ bidder }) => bidder === number),
    ...(before?.standing.filter(({ holder }) => holder === number) ?? []),
  ];
  const outbid = new Set(wanted.map(({ product }) => product));
  for (const { product, holder } of last.standing) if (holder === number) outbid.delete(product);
  for (const { product, bidder } of last.withdrawals) if (bidder === number) outbid.delete(product);
  return outbid;
}

export function useLost(): string[] {
  const outbid = useOutbid();
  const { products } = useAuction<ProductFormat>();
  return products
    .filter(({ number }) => outbid.has(number))
    .map((product) => `#${product.number} ${siteName(product)}`);
}
