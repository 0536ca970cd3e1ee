import type { AnyValuation } from '@headroom/client-sdk';
import { Any, type EntityManager } from 'typeorm';
import { decide } from '../../../core/market';
import { commitment } from '../../../core/common/hashing';
import { newSalt } from '../salt';
import type { AuctionTransaction } from '../store/auction-transaction';
import { ValuationEntity } from './valuation.entity';

/** The record gets only a commitment; the valuation itself stays sealed in its own table. */
export async function lodgeValuation(
  auction: AuctionTransaction,
  bidder: number,
  valuation: AnyValuation,
): Promise<void> {
  const { state, manager, now } = auction;
  const salt = newSalt();
  const [lodged] = decide(state, {
    type: 'lodge-valuation',
    at: now,
    bidder,
    commitment: commitment(valuation, salt),
  });
  const entryIndex = await auction.apply(lodged);
  await manager.insert(ValuationEntity, {
    auctionId: state.id,
    entryIndex,
    bidder,
    valuation,
    salt,
  });
}

/** The latest valuation of each of these bidders that has one. */
export async function latestValuations(
  manager: EntityManager,
  auctionId: string,
  bidders: number[],
): Promise<Map<number, AnyValuation>> {
  const rows = await manager
    .createQueryBuilder(ValuationEntity, 'lodged')
    .distinctOn(['lodged.bidder'])
    .where({ auctionId, bidder: Any(bidders) })
    .orderBy({ 'lodged.bidder': 'ASC', 'lodged.entryIndex': 'DESC' })
    .getMany();
  return new Map(rows.map(({ bidder, valuation }) => [bidder, valuation]));
}
