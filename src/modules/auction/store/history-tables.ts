import type { Product, Round } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import type { EventOf } from '../../../core/market';
import { sql } from '../../../platform/database/sql';
import { RoundEntity } from './history.entity';
import { RecordEntryEntity } from './record.entity';

// The record's facts again, as plain rows that an auditor can query. Products and bids come in
// thousands, so each set goes to PostgreSQL as one JSON value.

export async function insertProducts(
  manager: EntityManager,
  auctionId: string,
  products: readonly Product[],
): Promise<void> {
  await sql(
    manager,
    `INSERT INTO products (auction_id, number, bus, kind, mw, risk, reserve)
     SELECT :auctionId, * FROM json_to_recordset(:products)
       AS (number integer, bus integer, kind text, mw numeric, risk numeric, reserve numeric)`,
    { auctionId, products: JSON.stringify(products) },
  );
}

export interface ClosedRound {
  result: Round;
  openedAt: string;
  closedAt: string;
  entryIndex: number;
}

export async function insertRound(
  manager: EntityManager,
  auctionId: string,
  { result, openedAt, closedAt, entryIndex }: ClosedRound,
): Promise<void> {
  const { round, standing, bids } = result;
  const judgedBids = bids.map((bid) => {
    const { holder, price } = standing[bid.product - 1];
    return { ...bid, isWinning: holder === bid.bidder && price === bid.amount };
  });
  await manager.insert(RoundEntity, { auctionId, number: round, openedAt, closedAt, entryIndex });
  await sql(
    manager,
    `WITH new_bids AS (
       INSERT INTO bids (auction_id, round, bidder, product, amount, is_winning)
       SELECT :auctionId, :round, * FROM json_to_recordset(:bids)
         AS (bidder integer, product integer, amount numeric, "isWinning" boolean)
     )
     INSERT INTO standing_bids (auction_id, round, product, price, holder, minimum_bid)
     SELECT :auctionId, :round, * FROM json_to_recordset(:standing)
       AS (product integer, price numeric, holder integer, "minimumBid" numeric)`,
    { auctionId, round, bids: JSON.stringify(judgedBids), standing: JSON.stringify(standing) },
  );
}

export async function closedRound(
  manager: EntityManager,
  auctionId: string,
  round: number,
): Promise<Round> {
  const { entryIndex } = await manager.findOneByOrFail(RoundEntity, { auctionId, number: round });
  const { entry } = await manager.findOneByOrFail(RecordEntryEntity, {
    auctionId,
    index: entryIndex,
  });
  return (entry as EventOf<'round-closed'>).result;
}
