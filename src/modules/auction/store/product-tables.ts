import type { AnyMarketEvent, Round } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import type { ProductAuction } from '../../../core/market';
import { sql } from '../../../platform/database/sql';
import { ProductEntity } from './history.entity';

export async function insertProductRows(
  manager: EntityManager,
  { id: auctionId, book }: ProductAuction,
  event: AnyMarketEvent,
): Promise<void> {
  if (event.type === 'round-closed') return insertRound(manager, auctionId, event.result as Round);
  if (!('products' in event)) return;
  if (event.type === 'auction-corrected') await manager.delete(ProductEntity, { auctionId });
  await sql(
    manager,
    `INSERT INTO products (auction_id, number, bus, kind, mw, risk, reserve)
     SELECT :auctionId, * FROM json_to_recordset(:products)
       AS (number integer, bus integer, kind text, mw numeric, risk numeric, reserve numeric)`,
    { auctionId, products: JSON.stringify(book.products) },
  );
}

async function insertRound(
  manager: EntityManager,
  auctionId: string,
  result: Round,
): Promise<void> {
  const { round, standing, bids } = result;
  const judgedBids = bids.map((bid) => {
    const { holder, price } = standing[bid.product - 1];
    return { ...bid, isWinning: holder === bid.bidder && price === bid.amount };
  });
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
