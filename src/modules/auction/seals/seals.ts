import type { Party, SubmissionSource } from '@headroom/client-sdk';
import { Any, IsNull, LessThan, type EntityManager } from 'typeorm';
import { MAX_INTEGER } from '../../../platform/database/paging';
import { ValuationEntity } from '../bidders/valuation.entity';
import type { AuctionTransaction } from '../store/auction-transaction';
import { RefusedSubmissionEntity, SubmissionEntity } from '../store/submission.entity';
import { SealEntity } from './seal.entity';

interface Seat {
  auctionId: string;
  bidder: number;
}

/** Seals all that a bidder has sent so far. The auction is locked, so no bid can slip past the mark. */
export async function sealSeat(auction: AuctionTransaction, bidder: number): Promise<void> {
  const { manager, state, record } = auction;
  const seat = { auctionId: state.id, bidder };
  const { lastOrdinal, lastRefusal } = await latestSent(manager, seat);
  const { isProxyOn } = state.bidders[bidder - 1];
  const seal: SealEntity = {
    ...seat,
    recordSize: record.head.recordSize,
    lastOrdinal,
    lastProxyOrdinal: isProxyOn ? null : lastOrdinal,
    lastRefusal: isProxyOn ? null : lastRefusal,
  };
  await manager.upsert(SealEntity, seal, ['auctionId', 'bidder']);
}

/** From here on the proxy, if it bids at all, bids on a valuation that the bidder's tokens may read. */
export async function endSealedProxy({ manager, state }: AuctionTransaction, bidder: number) {
  const seat = { auctionId: state.id, bidder };
  if (!(await manager.existsBy(SealEntity, { ...seat, lastProxyOrdinal: IsNull() }))) return;
  const { lastOrdinal, lastRefusal } = await latestSent(manager, seat);
  await manager.update(SealEntity, seat, { lastProxyOrdinal: lastOrdinal, lastRefusal });
}

export async function sealsOf(manager: EntityManager, auctionId: string, bidders: number[]) {
  const seals = await manager.findBy(SealEntity, { auctionId, bidder: Any(bidders) });
  return new Map(seals.map((seal) => [seal.bidder, seal]));
}

/** Null unless the party is a bidder whose token has been reissued. */
export async function sealOf(manager: EntityManager, { auctionId, number }: Party) {
  if (auctionId === null || number === null) return null;
  return manager.findOneBy(SealEntity, { auctionId, bidder: number });
}

export function isSubmissionSealed(
  seal: SealEntity | null | undefined,
  { ordinal, source }: { ordinal: number; source: SubmissionSource },
): boolean {
  if (!seal) return false;
  return (
    ordinal <= (source.kind === 'proxy' ? (seal.lastProxyOrdinal ?? Infinity) : seal.lastOrdinal)
  );
}

/** Whether the bidder's valuation in force is sealed: now, or just before an entry of the record. */
export async function hasSealedValuation(
  manager: EntityManager,
  bidder: Party,
  beforeIndex = MAX_INTEGER,
): Promise<boolean> {
  const seal = await sealOf(manager, bidder);
  if (!seal) return false;
  const lodgedAt = await manager.maximum(ValuationEntity, 'entryIndex', {
    auctionId: seal.auctionId,
    bidder: seal.bidder,
    entryIndex: LessThan(beforeIndex),
  });
  return lodgedAt !== null && lodgedAt < seal.recordSize;
}

async function latestSent(manager: EntityManager, seat: Seat) {
  const lastOrdinal = (await manager.maximum(SubmissionEntity, 'ordinal', seat)) ?? 0;
  const refusal = await manager.findOne(RefusedSubmissionEntity, {
    where: seat,
    order: { serial: 'DESC' },
  });
  return { lastOrdinal, lastRefusal: refusal?.serial ?? '0' };
}
