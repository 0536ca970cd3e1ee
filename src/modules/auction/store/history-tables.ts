import type { Product, Round } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';

/** The record's facts again, as plain rows that an auditor can query. */

export async function insertProducts(
  manager: EntityManager,
  auctionId: string,
  products: readonly Product[],
): Promise<void> {
  await manager.query(
    `INSERT INTO products (auction_id, number, bus, kind, mw, risk, reserve)
     SELECT $1, * FROM json_to_recordset($2)
       AS (number integer, bus integer, kind text, mw numeric, risk numeric, reserve numeric)`,
    [auctionId, JSON.stringify(products)],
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
  closed: ClosedRound,
): Promise<void> {
  const { round, standing, bids } = closed.result;
  const judgedBids = bids.map((bid) => {
    const { holder, price } = standing[bid.product - 1];
    return { ...bid, isWinning: holder === bid.bidder && price === bid.amount };
  });
  await manager.query(
    `WITH new_round AS (
       INSERT INTO rounds (auction_id, number, opened_at, closed_at, entry_index)
       VALUES ($1, $2, $3, $4, $5)
     ), new_bids AS (
       INSERT INTO bids (auction_id, round, bidder, product, amount, is_winning)
       SELECT $1, $2, * FROM json_to_recordset($6)
         AS (bidder integer, product integer, amount numeric, "isWinning" boolean)
     )
     INSERT INTO standing_bids (auction_id, round, product, price, holder, minimum_bid)
     SELECT $1, $2, * FROM json_to_recordset($7)
       AS (product integer, price numeric, holder integer, "minimumBid" numeric)`,
    [
      auctionId,
      round,
      closed.openedAt,
      closed.closedAt,
      closed.entryIndex,
      JSON.stringify(judgedBids),
      JSON.stringify(standing),
    ],
  );
}

export async function closedRound(
  manager: EntityManager,
  auctionId: string,
  round: number,
): Promise<Round> {
  const [{ entry }] = await manager.query<[{ entry: { result: Round } }]>(
    `SELECT entry FROM record_entries WHERE auction_id = $1
     AND index = (SELECT entry_index FROM rounds WHERE auction_id = $1 AND number = $2)`,
    [auctionId, round],
  );
  return entry.result;
}
