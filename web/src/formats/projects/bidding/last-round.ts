import { lastClosedRound, type ProjectBid, type ProjectFormat } from '@headroom/client-sdk';
import { useLoad } from '../../../api/use-load';
import { useAuction, useClosedRound } from '../../../auction/live-auction';
import { useOwnPosition } from '../../../bidding/outbox';
import { NONE } from '../../../wording/figures';
import { roughly } from '../estimates';
import { useOwnProjects } from '../standing';
import { amountKey } from './draft';

/** The bidder's projects that were winning before the last close, and are not now. */
export function useDisplaced(): Set<number> {
  const { number } = useOwnPosition();
  const projects = useOwnProjects();
  const before = useClosedRound<ProjectFormat>(
    lastClosedRound(useAuction<ProjectFormat>()) - 1,
  ).data;
  const won = before?.winners.filter(({ bidder }) => bidder === number) ?? [];
  return new Set(
    won
      .map(({ project }) => project)
      .filter((project) => projects[project - 1].winningOption === null),
  );
}

/** For an option of a losing project: about what would have won the last round, or else why not. */
export type AmountToWin = (bid: Pick<ProjectBid, 'project' | 'option'>) => string;

/** The figures take a search, so they follow the result. Undefined if there is nothing to say. */
export function useAmountToWin(): AmountToWin | undefined {
  const auction = useAuction<ProjectFormat>();
  const round = lastClosedRound(auction);
  const isLosing = useOwnProjects().some(({ winningOption }) => winningOption === null);
  const enabled = round > 0 && isLosing && auction.status !== 'cancelled';
  const { data, error } = useLoad(
    ['amounts-to-win', auction.id, round],
    (client) => client.projects.amountsToWin(auction.id),
    { enabled, staleTime: Infinity, gcTime: 30_000 },
  );
  if (!enabled) return undefined;
  if (data?.round !== round) return () => (error ? 'Not known' : 'Working it out…');
  const amounts = new Map(data.options.map((bid) => [amountKey(bid), roughly(bid.amount)]));
  return (bid) => amounts.get(amountKey(bid)) ?? NONE;
}
