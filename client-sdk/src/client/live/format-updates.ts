import { projectsAfter } from '../../bidding/projects/standing';
import type {
  AnyFormat,
  AnySnapshot,
  Position,
  ProductFormat,
  ProjectFormat,
  ProjectSnapshot,
} from '../../wire';

export type PositionChange = (position: Position) => Partial<Position>;

/** What events do to the part of a snapshot that is the format's own. */
interface FormatUpdates<Format extends AnyFormat> {
  afterClose(snapshot: Format['snapshot'], round: Format['round']): Partial<Format['snapshot']>;
  positionsAfter(round: Format['round']): PositionChange;
  /** The minimum bids that an event states, if it does. */
  pricesIn(event: Partial<Format['prices']>): Partial<Format['prices']>;
}

const products: FormatUpdates<ProductFormat> = {
  afterClose: (_, { standing, bidCounts }) => ({ standing, bidCounts }),
  positionsAfter(round) {
    const results = new Map(round.eligibility.map((result) => [result.bidder, result]));
    const withdrawers = new Set(round.withdrawals.map(({ bidder }) => bidder));
    return (position) => {
      const { eligibilityMw, waiversLeft } = results.get(position.number) ?? position;
      const roundsUsed = withdrawers.has(position.number) ? 1 : 0;
      const withdrawalRoundsLeft = position.withdrawalRoundsLeft - roundsUsed;
      return { eligibilityMw, waiversLeft, withdrawalRoundsLeft };
    };
  },
  pricesIn: ({ standing }) => (standing ? { standing } : {}),
};

const projects: FormatUpdates<ProjectFormat> = {
  afterClose: (snapshot, round) => ({
    projects: projectsAfter(snapshot.projects, round),
    bidCount: round.bidCount,
  }),
  positionsAfter: () => () => ({}),
  pricesIn: ({ projects }) => (projects ? { projects } : {}),
};

export function isProjectSnapshot(snapshot: AnySnapshot): snapshot is ProjectSnapshot {
  return 'offers' in snapshot;
}

export function updatesFor(snapshot: AnySnapshot): FormatUpdates<AnyFormat> {
  return isProjectSnapshot(snapshot) ? projects : products;
}
