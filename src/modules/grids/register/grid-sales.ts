import type { StudyFreshness } from '@headroom/client-sdk';
import { IsNull, type EntityManager } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { formatOf, heldPeriod, type AuctionState } from '../../../core/market';
import { AuctionEntity } from '../../auction/store/auction.entity';
import { StudyEntity } from '../../operator/queue/study.entity';
import { awardsMissed, commitmentFor, describeAward } from './award-commitments';
import { MIXED_GRIDS, placeOfStudy } from './grid-studies';
import { findNetworks, insertAwards, lockRegister, unlapsedAwards } from './register';

// No MW is sold twice: a grid has one auction at a time, whose study left room for every live
// award, and whose own awards enter the register in the transaction that ends it.

const MAX_AWARDS_NAMED = 10;

/** The auctions made from studies of these networks, oldest first, without rehearsals and cancelled ones. */
export function auctionsOn(manager: EntityManager, networkIds: string[]): Promise<AuctionEntity[]> {
  return manager
    .createQueryBuilder(AuctionEntity, 'auction')
    .innerJoinAndSelect('auction.head', 'head', "head.status <> 'cancelled'")
    .innerJoin(StudyEntity, 'study', 'study.id = auction.studyId')
    .where({ rehearsalOf: IsNull() })
    .andWhere('study.networkId = ANY(:networkIds)', { networkIds })
    .orderBy('auction.serial')
    .getMany();
}

export async function networkIdsOf(manager: EntityManager, gridId: string): Promise<string[]> {
  return (await findNetworks(manager, { gridId })).map(({ id }) => id);
}

/** The grid's auction that is not over, other than `except`. */
export async function currentAuction(manager: EntityManager, gridId: string, except?: string) {
  const auctions = await auctionsOn(manager, await networkIdsOf(manager, gridId));
  const current = auctions.find(({ id, head }) => head!.status !== 'ended' && id !== except);
  return current ? { id: current.id, name: current.name } : null;
}

/** `auctionId` is the study's own auction, if that exists already. */
export async function freshnessOf(
  manager: EntityManager,
  studyId: string,
  auctionId?: string,
): Promise<StudyFreshness> {
  const study = await studySource(manager, studyId);
  const { gridId, dates, networks, isMixed } = await placeOfStudy(manager, study);
  const reasons = isMixed ? [`${MIXED_GRIDS}.`] : [];
  if (gridId === null) {
    const earlier = (await auctionsOn(manager, [study.networkId])).filter(
      ({ id }) => id !== auctionId,
    );
    const warnings = earlier.slice(-1).map((auction) => soldBeforeWarning(auction, studyId));
    return { gridId, isStale: isMixed, reasons, blockingAuction: null, warnings };
  }

  // In this order an auction that ends meanwhile shows up either as current or by its awards.
  const blockingAuction = await currentAuction(manager, gridId, auctionId);
  const awards = await unlapsedAwards(manager, gridId);
  const studied = study.spec.commitments ?? [];
  const missed = awardsMissed(awards, studied, dates);
  if (blockingAuction) {
    reasons.push(
      `The auction "${blockingAuction.name}" is not over, and could sell the same room.`,
    );
  }
  if (missed.length > 0) {
    const named = missed.slice(0, MAX_AWARDS_NAMED).map(describeAward).join('; ');
    const rest =
      missed.length > MAX_AWARDS_NAMED ? `; and ${missed.length - MAX_AWARDS_NAMED} more` : '';
    reasons.push(`The study leaves no room for what has been awarded since: ${named}${rest}.`);
  }
  const live = new Set(awards.filter((award) => commitmentFor(award, dates)).map(({ id }) => id));
  const freed = studied.filter(({ award }) => award !== undefined && !live.has(award)).length;
  const newest = (await findNetworks(manager, { gridId })).at(-1)!;
  const warnings = [];
  if (freed > 0) {
    warnings.push(
      `The study keeps room for awards that no longer need it (${freed}). A new one may offer more.`,
    );
  }
  if (!networks.some(({ id }) => id === newest.id)) {
    warnings.push(`The study does not use the grid's newest network, ${newest.fileName}.`);
  }
  return { gridId, isStale: reasons.length > 0, reasons, blockingAuction, warnings };
}

/** Call it in the transaction that creates the auction. It gives the warnings. */
export async function reserveGrid(manager: EntityManager, studyId: string, auctionId: string) {
  await lockRegister(manager);
  const { isStale, reasons, blockingAuction, warnings } = await freshnessOf(
    manager,
    studyId,
    auctionId,
  );
  if (!isStale) return warnings;
  const remedy = blockingAuction ? 'Finish or cancel that auction first' : 'Run the study again';
  throw new Refusal('stale-study', `${reasons.join(' ')} ${remedy}`);
}

/** Enters what an auction that has ended sold, if its network is in a grid. */
export async function registerAwards(
  manager: EntityManager,
  state: AuctionState,
  by: string | null,
) {
  const { id: auctionId, name, studyId, rehearsalOf, currency, bidders } = state;
  if (studyId === null || rehearsalOf !== null) return;
  await lockRegister(manager);
  const { networkId } = await studySource(manager, studyId);
  const [{ gridId }] = await findNetworks(manager, { id: networkId });
  if (gridId === null) return;
  const awards = formatOf(state)
    .awardedCapacity(state)
    .map(({ bidder, bus, kind, mw, risk, price, ...dates }) => {
      const { from, until } = heldPeriod(dates, state.terms);
      const holder = bidders[bidder - 1].name;
      return { auctionId, bidder, holder, bus, kind, mw, risk, from, until, price, currency };
    });
  await insertAwards(manager, gridId, awards, { by, reason: `Won in the auction "${name}"` });
}

async function studySource(manager: EntityManager, id: string) {
  const select = { id: true, networkId: true, spec: true };
  const study = await manager.findOne(StudyEntity, { select, where: { id } });
  if (!study) throw new Refusal('not-found', `No study has the id ${id}`);
  return study;
}

function soldBeforeWarning({ name, studyId }: AuctionEntity, thisStudyId: string): string {
  const what =
    studyId === thisStudyId.toLowerCase() ? 'This study' : 'Another study of this network';
  return (
    `${what} has been auctioned before, in "${name}". The network is in no grid, ` +
    'so nothing stops the same MW from being sold twice.'
  );
}
