import {
  type AnyFormat,
  type AnySnapshot,
  type AuctionSession,
  type ConnectionState,
  isOver,
} from '@headroom/client-sdk';
import { createContext, use } from 'react';
import { type Load, type LoadOptions, useLoad } from '../api/use-load';
import type { FormatViews } from './format-views';

interface LiveAuction {
  session: AuctionSession<AnyFormat>;
  auction: AnySnapshot;
  format: FormatViews;
  connection: ConnectionState;
}

export const LiveAuctionContext = createContext<LiveAuction | null>(null);

export function useLiveAuction(): LiveAuction {
  const live = use(LiveAuctionContext);
  if (!live) throw new Error('No auction has been joined');
  return live;
}

/** Only a format's own views name their format, since only they are sure of it. */
export function useAuction<Format extends AnyFormat = AnyFormat>(): Format['snapshot'] {
  return useLiveAuction().auction;
}

export function useFormat(): FormatViews {
  return useLiveAuction().format;
}

/** Queries under this key are fetched again as the auction moves on. */
export function historyKey(auctionId: string, ...parts: unknown[]): unknown[] {
  return ['history', auctionId, ...parts];
}

export function useHistory<Data>(key: unknown[], load: Load<Data>, options?: LoadOptions<Data>) {
  return useLoad(historyKey(useAuction().id, ...key), load, options);
}

/** A closed round never changes, except that anonymity lifts at the end. */
export function useClosedRound<Format extends AnyFormat = AnyFormat>(
  round: number,
  options?: { keepsPrevious: boolean },
) {
  const auction = useAuction();
  return useLoad<Format['round']>(
    ['round', auction.id, round, isOver(auction)],
    (client) => client.history.round(auction.id, round),
    {
      enabled: round >= 1,
      staleTime: Infinity,
      gcTime: 30_000,
      placeholderData: (previous) => (options?.keepsPrevious ? previous : undefined),
    },
  );
}

export function auctionPath({ id }: { id: string }, view = ''): string {
  return `/auctions/${id}${view && `/${view}`}`;
}

/** How often what is on sale has been corrected. */
export function saleVersion({ corrections = [] }: AnySnapshot): number {
  return corrections.filter(({ changesCapacity }) => changesCapacity).length;
}
