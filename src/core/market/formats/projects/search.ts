import {
  formatMoney,
  parseMoney,
  type AmountsToWin,
  type ProjectFormat,
  type ProjectRound,
} from '@headroom/client-sdk';
import { invalid } from '../../../common/refusal';
import * as packing from '../../../solver/packing';
import type { Bidding, FoundWinners } from '../format';
import type { ProjectAuction } from './book';
import { contestOf, placedBid } from './close';
import { highestBidOn, packagesOf, ranked, winningPlaces } from './packages';

// Everything here runs a solver, so the server keeps it off the event loop.

export async function searchWinners(
  state: ProjectAuction,
  bidding: Bidding<ProjectFormat>,
): Promise<FoundWinners> {
  if (bidding.tieSeed === null)
    throw new Error('The search for winners needs the seed of its ranks');
  const { packages, effort } = programOf(state, bidding);
  const { winners, bound } = await packing.searchWinners(state.book.packing, packages, {
    standing: winningPlaces(packages),
    effort,
  });
  return { winners: winners.map((place) => placedBid(packages[place])), bound: formatMoney(bound) };
}

/**
 * Searches for a set that beats a recorded round's bound, or its winners by more than the tolerance,
 * and throws a Refusal if one shows that the record is not an honest search's. Gives false if the
 * winners were beaten, but an honest search runs out of work at the same point.
 */
export async function challengeWinners(
  state: ProjectAuction,
  bidding: Bidding<ProjectFormat>,
  recorded: ProjectRound,
  searchHonestly = searchWinners,
): Promise<boolean> {
  const { packages, effort } = programOf(state, bidding);
  const [total, bound] = [parseMoney(recorded.total!), parseMoney(recorded.bound!)];
  const tolerance = packing.TOLERANCE[effort];
  const tolerated = total + BigInt(Math.floor(Number(total) * tolerance));
  const than = bound < tolerated ? bound : tolerated;
  const better = await packing.findBetter(state.book.packing, packages, { than, effort });
  if (!better) return true;

  const beaten = `In round ${recorded.round}, bids that fit come to ${formatMoney(better.total)}`;
  if (better.total > bound)
    throw invalid(`${beaten}, above the recorded bound of ${recorded.bound}`);
  if (bidding.tieSeed === null) return false;
  const honest = await searchHonestly(state, bidding);
  if (honest.winners.reduce((sum, { amount }) => sum + parseMoney(amount), 0n) <= tolerated)
    return false;
  throw invalid(
    `${beaten}, which beats the winners' ${recorded.total} by more than ${tolerance * 100}%`,
  );
}

/** For the last closed round, whose bids are those that stand until the next close. */
export async function amountsToWin(
  { book }: ProjectAuction,
  bidder: number,
): Promise<AmountsToWin['options']> {
  const standing = packagesOf(book.projects, highestBidOn);
  const asked = packagesOf(book.projects, (_, project) =>
    project.bidder === bidder && project.winningOption === null ? 0n : null,
  );
  if (asked.length === 0) return [];
  const amounts = await packing.amountsToWin(
    book.packing,
    standing,
    winningPlaces(standing),
    asked,
  );
  return asked.map(({ project, option }, place) => {
    // An option that was never bid on could not have won below its reserve.
    const least = option.highestBid === null ? parseMoney(option.minimumBid) : 0n;
    const amount = formatMoney(amounts[place] > least ? amounts[place] : least);
    return { project: project.project, option: option.option, amount };
  });
}

function programOf(state: ProjectAuction, { answers, tieSeed }: Bidding<ProjectFormat>) {
  const { newBids, packages } = contestOf(state, answers);
  const ranking = { seed: tieSeed ?? '', bidderNames: state.bidders.map(({ name }) => name) };
  const effort: packing.Effort = newBids.length === 0 ? 'final' : 'round';
  return { packages: ranked(packages, ranking), effort };
}
