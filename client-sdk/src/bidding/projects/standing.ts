import { parseMoney, type Hundredths } from '../../money';
import type {
  Position,
  ProjectBid,
  ProjectRound,
  ProjectSnapshot,
  ProjectStanding,
  Rules,
} from '../../wire';
import { sumAmounts } from '../quantities';

/** All that one bidder's answer in a round depends on, for a client and the server alike. */
export interface ProjectSituation {
  readonly rules: Rules;
  /** Its own, by project number less one. */
  readonly projects: readonly ProjectStanding[];
  readonly budget: Hundredths | null;
}

/** The part of a bidder's snapshot that bidding needs. */
export interface ProjectBidderView extends Pick<ProjectSnapshot, 'rules' | 'offers' | 'projects'> {
  me?: Position;
}

export function projectSituationOf({ rules, projects, me }: ProjectBidderView): ProjectSituation {
  if (!me) throw new TypeError("Only a bidder's snapshot can be bid on: this one has no `me`");
  return {
    rules,
    projects: projects.filter(({ bidder }) => bidder === me.number),
    budget: me.budget === null ? null : parseMoney(me.budget),
  };
}

/** Each project's highest bid, with these new ones. Their sum is the most that the bidder could pay. */
export function highestBids(
  projects: readonly ProjectStanding[],
  bids: readonly ProjectBid<string | number>[] = [],
): Hundredths[] {
  const highest = projects.map(() => 0n);
  const count = (place: number, amount: Hundredths) => {
    if (amount > highest[place]) highest[place] = amount;
  };
  projects.forEach(({ options }, place) => {
    for (const { highestBid } of options)
      if (highestBid !== null) count(place, parseMoney(highestBid));
  });
  for (const { project, amount } of bids) count(project - 1, parseMoney(amount));
  return highest;
}

export function projectCommitment(
  projects: readonly ProjectStanding[],
  bids: readonly ProjectBid<string | number>[],
): Hundredths {
  return sumAmounts(highestBids(projects, bids));
}

/** The projects as a closed round leaves them. */
export function projectsAfter(
  projects: readonly ProjectStanding[],
  round: Pick<ProjectRound, 'bids' | 'winners' | 'projects'>,
): ProjectStanding[] {
  const keyOf = ({ bidder, project }: { bidder: number; project: number }) =>
    `${bidder}:${project}`;
  const results = new Map(round.projects.map((result) => [keyOf(result), result]));
  const winning = new Map(round.winners.map((bid) => [keyOf(bid), bid.option]));
  const amounts = new Map(round.bids.map((bid) => [`${keyOf(bid)}:${bid.option}`, bid.amount]));
  return projects.map((project) => {
    const key = keyOf(project);
    const result = results.get(key);
    if (!result) return project;
    const { minimumBids, waiversLeft, mayBid } = result;
    const options = project.options.map((option, place) => ({
      ...option,
      highestBid: amounts.get(`${key}:${option.option}`) ?? option.highestBid,
      minimumBid: minimumBids[place],
    }));
    return { ...project, options, winningOption: winning.get(key) ?? null, waiversLeft, mayBid };
  });
}
