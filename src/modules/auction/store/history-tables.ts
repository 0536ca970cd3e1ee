import type { AnyMarketEvent, AnyRound } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import {
  type AuctionState,
  type EventOf,
  isProductAuction,
  isProjectAuction,
} from '../../../core/market';
import { RoundEntity } from './history.entity';
import { insertProductRows } from './product-tables';
import { insertProjectRows } from './project-tables';
import { RecordEntryEntity } from './record.entity';

// The record's facts again, as plain rows that an auditor can query. They come in
// thousands, so each set goes to PostgreSQL as one JSON value.

/** Adds an event's rows to the tables of the auction's format. */
export async function insertHistory(
  manager: EntityManager,
  stateAfter: AuctionState,
  event: AnyMarketEvent,
): Promise<void> {
  if (isProductAuction(stateAfter)) await insertProductRows(manager, stateAfter, event);
  if (isProjectAuction(stateAfter)) await insertProjectRows(manager, stateAfter, event);
}

export async function insertRound(
  manager: EntityManager,
  auctionId: string,
  closed: { number: number; openedAt: string; closedAt: string; entryIndex: number },
): Promise<void> {
  await manager.insert(RoundEntity, { auctionId, ...closed });
}

export async function closedRound(
  manager: EntityManager,
  auctionId: string,
  round: number,
): Promise<AnyRound> {
  const { entryIndex } = await manager.findOneByOrFail(RoundEntity, { auctionId, number: round });
  const { entry } = await manager.findOneByOrFail(RecordEntryEntity, {
    auctionId,
    index: entryIndex,
  });
  return (entry as EventOf<'round-closed'>).result;
}
