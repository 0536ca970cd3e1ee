import { toMw, type BlockingLimit, type OfferDemand } from '@headroom/client-sdk';
import { MICRO, usageOf, type Package } from '../../../solver/packing';
import type { ProjectBook } from './book';

/** A project wins at most one option, so at each offer it counts once, with the most that it wants there. */
export function demandByOffer(
  { packing }: ProjectBook,
  wanted: readonly Package[],
  winners: readonly Package[],
): OfferDemand[] {
  const byProject = packing.offerKw.map(() => new Map<number, number>());
  for (const { group, parts } of wanted) {
    for (const { offer, kw } of parts)
      byProject[offer].set(group, Math.max(kw, byProject[offer].get(group) ?? 0));
  }
  return usageOf({ ...packing, limits: [] }, winners).offerKw.map((winningKw, offer) => ({
    offer: offer + 1,
    wantedMw: toMw([...byProject[offer].values()].reduce((sum, kw) => sum + kw, 0)),
    winningMw: toMw(winningKw),
  }));
}

/**
 * Whole projects seldom fill a limit exactly, so a limit binds if it keeps a project out. Each losing
 * project counts against the one limit that leaves room for the least share of its highest bid.
 */
export function blockingLimits(
  { envelope, packing }: ProjectBook,
  packages: readonly Package[],
  winners: readonly Package[],
): BlockingLimit[] {
  const { limitKw } = usageOf(packing, winners);
  const keptOut = packing.limits.map(() => 0);
  for (const { parts } of highestLosingBids(packages, winners)) {
    let [tightest, leastShare] = [-1, 1];
    packing.limits.forEach(({ microFactors, roomKw }, limit) => {
      const neededKw =
        parts.reduce((load, { offer, kw }) => load + kw * microFactors[offer], 0) / MICRO;
      const share = (roomKw - limitKw[limit]) / neededKw;
      if (share < leastShare) [tightest, leastShare] = [limit, share];
    });
    if (tightest >= 0) keptOut[tightest] += 1;
  }
  return envelope.limits
    .map(({ name, roomMw }, limit) => {
      const usedMw = toMw(Math.ceil(limitKw[limit]));
      return { limit: limit + 1, name, usedMw, roomMw, projectsKeptOut: keptOut[limit] };
    })
    .filter(({ projectsKeptOut }) => projectsKeptOut > 0)
    .sort((a, b) => b.projectsKeptOut - a.projectsKeptOut);
}

function highestLosingBids(packages: readonly Package[], winners: readonly Package[]): Package[] {
  const highest = new Map<number, Package>();
  for (const bid of packages) {
    if (bid.amount > (highest.get(bid.group)?.amount ?? -1n)) highest.set(bid.group, bid);
  }
  for (const { group } of winners) highest.delete(group);
  return [...highest.values()];
}
