import {
  formatMoney,
  tryParseMoney,
  type PlacedProjectBid,
  type ProjectActivity,
  type ProjectFormat,
  type ProjectRound,
  type ProjectStanding,
} from '@headroom/client-sdk';
import { invalid } from '../../../common/refusal';
import { misfitOf, totalOf } from '../../../solver/packing';
import { seatedBidders } from '../../lifecycle/state';
import type { Bidding, FoundWinners } from '../format';
import { priced, type ProjectAuction } from './book';
import { highestBidOn, isWinning, packagesOf, type OptionPackage } from './packages';
import { blockingLimits, demandByOffer } from './round-report';

type Answers = Bidding<ProjectFormat>['answers'];

/** The open round once its bids are in, and before its winners are known. */
export interface Contest {
  newBids: PlacedProjectBid[];
  /** With the new bids, and the minimum bids that follow from them. The winners are still the last round's. */
  projects: ProjectStanding[];
  /** Every option that has a bid, at its highest. */
  packages: OptionPackage[];
}

export function contestOf(state: ProjectAuction, answers: Answers): Contest {
  // Going by bidder number keeps the order of arrival out of the result.
  const newBids = seatedBidders(state).flatMap(({ number: bidder }) =>
    (answers.get(bidder)?.bids ?? []).map((bid) => ({ bidder, ...bid })),
  );
  const amounts = new Map(newBids.map((bid) => [keyOf(bid), bid.amount]));
  const projects = state.book.projects.map((project) => {
    const bidOn = (option: number) => amounts.get(keyOf({ ...project, option }));
    if (!project.options.some(({ option }) => bidOn(option)))
      return { ...project, ...afterSittingOut(project) };
    const options = project.options.map((option) => ({
      ...option,
      highestBid: bidOn(option.option) ?? option.highestBid,
    }));
    return priced(state.rules, { ...project, options });
  });
  return { newBids, projects, packages: packagesOf(projects, highestBidOn) };
}

/**
 * The round's result with the winners that a search proposes. No solver is trusted here: the
 * winners are checked in whole numbers, and a Refusal says what is wrong with them.
 */
export function roundResult(
  state: ProjectAuction,
  answers: Answers,
  found: FoundWinners,
): ProjectRound {
  const { newBids, projects, packages } = contestOf(state, answers);
  const winners = checkedWinners(state, packages, found.winners);
  const standing = packages.filter(isWinning);
  const [total, standingTotal] = [totalOf(winners), totalOf(standing)];
  const areUnchanged = winners.length === standing.length && winners.every(isWinning);
  if (!areUnchanged && total <= standingTotal) {
    throw invalid(
      `The winners change only for a greater total, but these bid ${formatMoney(total)} and the standing ones ${formatMoney(standingTotal)}`,
    );
  }
  const bound = tryParseMoney(found.bound);
  if (bound === null || bound < total)
    throw invalid(`The bound must be at least the winners' total, ${formatMoney(total)}`);

  const isNew = new Set(newBids.map(keyOf));
  const wanted = [...packages.filter((bid) => isNew.has(keyOf(placedBid(bid)))), ...winners];
  return {
    round: state.round,
    bids: newBids,
    winners: winners.map(placedBid),
    projects: projects.map(({ bidder, project, options, waiversLeft, mayBid }) => {
      return {
        bidder,
        project,
        minimumBids: options.map(({ minimumBid }) => minimumBid),
        waiversLeft,
        mayBid,
      };
    }),
    bidCount: newBids.length,
    endsAuction: newBids.length === 0 && areUnchanged,
    total: formatMoney(total),
    bound: formatMoney(bound),
    demand: demandByOffer(state.book, wanted, winners),
    bindingLimits: blockingLimits(state.book, packages, winners),
  };
}

export function placedBid({
  project: { bidder, project },
  option,
  amount,
}: OptionPackage): PlacedProjectBid {
  return { bidder, project, option: option.option, amount: formatMoney(amount) };
}

function checkedWinners(
  { book }: ProjectAuction,
  packages: OptionPackage[],
  proposed: PlacedProjectBid[],
): OptionPackage[] {
  const named = new Set(proposed.map(keyOf));
  const winners = packages.filter((bid) => named.has(keyOf(placedBid(bid))));
  if (winners.length !== proposed.length)
    throw invalid('Each winner must be an option that was bid on, named once');
  const misfit = misfitOf(book.packing, winners);
  if (!misfit) return winners;
  if (misfit.kind !== 'group')
    throw invalid(`The winners do not fit ${misfit.kind} ${misfit.index + 1} of the envelope`);
  const { bidder, project } = book.projects[misfit.index];
  throw invalid(`Project ${project} of bidder ${bidder} wins more than one option`);
}

/** Under an activity rule a losing project that places no bid spends a waiver or, with none left, is out. */
function afterSittingOut({ winningOption, waiversLeft, mayBid }: ProjectStanding): ProjectActivity {
  if (waiversLeft === null || winningOption !== null) return { waiversLeft, mayBid };
  return waiversLeft > 0
    ? { waiversLeft: waiversLeft - 1, mayBid }
    : { waiversLeft, mayBid: false };
}

function keyOf({ bidder, project, option }: Omit<PlacedProjectBid, 'amount'>): string {
  return `${bidder}:${project}:${option}`;
}
