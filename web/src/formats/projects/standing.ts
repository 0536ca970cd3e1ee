import {
  parseMoney,
  type ProjectFormat,
  type ProjectSnapshot,
  type ProjectStanding,
  sumAmounts,
} from '@headroom/client-sdk';
import { useAuction } from '../../auction/live-auction';
import { useOwnPosition } from '../../bidding/outbox';
import { useValuation } from '../../bidding/use-valuation';
import { sum } from '../../wording/figures';

export function projectsOf(
  { projects }: Pick<ProjectSnapshot, 'projects'>,
  bidder: number,
): ProjectStanding[] {
  return projects.filter((project) => project.bidder === bidder);
}

export function useOwnProjects(): ProjectStanding[] {
  return projectsOf(useAuction<ProjectFormat>(), useOwnPosition().number);
}

/** The winning option with its bid, which is what the project would pay. */
export function winningBid({ options, winningOption }: ProjectStanding) {
  const option = winningOption === null ? undefined : options[winningOption - 1];
  return option?.highestBid ? { ...option, amount: option.highestBid } : null;
}

/** What some projects are winning together. */
export function winnings(projects: ProjectStanding[]) {
  const bids = projects.flatMap((project) => winningBid(project) ?? []);
  return {
    count: bids.length,
    mw: sum(bids.map((bid) => bid.mw)),
    total: sumAmounts(bids.map(({ amount }) => parseMoney(amount))),
  };
}

/** Tells a project from every other in the auction. */
export function projectKey({ bidder, project }: { bidder: number; project: number }): string {
  return `${bidder}:${project}`;
}

/** The bidder's lodged values, if they are of its projects as now declared. */
export function useValues() {
  const { declarations } = useOwnPosition();
  const query = useValuation<ProjectFormat>();
  return {
    query,
    saved: query.data && query.data.declaration === declarations ? query.data : null,
  };
}
